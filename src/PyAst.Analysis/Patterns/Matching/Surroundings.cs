namespace PyAst.Analysis.Patterns;

/// <summary>Matches patterns against what encloses a match.</summary>
internal static class Surroundings
{
    public static bool IsInside(CodeMatch match, CodePattern outer)
    {
        var attempt = new Attempt(outer, match.Searched) { Given = match };
        List<CodeMatch> found = [];
        for (Site inner = match.Site; inner.Parent is { } above; inner = above)
        {
            found.Clear();
            attempt.Collect(above, found);
            if (found.Exists(around => !outer.Compiled.IsSequence || around.Nodes.Contains(inner.Node)))
                return true;
        }

        return false;
    }

    public static bool HasScopes(CodeMatch match, CodePattern[] scopes)
    {
        List<CodeMatch> found = [];
        for (Site inner = match.Site; found.Count < scopes.Length && inner.Parent is { } above; inner = above)
        {
            match.Searched.Budget.Spend(1);
            if (!IsScopeOf(above.Node, inner.Node))
                continue;
            int level = found.Count;
            if (!scopes[level].Compiled.IsSequence)
                new Attempt(scopes[level], match.Searched) { Given = match }.Collect(above, found);
            if (found.Count == level)
                return false;
        }

        return found.Count == scopes.Length;
    }

    /// <summary>The header of a definition, with its decorators and defaults, belongs to the scope around it.</summary>
    private static bool IsScopeOf(PythonNode node, PythonNode child) =>
        Binders.IsDefinition(node) ? child is Stmt
        : node is Expr.Lambda ? child is Expr
        : Binders.IsComprehension(node);
}
