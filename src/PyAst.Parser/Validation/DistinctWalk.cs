namespace PyAst.Validation;

/// <summary>Walks a tree whose nodes may be shared, or may contain themselves, in linear time.</summary>
internal static class DistinctWalk
{
    private const int PlainSteps = 1 << 22;

    /// <summary>Yields each node once, parents first, and again wherever it is found inside itself.</summary>
    public static IEnumerable<(PythonNode Node, bool InsideItself)> From(PythonNode root)
    {
        var isOpen = new Dictionary<PythonNode, bool>();
        var pending = new List<(PythonNode Node, bool Leaving)> { (root, false) };
        while (pending.Count > 0)
        {
            (PythonNode node, bool leaving) = pending[pending.Count - 1];
            pending.RemoveAt(pending.Count - 1);
            if (leaving)
            {
                isOpen[node] = false;
            }
            else if (!isOpen.TryGetValue(node, out bool open))
            {
                yield return (node, false);
                isOpen.Add(node, true);
                pending.Add((node, true));
                int first = pending.Count;
                foreach (PythonNode child in node.IterChildNodes<PythonNode>())
                    pending.Add((child, false));
                pending.Reverse(first, pending.Count - first);
            }
            else if (open)
            {
                yield return (node, true);
            }
        }
    }

    public static void ThrowIfCyclic(PythonNode root)
    {
        // A plain walk that ends needs no hash table. With shared subtrees, it might take for ever.
        if (!root.Descendants<PythonNode>().Skip(PlainSteps).Any())
            return;
        foreach ((PythonNode node, bool insideItself) in From(root))
        {
            if (insideItself)
                throw new AstLimitException(new TreeProblem(node, Validator.Cycle).ToString());
        }
    }
}
