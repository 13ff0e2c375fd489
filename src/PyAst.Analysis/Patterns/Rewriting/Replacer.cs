namespace PyAst.Analysis.Patterns;

/// <summary>Makes the new code for one match, if it can stand in the match's place.</summary>
internal sealed class Replacer(ParsedSource file)
{
    /// <summary>The nodes that some holes of a match hold.</summary>
    public static HashSet<PythonNode> Captured(CodeMatch match, IEnumerable<string> holes) =>
        [.. holes.SelectMany(hole => Items.NodesOf(match.ValueOf(hole)!))];

    /// <param name="plan">The match, which gets the reason for a refusal, or a warning.</param>
    /// <param name="slot">Where it stands now.</param>
    /// <param name="block">If it is a whole statement or several, their place.</param>
    /// <returns>One expression or any number of statements; null if the match stays.</returns>
    public PythonNode[]? Make(PlannedMatch plan, Slot slot, Slot? block)
    {
        CodeMatch match = plan.Match;
        PythonNode[] nodes;
        try
        {
            nodes = match.Template?.Fill(match, plan.Spellings, file) ?? [.. match.Rule!.Function!(match)];
            if (match.Rule!.Function is not null && nodes.SequenceEqual(match.Nodes))
                return null;
            if (nodes is not [Expr] || match.Node is Stmt)
                nodes = Array.ConvertAll(nodes, node => node as Stmt ?? new Stmt.Expr(Lists.ToExpression(node)));
        }
        catch (UnfitException unfit)
        {
            plan.Fault = unfit.Message;
            return null;
        }

        if ((plan.Fault = FindFault(match, nodes, slot, block)) is not null)
            return null;
        plan.Warning = match.Template?.FindWarning(match);
        TakePlace(match.Nodes, nodes);
        return nodes;
    }

    public static string? FindFault(CodeMatch match, PythonNode[] nodes, Slot slot, Slot? block)
    {
        if (nodes is not [Expr])
        {
            if (block is null)
                return $"only a whole statement can be {(nodes.Length == 0 ? "deleted" : "replaced by statements")}";
            slot = block.Value;
        }

        bool crossesBoundary = match.Pattern.HasBoundary || match.Template is { HasBoundary: true };
        HashSet<PythonNode> sound = crossesBoundary ? [] : Captured(match, match.Pattern.Holes);
        if (Placement.FindFault(nodes, slot, sound) is not { } fault)
            return null;

        // Code that had an 'await' where none is allowed, as a script for the asyncio prompt has, may keep it.
        Slot lenient = slot with { Allowed = Control.All };
        return Placement.FindFault(nodes, lenient, sound) is null
            && Placement.FindFault(match.Nodes, slot, []) is not null
            ? null
            : fault;
    }

    /// <summary>Puts statements in the place of one that was nothing but the matched expression.</summary>
    public IEnumerable<Stmt> TakeStatement(Stmt old, PythonNode[] nodes)
    {
        TakePlace([old], nodes);
        return nodes.Cast<Stmt>();
    }

    /// <summary>Gives new code the position of the old, and with it the old layout and comments.</summary>
    private void TakePlace(IReadOnlyList<PythonNode> old, PythonNode[] nodes)
    {
        if (nodes is [var first, ..] && !first.GetRange().IsComplete && first is Stmt == old[0] is Stmt)
            Ast.CopyLocation(first, old[0]);
        foreach (PythonNode node in nodes.Length > 0 ? old : [])
            KeepComments(node);
    }

    private void KeepComments(PythonNode node)
    {
        try
        {
            file.KeepComments(node);
        }
        catch (ArgumentException)
        {
            // An earlier edit has made this node, so it has no comments of its own in the text.
        }
    }
}
