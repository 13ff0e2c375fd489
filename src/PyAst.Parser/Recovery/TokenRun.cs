using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>A run of a broken file's tokens, from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal readonly record struct TokenRun(Token[] Tokens, int First, int End)
{
    public int Length => End - First;

    public bool IsEmpty => End <= First;

    public TokenKind Last => IsEmpty ? TokenKind.EndOfFile : Tokens[End - 1].Kind;

    /// <summary>That of an empty piece is the point at which the token before it ends.</summary>
    public SourceRange Range => IsEmpty
        ? EndPoint
        : new SourceRange(Tokens[First].Line, Tokens[First].Column, Tokens[End - 1].EndLine, Tokens[End - 1].EndColumn);

    public SourceRange EndPoint => Tokens[End - 1] is var last
        ? new SourceRange(last.EndLine, last.EndColumn, last.EndLine, last.EndColumn)
        : default;

    /// <summary>
    /// What lies in the bracket that starts the piece; up to its end, if the bracket is never closed.
    /// </summary>
    public TokenRun Inside => Take(FindCloser()).Skip(1);

    /// <summary>What follows that bracket.</summary>
    public TokenRun AfterBracket => Skip(FindCloser() + 1);

    /// <summary>A token's kind; <see cref="TokenKind.EndOfFile"/> past the piece's end.</summary>
    public TokenKind this[int index] => index < Length ? Tokens[First + index].Kind : TokenKind.EndOfFile;

    public TokenRun Skip(int count) => this with { First = Math.Min(First + count, End) };

    public TokenRun Take(int count) => this with { End = Math.Min(First + count, End) };

    /// <summary>The index of the first such token outside brackets and a lambda's parameters, or the length.</summary>
    public int Find(TokenKind wanted)
    {
        int depth = 0, lambdas = 0, index = 0;
        for (; index < Length; index++)
        {
            TokenKind kind = this[index];
            if (kind == wanted && depth == 0 && (lambdas == 0 || kind == TokenKind.Semicolon))
                break;
            depth = Math.Max(depth + (kind.IsOpener() ? 1 : kind.IsCloser() ? -1 : 0), 0);
            if (depth == 0)
                lambdas += kind == TokenKind.Lambda ? 1 : kind == TokenKind.Colon && lambdas > 0 ? -1 : 0;
        }

        return index;
    }

    /// <summary>
    /// The pieces on either side of what <see cref="Find"/> finds. The second is null if there is none.
    /// </summary>
    public (TokenRun Before, TokenRun? After) Cut(TokenKind separator) =>
        Find(separator) is var index && index < Length ? (Take(index), Skip(index + 1)) : (this, null);

    public IEnumerable<TokenRun> Split(TokenKind separator)
    {
        for (TokenRun? rest = this; rest is { } piece;)
        {
            (TokenRun item, rest) = piece.Cut(separator);
            yield return item;
        }
    }

    private int FindCloser()
    {
        int index = 1;
        for (int depth = 1; index < Length; index++)
        {
            if ((depth += this[index].IsOpener() ? 1 : this[index].IsCloser() ? -1 : 0) == 0)
                break;
        }

        return index;
    }
}
