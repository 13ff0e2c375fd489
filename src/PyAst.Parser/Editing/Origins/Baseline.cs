using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>A parsed node, and how many of its fields have been changed.</summary>
internal readonly record struct ChangedNode(int Origin, int FieldCount);

/// <summary>
/// A source's tree as it was parsed, beside the tree as it is at this moment. A node's <em>twin</em> is the node as it
/// was. Most nodes are their own twins; only those that differ, and those above them, are made again.
/// </summary>
internal sealed class Baseline
{
    private readonly Dictionary<int, PythonNode> _restored = [];

    public Baseline(Document document)
    {
        (Document, Nodes) = (document, document.Nodes);
        List<int> touched = Nodes.FindTouched();
        HashSet<int> differing = [];
        foreach (int origin in touched)
        {
            PythonNode old = Nodes.Restore(origin, child => Nodes[child]);
            if (CountChangedFields(Nodes[origin], old) is > 0 and int count)
                Changes.Add(new ChangedNode(origin, count));
            if (Nodes[origin].GetRange() != Nodes.RangeOf(origin))
                Moved[Nodes[origin]] = origin;
            for (int above = origin; above >= 0 && differing.Add(above);)
                above = Nodes.ParentOf(above);
        }

        // Children have higher numbers than their parents.
        int[] origins = [.. differing];
        Array.Sort(origins);
        for (int index = origins.Length - 1; index >= 0; index--)
            _restored[origins[index]] = Nodes.Restore(origins[index], TwinOf);
    }

    public Document Document { get; }

    public NodeTable Nodes { get; }

    /// <summary>The nodes of which a field has been set to something else. Positions do not count.</summary>
    public List<ChangedNode> Changes { get; } = [];

    /// <summary>The origins of the nodes that have been given another position, and so cannot be found by it.</summary>
    public Dictionary<PythonNode, int> Moved { get; } = [];

    public PythonNode TwinOf(int origin) => _restored.TryGetValue(origin, out PythonNode? twin) ? twin : Nodes[origin];

    private static int CountChangedFields(PythonNode node, PythonNode old) => Fields.Of(node).Count(field =>
        (field.GetValue(node), field.GetValue(old)) switch
        {
            (PythonNode?[] now, PythonNode?[] before) => !now.SequenceEqual(before),
            var (now, before) => !Fields.AreEqual(now, before),
        });
}
