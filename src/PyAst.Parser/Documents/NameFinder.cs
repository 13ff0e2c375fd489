using PyAst.Syntax;

namespace PyAst.Documents;

/// <summary>Finds the names that a node holds as strings, and that therefore have no position of their own.</summary>
internal sealed class NameFinder(CodeMap map, NodeTable nodes)
{
    private readonly List<SourceSpan> _spans = [];

    public List<SourceSpan> Find(int origin)
    {
        (int first, int last) = map.TokensOf(origin);
        if (last < first)
            return _spans;
        switch (nodes[origin])
        {
            case Expr.Name or Arg or Keyword or TypeParam.TypeVar:
                Add(first);
                break;
            case Expr.Attribute or Pattern.MatchAs or Pattern.MatchStar:
                AddCapture(last, origin);
                break;
            case IFunctionDef or Stmt.ClassDef or Stmt.TypeAlias or TypeParam.TypeVarTuple or TypeParam.ParamSpec:
                Add(first + (map.KindOf(first) == TokenKind.Async ? 2 : 1));
                break;
            case Stmt.Global or Stmt.Nonlocal:
                AddAfterEach(
                    first, last, static kind => kind is TokenKind.Global or TokenKind.Nonlocal or TokenKind.Comma);
                break;
            case Alias:
                AddDotted(first, last);
                AddAfterEach(first, last, static kind => kind == TokenKind.As);
                break;
            case Stmt.ImportFrom:
                first += map.KindOf(first) == TokenKind.Lazy ? 2 : 1;
                while (map.KindOf(first) is TokenKind.Dot or TokenKind.Ellipsis)
                    first++;
                AddDotted(first, last);
                break;
            case ExceptHandler:
                int body = nodes.FirstChildOf(origin) + 1;
                if (nodes[body - 1] is Expr && map.OuterTokensOf(body - 1).Last + 1 is var after
                    && map.KindOf(after) == TokenKind.As)
                {
                    Add(after + 1);
                }

                break;
            case Pattern.MatchMapping:
                AddAfterEach(first + 1, last, static kind => kind == TokenKind.DoubleStar);
                break;
            case Pattern.MatchClass:
                for (int child = nodes.FirstChildOf(origin) + 1; child < nodes.EndOfChildren(origin); child++)
                {
                    if (map.OuterTokensOf(child).First is var value && map.KindOf(value - 1) == TokenKind.Equal)
                        Add(value - 2);
                }

                break;
        }

        return _spans;
    }

    private void Add(int token)
    {
        if (map.KindOf(token).IsName())
            _spans.Add(map.SpanOf(new Extent(token, token)));
    }

    /// <summary>In a pattern <c>_</c> is no name, and neither is the <c>case</c> of a stand-in.</summary>
    private void AddCapture(int token, int origin)
    {
        bool isStandIn = map.TokensOf(origin).First is var first && map.StartsLine(first) && nodes[origin] is Pattern;
        if (nodes[origin] is Expr || (map.KindOf(token) != TokenKind.Underscore && !isStandIn))
            Add(token);
    }

    private void AddDotted(int first, int limit)
    {
        int last = first;
        while (last + 2 <= limit && map.KindOf(last + 1) == TokenKind.Dot)
            last += 2;
        if (map.KindOf(first).IsName())
            _spans.Add(map.SpanOf(new Extent(first, last)));
    }

    /// <summary>Adds the name after each such token, outside brackets.</summary>
    private void AddAfterEach(int first, int last, Func<TokenKind, bool> isLead)
    {
        for (int token = first; token < last; token = Math.Max(token, map.CloserOf(token)) + 1)
        {
            if (isLead(map.KindOf(token)))
                Add(token + 1);
        }
    }
}
