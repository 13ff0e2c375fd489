namespace PyAst.Descriptors;

/// <summary>Finds classes of node by a span of their name. A product and a constructor may share one.</summary>
internal sealed class NodeNames
{
    /// <summary>Open addressing, under half full. An entry holds the classes of one name.</summary>
    private readonly NodeDescriptor[]?[] _entries;

    public NodeNames(IReadOnlyList<NodeDescriptor> nodes)
    {
        int size = 8;
        while (size < 4 * nodes.Count)
            size *= 2;
        _entries = new NodeDescriptor[size][];
        foreach (NodeDescriptor node in nodes)
        {
            ref NodeDescriptor[]? entry = ref EntryOf(node.Name.AsSpan());
            entry = [.. entry ?? [], node];
        }
    }

    public NodeDescriptor[] Find(ReadOnlySpan<char> name) => EntryOf(name) ?? [];

    private ref NodeDescriptor[]? EntryOf(ReadOnlySpan<char> name)
    {
        int hash = 0;
        foreach (char letter in name)
            hash = (hash * 31) + letter;
        for (; ; hash++)
        {
            ref NodeDescriptor[]? entry = ref _entries[hash & (_entries.Length - 1)];
            if (entry is null || name.SequenceEqual(entry[0].Name.AsSpan()))
                return ref entry;
        }
    }
}
