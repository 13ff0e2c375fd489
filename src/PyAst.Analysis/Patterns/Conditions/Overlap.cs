using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>What two plain patterns alone tell of each other's matches. Where unsure, it tells nothing.</summary>
internal static class Overlap
{
    /// <summary>Whether no code matches both.</summary>
    public static bool IsNone(CodePattern one, CodePattern other)
    {
        if (one.Compiled.IsSequence || other.Compiled.IsSequence)
            return one.Compiled.IsSequence != other.Compiled.IsSequence;
        return Differ(one.Snippet.Root, other.Snippet.Root);

        bool Differ(PythonNode left, PythonNode right)
        {
            if (one.Snippet.HoleOf(left) is not null || other.Snippet.HoleOf(right) is not null)
                return left is Expr != right is Expr;
            if (DottedName.Of(left) is not null || DottedName.Of(right) is not null)
                return left is not (Expr.Name or Expr.Attribute) || right is not (Expr.Name or Expr.Attribute);
            return (left, right) switch
            {
                (Expr.Call first, Expr.Call second) => Differ(first.Func, second.Func),
                (Expr.Set or Expr.Dict, Expr.Set or Expr.Dict) => false,
                _ => left.NodeKind != right.NodeKind,
            };
        }
    }

    /// <summary>Whether every match of one pattern is a match of a wider one.</summary>
    public static bool Covers(CodePattern wide, CodePattern narrow) => Fits(wide, narrow, [narrow.Snippet.Root]);

    /// <summary>Whether every match of a pattern has a match of another within it, or none does.</summary>
    public static bool? Has(CodePattern outer, CodePattern inner)
    {
        Snippet snippet = outer.Snippet;
        PythonNode[] parts = [.. Ast.Walk(snippet.Root).Skip(1)];
        if (Array.Exists(inner.Alternatives, one => Fits(one, outer, parts)))
            return true;

        bool wantsStatement = Array.TrueForAll(inner.Alternatives, one => one.Snippet.Expression is null);
        return wantsStatement && snippet.Expression is not null ? false : null;
    }

    /// <summary>Whether a pattern matches every expression, or none.</summary>
    public static bool? IsAnyExpression(CodePattern pattern) =>
        Array.Exists(pattern.Alternatives, one => !one.HasConditions && one.Snippet.Text.Trim() == "$_") ? true
        : Array.TrueForAll(pattern.Alternatives, one => one.Snippet.Expression is null) ? false
        : null;

    /// <summary>Whether a hole can take a node of some kind.</summary>
    public static bool MayTake(Snippet snippet, Hole hole, NodeKind kind)
    {
        string sort = PythonSchema.Descriptor.Nodes
            .First(node => node.Name.Replace("_", "").Equals($"{kind}", StringComparison.OrdinalIgnoreCase)).TypeName;
        return !hole.IsRun ? sort == "expr" && kind is not (NodeKind.Starred or NodeKind.Slice)
            : sort == "stmt" == snippet.Nodes.Exists(node => node is Stmt && snippet.RunOf(node) == hole);
    }

    /// <summary>Tries a pattern on another's own tree, in which each hole is a name that stands for anything.</summary>
    private static bool Fits(CodePattern wide, CodePattern narrow, PythonNode[] nodes)
    {
        Snippet own = narrow.Snippet;
        if (wide.HasConditions || wide.Compiled.IsSequence || narrow.Compiled.IsSequence || wide.Snippet.IsDecorator)
            return false;
        var file = new SearchedFile(own.Source.Root, null);
        CodeMatch? itself = Search.MatchAt(narrow.Bare, file, new Site(own.Root, null), null);

        // A run is spelt as one item, and so proves nothing for a pattern that takes it as one.
        return itself is not null && Array.Exists(nodes, node =>
            Search.MatchAt(wide, file, new Site(node, null), itself) is { } match
            && Enumerable.Range(0, wide.Compiled.RegisterCount).All(at => own.RunOf(match.InRegister(at)) is null));
    }
}
