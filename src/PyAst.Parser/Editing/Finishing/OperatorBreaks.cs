using PyAst.Documents;
using PyAst.Parsing;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>An expression cut before each of its loosest operators, which is where Black breaks a long one.</summary>
/// <param name="Parts">The first operand, and then each operator with its operand.</param>
/// <param name="IsChain">Whether the operators are the dots of a chain of calls.</param>
internal sealed record OperatorBreaks(List<Extent> Parts, bool IsChain)
{
    // Beside the operators' own levels: strings side by side part before a comparison does, and a chain last of all.
    private const Precedence Strings = Precedence.Not, Chain = Precedence.Await, NoBreak = Precedence.Atom;

    /// <summary>One call at the end of another is no chain.</summary>
    public bool IsWorthLines => Parts.Count > (IsChain ? 2 : 1);

    public static OperatorBreaks Of(CodeMap map, Extent tokens)
    {
        List<int> starts = [];
        Precedence loosest = NoBreak;
        bool inTarget = false, inParameters = false;
        for (int token = tokens.First; token <= tokens.Last; token = BracketItems.After(map, token))
        {
            TokenKind kind = map.KindOf(token);
            Precedence level = token == tokens.First || inTarget || inParameters ? NoBreak : LevelBefore(map, token);
            inTarget = kind == TokenKind.For || (inTarget && kind != TokenKind.In);
            inParameters = kind == TokenKind.Lambda || (inParameters && kind != TokenKind.Colon);
            if (level < loosest)
                (loosest, starts) = (level, []);
            if (level == loosest && level != NoBreak)
                starts.Add(token);
        }

        // What follows the first `else` is an operand, even if it is a conditional too.
        int[] bounds = [tokens.First, .. loosest == Precedence.Test ? starts.Take(2) : starts, tokens.Last + 1];
        return new OperatorBreaks(
            [.. bounds.Zip(bounds.Skip(1), (start, next) => new Extent(start, next - 1))], loosest == Chain);
    }

    /// <summary>The test, iterable or value of a logical line, if it is one expression and no bare tuple.</summary>
    public static Extent? ValueOf(CodeMap map, Extent line)
    {
        int first = map.KindOf(line.First) == TokenKind.Async ? line.First + 1 : line.First, start = -1;
        TokenKind lead = map.KindOf(first);
        bool isHeader = lead is TokenKind.If or TokenKind.Elif or TokenKind.While or TokenKind.For;
        if (isHeader != (map.KindOf(line.Last) == TokenKind.Colon) || StartsOtherClause(lead))
            return null;

        if (lead is TokenKind.If or TokenKind.Elif or TokenKind.While or TokenKind.Return or TokenKind.Assert)
            start = first + 1;
        int last = isHeader ? line.Last - 1 : line.Last;
        bool hasComma = false, inLambda = false;
        for (int token = first; token <= last; token = BracketItems.After(map, token))
        {
            TokenKind kind = map.KindOf(token);
            inLambda |= kind == TokenKind.Lambda;
            if (kind == TokenKind.Semicolon)
                return null;
            if (kind == TokenKind.Comma && lead == TokenKind.Assert && !inLambda)
                last = token - 1;
            else if (kind == TokenKind.Comma)
                hasComma = true;
            else if (lead == TokenKind.For ? kind == TokenKind.In && start < 0 : !inLambda && Assigns(kind))
                (start, hasComma) = (token + 1, false);
        }

        return start < 0 || start > last || hasComma || map.KindOf(start) == TokenKind.Star
            ? null
            : new Extent(start, last);
    }

    private static bool StartsOtherClause(TokenKind kind) => kind is TokenKind.Def or TokenKind.Class or TokenKind.With
        or TokenKind.Else or TokenKind.Try or TokenKind.Except or TokenKind.Finally or TokenKind.Case;

    private static bool Assigns(TokenKind kind) => kind == TokenKind.Equal || Operators.IsAugmented(kind);

    private static Precedence LevelBefore(CodeMap map, int token)
    {
        TokenKind kind = map.KindOf(token), before = map.KindOf(token - 1);
        bool followsString = before is TokenKind.String or TokenKind.StringEnd;
        if (!(followsString || before.IsName() || before.IsCloser() || before is TokenKind.Number or TokenKind.None
            or TokenKind.True or TokenKind.False or TokenKind.Ellipsis))
        {
            return NoBreak;
        }

        return kind switch
        {
            TokenKind.If or TokenKind.Else => Precedence.Test,
            TokenKind.And or TokenKind.Or => Precedence.Or,
            TokenKind.String or TokenKind.FStringStart or TokenKind.TStringStart when followsString => Strings,
            TokenKind.Dot when before.IsCloser() => Chain,
            _ => Operators.PrecedenceOf(kind) is > Precedence.NamedExpr and var level ? level : NoBreak,
        };
    }
}
