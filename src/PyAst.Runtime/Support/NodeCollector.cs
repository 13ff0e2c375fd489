using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PyAst;

/// <summary>For generated code: takes a node's children. The walks use it as their queue or stack.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NodeCollector
{
    private Entry[] _entries;

    internal NodeCollector(int capacity = 32) => _entries = new Entry[capacity];

    internal int Count { get; private set; }

    internal AstNode this[int index] => _entries[index].Node;

    /// <summary>Adds a child, unless it is null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(AstNode? node)
    {
        if (node is null)
            return;
        if (Count == _entries.Length)
            Grow();
        _entries[Count++].Node = node;
    }

    /// <summary>Adds the children that are not null.</summary>
    public void AddRange(AstNode?[]? nodes)
    {
        if (nodes is null)
            return;
        foreach (AstNode? node in nodes)
            Add(node);
    }

    internal AstNode Pop() => _entries[--Count].Node;

    /// <summary>Adds the children of <paramref name="node"/> so that the first is popped first.</summary>
    /// <returns>How many there are.</returns>
    internal int PushChildren(AstNode node)
    {
        int start = Count;
        node.AddChildrenTo(this);
        for (int low = start, high = Count - 1; low < high; low++, high--)
            (_entries[low], _entries[high]) = (_entries[high], _entries[low]);
        return Count - start;
    }

    internal void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow() => Array.Resize(ref _entries, _entries.Length * 2);

    /// <summary>A store into an array of structs needs no check of the array's type.</summary>
    private struct Entry
    {
        public AstNode Node;
    }
}
