namespace PyAst.Editing;

/// <summary>Gives new nodes the text of nodes that have left the tree.</summary>
/// <remarks>
/// A successor is of the same sort as the old node, and has its position or most of what is left of its children. The
/// text is only a starting point for the writers, so a wrong guess costs no correctness.
/// </remarks>
/// <param name="source">The file that is being written.</param>
/// <param name="origins">The origin of each node of the edited tree. Successors are entered here.</param>
internal sealed class Successors(Original source, Dictionary<PythonNode, Origin?> origins)
{
    private readonly Dictionary<Origin, (int Inline, int Lines)> _survivors = [];

    /// <summary>Exact copies of statements that are still in the tree themselves.</summary>
    public HashSet<PythonNode> Copies { get; } = [];

    /// <param name="newNodes">The nodes that were not parsed, parents first.</param>
    public void Find(List<PythonNode> newNodes)
    {
        List<PythonNode> placed = newNodes.FindAll(node => node.GetRange().IsComplete);
        if (placed.Count > 0)
        {
            FindByPosition(placed);
            FindCopies(placed.FindAll(node => node is Stmt && origins[node] is null));
        }

        // Children first, so that a rebuilt path is recognised from its end upwards.
        for (int index = newNodes.Count - 1; index >= 0; index--)
        {
            if (origins[newNodes[index]] is null && FindByChildren(newNodes[index]) is { } origin)
                Inherit(newNodes[index], origin);
        }
    }

    private static NodeKind SortOf(PythonNode node) => node.NodeKind switch
    {
        NodeKind.AsyncFunctionDef => NodeKind.FunctionDef,
        NodeKind.AsyncFor => NodeKind.For,
        NodeKind.AsyncWith => NodeKind.With,
        NodeKind.TryStar => NodeKind.Try,
        NodeKind.AnnAssign or NodeKind.AugAssign or NodeKind.Expr or NodeKind.Return => NodeKind.Assign,
        NodeKind.Tuple or NodeKind.Set => NodeKind.List,
        NodeKind.SetComp or NodeKind.GeneratorExp => NodeKind.ListComp,
        NodeKind kind => kind,
    };

    private static bool IsLine(Origin origin) => origin.Twin is Stmt or ExceptHandler or MatchCase;

    private void Inherit(PythonNode successor, Origin origin)
    {
        (origins[successor], origin.IsReached) = (origin, true);
        if (origin.Parent is { } parent && _survivors.TryGetValue(parent, out (int Inline, int Lines) count))
            _survivors[parent] = IsLine(origin) ? (count.Inline, count.Lines + 1) : (count.Inline + 1, count.Lines);
    }

    private void FindByPosition(List<PythonNode> newNodes)
    {
        Dictionary<(NodeKind, SourceRange), Origin> gone = [];
        var pending = new Stack<Origin>([source[0]]);
        while (pending.Count > 0)
        {
            foreach (Origin child in pending.Pop().Children)
            {
                if (child.IsKeptWhole)
                    continue;
                pending.Push(child);
                if (!child.IsReached)
                    gone[(SortOf(child.Twin), child.Twin.GetRange())] = child;
            }
        }

        foreach (PythonNode node in newNodes)
        {
            if (gone.TryGetValue((SortOf(node), node.GetRange()), out Origin? origin) && !origin.IsReached)
                Inherit(node, origin);
        }
    }

    private void FindCopies(List<PythonNode> statements)
    {
        if (statements.Count == 0)
            return;
        ILookup<SourceRange, PythonNode> byRange = statements.ToLookup(node => node.GetRange());
        HashSet<int> lines = [.. statements.Select(node => node.GetRange().Lineno)];
        Baseline baseline = source.Baseline;
        for (int index = 0; index < baseline.Nodes.Count; index++)
        {
            // Comparing each link of a long `elif` chain would take quadratic time.
            if (baseline.Nodes[index] is not Stmt || baseline.TwinOf(index) is not Stmt twin
                || !lines.Contains(twin.Lineno) || source[index].Role == Unparsing.Role.Elif)
            {
                continue;
            }

            foreach (PythonNode copy in byRange[twin.GetRange()].Where(node => AstTree.Compare(twin, node)))
            {
                origins[copy] = source[index];
                Copies.Add(copy);
            }
        }
    }

    private Origin? FindByChildren(PythonNode node)
    {
        Dictionary<Origin, (int Inline, int Lines)>? shares = null;
        foreach (PythonNode child in node.IterChildNodes<PythonNode>())
        {
            if (origins[child] is not { Parent: { Survives: false } parent } origin
                || SortOf(parent.Twin) != SortOf(node))
            {
                continue;
            }

            (shares ??= []).TryGetValue(parent, out (int Inline, int Lines) share);
            shares[parent] = share = IsLine(origin) ? (share.Inline, share.Lines + 1) : (share.Inline + 1, share.Lines);

            // A compound statement is known by its header, if anything is left of that.
            (int inline, int lines) = SurvivorsOf(parent);
            if (inline > 0 ? 2 * share.Inline > inline : 2 * share.Lines > lines)
                return parent;
        }

        return null;
    }

    private (int Inline, int Lines) SurvivorsOf(Origin parent)
    {
        if (_survivors.TryGetValue(parent, out (int Inline, int Lines) known))
            return known;
        Origin[] left = Array.FindAll(parent.Children, child => child.Survives);
        return _survivors[parent] = (left.Length - left.Count(IsLine), left.Count(IsLine));
    }
}
