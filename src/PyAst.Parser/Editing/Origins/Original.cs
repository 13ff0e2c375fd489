using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>A source whose text an edited tree can use, with the changes made to its nodes so far.</summary>
/// <remarks>
/// An <see cref="Origin"/> is made only when it is asked for, so an edit costs little where it is not.
/// </remarks>
internal sealed class Original
{
    private readonly bool[] _changed, _stale, _keptWhole;
    private readonly Dictionary<PythonNode, Origin?> _known;
    private readonly Dictionary<PythonNode, Origin> _byTwin = [];

    /// <summary>An index of the nodes costs about as much as this many searches through them.</summary>
    private int _searchesLeft = 8;

    /// <param name="baseline">The source's nodes.</param>
    /// <param name="changes">Those that have been changed.</param>
    /// <param name="known">Where to enter each origin that is made, under its node.</param>
    public Original(Baseline baseline, IEnumerable<int> changes, Dictionary<PythonNode, Origin?> known)
    {
        (Baseline, _known) = (baseline, known);
        Map = baseline.Document.Map;
        Margins = new Margins(Map);
        int count = baseline.Nodes.Count;
        (_changed, _stale, _keptWhole) = (new bool[count], new bool[count], new bool[count]);
        foreach (int changed in changes)
        {
            _changed[changed] = true;
            for (int above = changed; above >= 0 && !_stale[above]; above = baseline.Nodes.ParentOf(above))
                _stale[above] = true;
        }
    }

    public Baseline Baseline { get; }

    public CodeMap Map { get; }

    public Margins Margins { get; }

    /// <summary>Whether it is another file than the one that is being written.</summary>
    public bool IsAdopted { get; init; }

    /// <summary>Whether its plain strings are to get the quotes of new ones.</summary>
    public bool IsRestyled { get; init; }

    public Origin this[int index] => _byTwin.TryGetValue(Baseline.TwinOf(index), out Origin? known)
        ? known
        : _known[Baseline.Nodes[index]] = _byTwin[Baseline.TwinOf(index)] = new Origin(this, index);

    /// <summary>A node's origin, if it was parsed from this source.</summary>
    public Origin? Find(PythonNode node)
    {
        NodeTable nodes = Baseline.Nodes;
        if (--_searchesLeft < 0)
        {
            int found = nodes.OriginOfUnmoved(node);
            return found >= 0 || Baseline.Moved.TryGetValue(node, out found) ? this[found] : null;
        }

        for (int index = 0; index < nodes.Count; index++)
        {
            if (nodes[index] == node)
                return this[index];
        }

        return null;
    }

    public bool IsChanged(int index) => _changed[index];

    public bool IsStale(int index) => _stale[index];

    public bool IsKeptWhole(int index) => _keptWhole[index];

    public void KeepWhole(int index) => _keptWhole[index] = true;

    /// <summary>Passes <see cref="KeepWhole"/> on to all that lies below. In walk order, parents come first.</summary>
    public void SpreadKept()
    {
        for (int index = 1; index < _keptWhole.Length; index++)
            _keptWhole[index] |= _keptWhole[Baseline.Nodes.ParentOf(index)];
    }

    public Origin OriginOfTwin(PythonNode twin) => _byTwin[twin];

    public Origin[] ChildrenOf(int index)
    {
        (int first, int end) = (Baseline.Nodes.FirstChildOf(index), Baseline.Nodes.EndOfChildren(index));
        var children = new Origin[end - first];
        for (int child = first; child < end; child++)
        {
            children[child - first] = this[child];
            if (Baseline.Nodes[child] is Arguments or Withitem or Comprehension)
                _ = this[child].Children;
        }

        return children;
    }
}
