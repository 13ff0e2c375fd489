namespace PyAst.Editing;

/// <summary>Tells which nodes of an edited tree have text in a source, and whether that text still holds.</summary>
/// <remarks>It looks only at the nodes that are new or changed, and at their children.</remarks>
internal sealed class Lineage
{
    /// <summary>Null for a node that is known to have none.</summary>
    private readonly Dictionary<PythonNode, Origin?> _origins = [];
    private readonly Dictionary<PythonNode, Origin> _firstOld = [];
    private readonly Successors _successors;

    /// <exception cref="InvalidTreeException">A field or an item is null that may not be.</exception>
    /// <exception cref="AstLimitException">The tree contains itself.</exception>
    public Lineage(Baseline baseline, IEnumerable<Adoption> adoptions)
    {
        Source = new Original(baseline, baseline.Changes.Select(change => change.Origin), _origins);
        Original[] sources = [Source, .. adoptions.Select(adoption => adoption.Open(_origins))];
        List<PythonNode> newNodes = Walk();
        foreach (Original source in sources)
            source.SpreadKept();

        _successors = new Successors(Source, _origins);
        _successors.Find(newNodes);
        for (int index = newNodes.Count - 1; index >= 0; index--)
        {
            PythonNode node = newNodes[index];
            if (_origins[node] is not null || node is Stmt)
                continue;
            if (node.IterChildNodes<PythonNode>().Select(FirstOldIn).OfType<Origin>().FirstOrDefault() is { } old)
                _firstOld[node] = old;
        }
    }

    /// <summary>The file that is being written.</summary>
    public Original Source { get; }

    /// <summary>The nodes that are new or changed, or have such a node below them, parents first.</summary>
    public List<PythonNode> Rebuilt { get; } = [];

    /// <summary>No fewer than the distinct nodes of the edited tree.</summary>
    public int NodeCount => _origins.Count + Source.Baseline.Nodes.Count;

    /// <summary>The parsed node whose text this one has or inherits.</summary>
    public Origin? OriginOf(PythonNode node) => PartOriginOf(node) is { IsStringPart: false } origin ? origin : null;

    /// <summary>The same, also for a piece of a formatted string.</summary>
    public Origin? PartOriginOf(PythonNode node) =>
        _origins.TryGetValue(node, out Origin? origin) ? origin : _origins[node] = Source.Find(node);

    /// <summary>A node's origin in this file, or for a new node the first one below it.</summary>
    public Origin? FirstOldIn(PythonNode node) => OriginOf(node) is { Source.IsAdopted: false } origin ? origin
        : _firstOld.TryGetValue(node, out Origin? first) ? first
        : null;

    /// <summary>Whether the text of <paramref name="origin"/> says exactly what the node does.</summary>
    public bool IsIntact(PythonNode node, Origin? origin) =>
        origin is not null && (origin.Node == node ? !origin.IsStale : IsCopy(node));

    public bool IsCopy(PythonNode node) => _successors.Copies.Contains(node);

    /// <summary>Notes what survives, and returns the nodes that were not parsed.</summary>
    private List<PythonNode> Walk()
    {
        List<PythonNode> newNodes = [];
        HashSet<PythonNode> seen = [];
        PythonNode root = Source[0].Node;
        var pending = new Stack<PythonNode>([root]);
        bool isKnownAcyclic = false;
        while (pending.Count > 0)
        {
            PythonNode node = pending.Pop();
            Origin? origin = PartOriginOf(node);
            origin?.IsReached = true;
            if (origin is { IsStale: false })
            {
                origin.Source.KeepWhole(origin.Index);
            }
            else if (seen.Add(node))
            {
                Fields.RefuseNulls(node);
                Rebuilt.Add(node);
                if (origin is null)
                    newNodes.Add(node);
                else
                    _ = origin.Children;
                IReadOnlyList<PythonNode> children = node.IterChildNodes<PythonNode>();
                for (int index = children.Count - 1; index >= 0; index--)
                    pending.Push(children[index]);
            }
            else if (!isKnownAcyclic)
            {
                Walking.DistinctWalk.ThrowIfCyclic(root);
                isKnownAcyclic = true;
            }
        }

        return newNodes;
    }
}
