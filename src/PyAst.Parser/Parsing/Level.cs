using PyAst.Tokenizing;

namespace PyAst.Parsing;

/// <summary>How tightly an operator binds.</summary>
internal enum Level : byte
{
    None,
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Term,
    Factor,
    Power,
}

internal static class Levels
{
    private static readonly Level[] ByKind = Tabulate();

    /// <summary>
    /// The level of a token that stands after an operand; <see cref="Level.None"/> if it is no operator.
    /// </summary>
    public static Level Of(TokenKind kind) => ByKind[(int)kind];

    /// <summary>The loosest level that a binary operator's right operand may have.</summary>
    public static Level RightOf(TokenKind kind) => kind == TokenKind.DoubleStar ? Level.Factor : Of(kind) + 1;

    private static Level[] Tabulate()
    {
        var levels = new Level[byte.MaxValue + 1];
        for (int kind = 0; kind < levels.Length; kind++)
            levels[kind] = Classify((TokenKind)kind);
        return levels;
    }

    private static Level Classify(TokenKind kind) => kind switch
    {
        TokenKind.Or => Level.Or,
        TokenKind.And => Level.And,
        TokenKind.In or TokenKind.Not or TokenKind.Is => Level.Comparison,
        >= TokenKind.EqualEqual and <= TokenKind.GreaterEqual => Level.Comparison,
        TokenKind.Bar => Level.BitOr,
        TokenKind.Caret => Level.BitXor,
        TokenKind.Ampersand => Level.BitAnd,
        TokenKind.LeftShift or TokenKind.RightShift => Level.Shift,
        TokenKind.Plus or TokenKind.Minus => Level.Sum,
        TokenKind.Star or TokenKind.At or TokenKind.Slash or TokenKind.Percent or TokenKind.DoubleSlash => Level.Term,
        TokenKind.DoubleStar => Level.Power,
        _ => Level.None,
    };
}
