using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>Where a logical line lies among a broken file's tokens.</summary>
/// <param name="First">Its first token.</param>
/// <param name="Newline">The token that ends it.</param>
/// <param name="Indentation">What stands before it.</param>
internal readonly record struct LineBounds(int First, int Newline, Indentation Indentation);

/// <summary>One line of code, with the lines that continue it; in broken code, a good guess at that.</summary>
internal sealed class LogicalLine
{
    public LogicalLine(Token[] tokens, LineBounds bounds)
    {
        int end = bounds.Newline;
        while (end > bounds.First + 1 && (tokens[end - 1].Length == 0 || tokens[end - 1].Kind == TokenKind.TypeComment))
            end--;
        Code = new TokenRun(tokens, bounds.First, end);
        (Newline, Indentation) = (bounds.Newline, bounds.Indentation);
    }

    /// <summary>Its tokens, less a type comment and the line end.</summary>
    public TokenRun Code { get; }

    public int Newline { get; }

    public Indentation Indentation { get; }

    /// <summary>The first token's kind; after <c>async</c>, the second's.</summary>
    public TokenKind Keyword => Code[Code[0] == TokenKind.Async ? 1 : 0];

    public bool EndsInColon => Code.Last == TokenKind.Colon;

    /// <summary>Whether it was cut short in a triple-quoted string, so that the next lines may be prose.</summary>
    public bool LeavesStringOpen => LineSplitter.IsOpenString(in Code.Tokens[Code.End - 1]);

    public SourceRange Range => Code.Range;

    public SourceRange FirstToken => Code.Take(1).Range;

    public ref readonly Token LineEnd => ref Code.Tokens[Newline];

    /// <summary>The index of a type comment that has the next line to itself, or -1.</summary>
    public int TypeCommentBelow => Code.Tokens[Newline + 1].Kind == TokenKind.TypeComment ? Newline + 1 : -1;
}
