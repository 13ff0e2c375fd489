using PyAst.Syntax;

namespace PyAst.Parsing;

/// <summary>What the tokens that stand between operands mean.</summary>
internal static class Operators
{
    private static readonly Precedence[] ByKind = Tabulate();

    /// <summary>The precedence of a token that stands after an operand; the loosest if it is no operator.</summary>
    public static Precedence PrecedenceOf(TokenKind kind) => ByKind[(int)kind];

    /// <summary>The loosest precedence that a binary operator's right operand may have.</summary>
    public static Precedence RightOf(TokenKind kind) =>
        kind == TokenKind.DoubleStar ? Precedence.Factor : PrecedenceOf(kind) + 1;

    public static Operator Of(TokenKind kind) => kind switch
    {
        TokenKind.Plus => Operator.Add,
        TokenKind.Minus => Operator.Sub,
        TokenKind.Star => Operator.Mult,
        TokenKind.At => Operator.MatMult,
        TokenKind.Slash => Operator.Div,
        TokenKind.Percent => Operator.Mod,
        TokenKind.DoubleSlash => Operator.FloorDiv,
        TokenKind.LeftShift => Operator.LShift,
        TokenKind.RightShift => Operator.RShift,
        TokenKind.Bar => Operator.BitOr,
        TokenKind.Caret => Operator.BitXor,
        TokenKind.Ampersand => Operator.BitAnd,
        TokenKind.DoubleStar => Operator.Pow,
        _ => throw Unexpected(kind),
    };

    public static bool IsAugmented(TokenKind kind) => kind is >= TokenKind.PlusEqual and <= TokenKind.DoubleStarEqual;

    /// <summary>The grammar declares the augmented operators in the same order as the plain ones.</summary>
    public static Operator OfAugmented(TokenKind kind) => Of(kind - (TokenKind.PlusEqual - TokenKind.Plus));

    public static InvalidOperationException Unexpected(TokenKind kind) =>
        new($"No case is written for the token {kind}.");

    private static Precedence[] Tabulate()
    {
        var table = new Precedence[byte.MaxValue + 1];
        for (TokenKind kind = TokenKind.Plus; kind <= TokenKind.DoubleStar; kind++)
            table[(int)kind] = Precedences.Of(Of(kind));
        for (TokenKind kind = TokenKind.EqualEqual; kind <= TokenKind.GreaterEqual; kind++)
            table[(int)kind] = Precedence.Comparison;
        table[(int)TokenKind.In] = table[(int)TokenKind.Not] = table[(int)TokenKind.Is] = Precedence.Comparison;
        table[(int)TokenKind.Or] = Precedences.Of(Boolop.Or);
        table[(int)TokenKind.And] = Precedences.Of(Boolop.And);
        return table;
    }
}
