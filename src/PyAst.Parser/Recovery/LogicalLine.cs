using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>A place in a <see cref="PaddedSource"/>.</summary>
internal readonly record struct Spot(int Offset, int Line, int Column)
{
    public Spot Plus(int bytes) => new(Offset + bytes, Line, Column + bytes);

    public SourceRange To(Spot end) => new(Line, Column, end.Line, end.Column);
}

/// <summary>A <c>;</c> or <c>:</c> outside brackets.</summary>
/// <param name="Before">The end of the code before it.</param>
/// <param name="At">Where it is.</param>
/// <param name="IsColon">Which of the two it is.</param>
/// <param name="After">The start of the code after it, or the line's end.</param>
internal readonly record struct Separator(Spot Before, Spot At, bool IsColon, Spot After);

/// <summary>One line of code, with the lines that continue it; in broken code, a good guess at that.</summary>
/// <param name="Start">Its first token.</param>
/// <param name="End">The end of its last token.</param>
/// <param name="LineEnd">The LF after that, and after any comment.</param>
internal sealed record LogicalLine(Spot Start, Spot End, Spot LineEnd)
{
    public Indentation Indentation { get; init; }

    /// <summary>
    /// The first token's kind if that is a word, a closer or <c>@</c>; after <c>async</c>, the second's.
    /// </summary>
    public TokenKind Keyword { get; init; }

    public bool EndsInColon { get; init; }

    /// <summary>Whether it was cut short in a triple-quoted string, so that the next lines may be prose.</summary>
    public bool LeavesStringOpen { get; init; }

    public IReadOnlyList<Separator> Separators { get; init; } = [];

    public SourceRange Range => Start.To(End);

    /// <summary>Whether a keyword that always takes a block comes first.</summary>
    public static bool OpensBlock(TokenKind keyword) =>
        keyword is TokenKind.If or TokenKind.While or TokenKind.For or TokenKind.Try or TokenKind.With
            or TokenKind.Def or TokenKind.Class || ContinuesStatement(keyword);

    public static bool ContinuesStatement(TokenKind keyword) =>
        keyword is TokenKind.Elif or TokenKind.Else or TokenKind.Except or TokenKind.Finally;

    public static bool IsCloser(TokenKind kind) =>
        kind is TokenKind.RightParen or TokenKind.RightBracket or TokenKind.RightBrace;
}
