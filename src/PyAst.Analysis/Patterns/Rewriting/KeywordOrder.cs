namespace PyAst.Analysis.Patterns;

/// <summary>
/// A pattern's keywords match in any order, and arguments run in the order written. So where a template keeps its
/// pattern's order, the keywords that hold captured code keep the order that they had in the file.
/// </summary>
internal static class KeywordOrder
{
    /// <param name="arguments">A call's arguments, filled, of which the keywords are put in order.</param>
    /// <param name="sources">For each, the first hole that it came from and a node that this holds, if any.</param>
    /// <param name="pattern">The pattern.</param>
    public static void Restore(List<object> arguments, List<(Hole? Hole, PythonNode? Node)> sources, Snippet pattern)
    {
        int[] places =
        [
            .. Enumerable.Range(0, arguments.Count).Where(index =>
                arguments[index] is Keyword && sources[index].Node?.GetRange().IsComplete == true),
        ];
        if (places.Length < 2)
            return;
        int[] ranks = Array.ConvertAll(
            places, index => pattern.Holes.First(hole => hole.Name == sources[index].Hole!.Name).Span.Start);
        if (!ranks.SequenceEqual(ranks.OrderBy(rank => rank)))
            return;

        object[] sorted =
        [
            .. places.OrderBy(index => sources[index].Node!.GetRange().Lineno)
                .ThenBy(index => sources[index].Node!.GetRange().ColOffset).Select(index => arguments[index]),
        ];
        for (int index = 0; index < places.Length; index++)
            arguments[places[index]] = sorted[index];
    }

    /// <summary>
    /// Keywords that become other code cannot keep the file's order, which matters if both make calls.
    /// </summary>
    public static string? FindWarning(CodeMatch match, Snippet template, PythonNode[] nodes)
    {
        if (match.Node is not Expr.Call { Keywords.Length: > 1 } call)
            return null;
        string[] holes = [.. template.Holes.Select(hole => hole.Name!).Distinct()];
        if (!holes.SequenceEqual(match.Pattern.Holes.Where(holes.Contains)))
            return null;
        Expr[] had =
            [.. call.Keywords.Select(one => one.Value).Where(one => Ast.Walk(one).Any(part => part is Expr.Call))];
        if (had.Length < 2)
            return null;
        Expr[] now = [.. nodes.SelectMany(node => node.Descendants<Expr>()).Where(had.Contains).Distinct()];
        return now.SequenceEqual(
            had.Where(now.Contains)) ? null : "the calls in its arguments are now made in another order";
    }
}
