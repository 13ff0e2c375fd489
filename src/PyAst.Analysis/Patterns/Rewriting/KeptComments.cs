using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Keeps the comments of a rewritten match, but for those of the statements that it deletes.</summary>
internal static class KeptComments
{
    public static void Keep(PlannedMatch plan, RewritePass pass, ParsedSource file)
    {
        CodeMatch match = plan.Match;
        if (plan.Result is [])
            return;
        if (match.Node is Expr && plan.Result is not [Expr] && match.Site.Parent?.Node is Stmt.Expr statement)
            Keep(statement, [], file);

        List<Stmt> deleted = [];
        if (match.Node is not Expr)
        {
            foreach (string hole in match.Pattern.Holes)
                deleted.AddRange((match.ValueOf(hole) as Run)?.Items.OfType<Stmt>() ?? []);
            Snippet pattern = match.Pattern.Snippet;
            FindUnderBareRuns(pattern, pattern.Clause is { } clause ? [clause] : pattern.Body, match.Nodes, deleted);
            deleted.RemoveAll(pass.HasMet);
            if (deleted.Count > 0)
                deleted.RemoveAll(one => Ast.Walk(one).Any(pass.HasMet));
        }

        for (int index = 0; index < match.Nodes.Count; index++)
            Keep(match.Nodes[index], index == 0 ? deleted : [], file);
    }

    /// <summary>A run with no name is not captured, so its block is found by following the pattern.</summary>
    private static void FindUnderBareRuns(
        Snippet pattern, PythonNode[] written, IReadOnlyList<PythonNode> matched, List<Stmt> found)
    {
        if (written is [var only] && pattern.RunOf(only) is { Name: null })
        {
            found.AddRange(matched.OfType<Stmt>());
            return;
        }

        if (written.Length != matched.Count || written.Any(node => pattern.RunOf(node) is not null))
            return;
        foreach ((PythonNode own, PythonNode node) in written.Zip(matched, (own, node) => (own, node)))
        {
            IReadOnlyList<StatementBlock> blocks = StatementBlock.Of(node), ownBlocks = StatementBlock.Of(own);
            for (int index = 0; index < blocks.Count && blocks.Count == ownBlocks.Count; index++)
                FindUnderBareRuns(pattern, ownBlocks[index].Statements, blocks[index].Statements, found);
        }
    }

    private static void Keep(PythonNode node, List<Stmt> deleted, ParsedSource file)
    {
        try
        {
            file.KeepComments(node, deleted);
        }
        catch (ArgumentException)
        {
            // An earlier edit has made this node, so it has no comments of its own in the text.
        }
    }
}
