using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Documents;

/// <summary>Finds which tokens a parsed node has, also where it has no position of its own.</summary>
internal sealed class NodeExtents(CodeMap map, NodeTable nodes, SourceLines lines)
{
    public Extent Of(int origin)
    {
        if (nodes.RangeOf(origin) is { IsComplete: true } range)
        {
            SourceSpan span = lines.SpanOf(range);
            int last = map.TokenFrom(span.End) - 1;
            // A compound statement's range takes in a semicolon after its last statement.
            bool endsInSemicolon = span.Length > 0 && map.KindOf(last) == TokenKind.Semicolon;
            return new Extent(map.TokenFrom(span.Start), endsInSemicolon ? last - 1 : last);
        }

        return nodes[origin] switch
        {
            Mod => new Extent(0, map.Count - 1),
            TypeIgnore => new Extent(0, -1),
            Arguments => ParametersOf(nodes.ParentOf(origin)),
            Withitem => ChildrenOf(origin),
            Comprehension => WithKeyword(WithKeyword(ChildrenOf(origin), TokenKind.For), TokenKind.Async),
            MatchCase => WithKeyword(ChildrenOf(origin), TokenKind.Case),
            PythonNode other => throw other.Unexpected(),
        };
    }

    public Extent OuterOf(int origin)
    {
        Extent extent = Of(origin);
        if (StatementBlock.IsDefinition(nodes[origin]))
            return extent with { First = StartOfDecorators(origin, extent.First) };
        if (nodes[origin] is not (Expr or Pattern) || extent.IsEmpty || nodes.IsStringPart(origin))
            return extent;

        int parent = nodes.ParentOf(origin);
        while (map.KindOf(extent.First - 1) == TokenKind.LeftParen && map.CloserOf(extent.First - 1) == extent.Last + 1
            && !ClosesOwnList(parent, extent.Last + 1))
        {
            extent = new Extent(extent.First - 1, extent.Last + 1);
        }

        return extent;
    }

    private Extent ChildrenOf(int origin) =>
        new(OuterOf(nodes.FirstChildOf(origin)).First, OuterOf(nodes.EndOfChildren(origin) - 1).Last);

    private Extent WithKeyword(Extent extent, TokenKind keyword) =>
        map.KindOf(extent.First - 1) == keyword && !map.StartsLine(extent.First)
            ? extent with { First = extent.First - 1 }
            : extent;

    /// <summary>
    /// Among a definition's children, decorators come after the body, and are those that start above it.
    /// </summary>
    private int StartOfDecorators(int origin, int first)
    {
        int line = nodes.RangeOf(origin).Lineno;
        for (int child = nodes.EndOfChildren(origin) - 1; nodes[child] is not Stmt; child--)
        {
            if (nodes.RangeOf(child).Lineno < line)
                first = map.LineOf(Of(child).First).First;
        }

        return first;
    }

    /// <summary>Whether a parenthesis after a child is the parent's, or lies outside the parent.</summary>
    private bool ClosesOwnList(int parent, int closer) => nodes[parent] switch
    {
        Expr.Call or Pattern.MatchClass => closer >= Of(parent).Last,
        Pattern.MatchValue => true,
        Stmt.ClassDef =>
            closer > Of(parent).First && map.KindOf(closer + 1) == TokenKind.Colon && map.DepthOf(closer + 1) == 0,
        _ => false,
    };

    private Extent ParametersOf(int function)
    {
        int first = Of(function).First;
        if (nodes[function] is Expr.Lambda)
            return new Extent(first + 1, OuterOf(nodes.EndOfChildren(function) - 1).First - 2);
        int last = map.LineOf(first).Last;
        for (int token = first; token <= last; token = Math.Max(token, map.CloserOf(token)) + 1)
        {
            if (map.KindOf(token) != TokenKind.LeftParen)
                continue;
            // In broken code the list may be left open.
            int endIfOpen = map.KindOf(last) == TokenKind.Colon ? last : last + 1;
            return new Extent(token + 1, (map.CloserOf(token) >= 0 ? map.CloserOf(token) : endIfOpen) - 1);
        }

        return new Extent(first, first - 1);
    }
}
