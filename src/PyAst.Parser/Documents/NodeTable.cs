using System.Runtime.CompilerServices;

namespace PyAst.Documents;

/// <summary>
/// A tree as it was parsed: its nodes, their ranges, children and labels, whatever has been changed since. Nodes
/// are numbered breadth first, so that a node's children are neighbours, and that number is called its origin.
/// </summary>
internal sealed class NodeTable
{
    public const int None = -1;

    /// <summary>Entries stand in blocks, which keeps them out of the large object heap and spares copying.</summary>
    private const int BlockBits = 8, BlockSize = 1 << BlockBits;

    private const int CharsPerNode = 8;

    private Entry[][] _blocks;

    // Inlined into a caller, its loop would have no budget left for its own calls.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public NodeTable(Mod root, int textLength)
    {
        _blocks = new Entry[(textLength / CharsPerNode >> BlockBits) + 1][];
        var collector = new Collector(this) { Parent = None };
        collector.Add(root);
        for (int origin = 0; origin < collector.Count; origin++)
        {
            // A node is first looked at here, so that it is fetched from memory once.
            ref Entry entry = ref At(collector.Parent = origin);
            PythonNode node = entry.Node;
            (entry.FirstChild, entry.Range) = (collector.Count, PlaceOf(node));
            if (NodeLabels.Read(node, ref collector) is { } label)
                entry.Label = label;
        }

        Count = collector.Count;
    }

    public int Count { get; }

    /// <summary>Origins plus one, in open addressing by <see cref="Hash"/>.</summary>
    private int[] ByPlace => field ??= IndexByPlace();

    private Dictionary<PythonNode, int> ByIdentity =>
        field ??= Enumerable.Range(0, Count).ToDictionary(origin => this[origin]);

    /// <summary>The node itself, which may have been changed. Its class has not.</summary>
    public PythonNode this[int origin] => At(origin).Node;

    /// <summary>A <see cref="TypeIgnore"/> has its line here, and nothing else.</summary>
    public SourceRange RangeOf(int origin) => At(origin).Range;

    public int ParentOf(int origin) => At(origin).Parent;

    public int FirstChildOf(int origin) => At(origin).FirstChild;

    /// <summary>The origin after a node's last child.</summary>
    public int EndOfChildren(int origin) => origin + 1 < Count ? At(origin + 1).FirstChild : Count;

    /// <summary>
    /// A node's origin, or <see cref="None"/>. It is slower once asked for a node that is new or has been moved.
    /// </summary>
    public int OriginOf(PythonNode node) => OriginOfUnmoved(node) is >= 0 and int found ? found
        : ByIdentity.TryGetValue(node, out int origin) ? origin
        : None;

    /// <summary>The same for a node that has the range that it was parsed with.</summary>
    public int OriginOfUnmoved(PythonNode node)
    {
        int[] slots = ByPlace;
        for (int slot = Hash(node, node.GetRange()); slots[slot &= slots.Length - 1] != 0; slot++)
        {
            if (this[slots[slot] - 1] == node)
                return slots[slot] - 1;
        }

        return None;
    }

    /// <summary>The nodes that may have another field or position than they had. No other has.</summary>
    public List<int> FindTouched()
    {
        List<int> touched = [];
        for (int origin = 0; origin < Count; origin++)
        {
            ref Entry entry = ref At(origin);
            var children = new Comparer(this, entry.FirstChild, EndOfChildren(origin));
            if (!NodeLabels.Has(entry.Node, entry.Label, ref children) || !children.HasSeenJustThose
                || PlaceOf(entry.Node) != entry.Range)
            {
                touched.Add(origin);
            }
        }

        return touched;
    }

    /// <summary>Makes a node as it was parsed.</summary>
    /// <param name="origin">Which.</param>
    /// <param name="childAt">Gives the node that is to stand for each of its children, by origin.</param>
    public PythonNode Restore(int origin, Func<int, PythonNode> childAt)
    {
        Entry entry = At(origin);
        var children = new PythonNode[EndOfChildren(origin) - entry.FirstChild];
        for (int index = 0; index < children.Length; index++)
            children[index] = childAt(entry.FirstChild + index);
        PythonNode node = NodeLabels.Restore(entry.Node, entry.Label, children);
        node.Place = entry.Range;
        return node;
    }

    /// <summary>Whether a node is a piece of an f-string or t-string, whose text means nothing outside it.</summary>
    public bool IsStringPart(int origin) => origin > 0 && this[ParentOf(origin)] switch
    {
        Expr.JoinedStr or Expr.TemplateStr => true,
        Expr.FormattedValue or Expr.Interpolation => origin > FirstChildOf(ParentOf(origin)),
        _ => false,
    };

    /// <summary>A node's first hash by identity costs several times as much as one by where it stands.</summary>
    private static int Hash(PythonNode node, SourceRange range)
    {
        if (!range.IsComplete)
            return RuntimeHelpers.GetHashCode(node);
        ulong start = ((ulong)range.Lineno << 32) | (uint)range.ColOffset;
        ulong end = ((ulong)range.EndLineno << 32) | (uint)range.EndColOffset;
        ulong mixed = (start + (end * 0x2545F4914F6CDD1D)) * 0x9E3779B97F4A7C15;
        return (int)(((mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15) >> 33);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static SourceRange PlaceOf(PythonNode node) => node is TypeIgnore ignore
        ? new SourceRange(ignore.Lineno, SourceRange.Missing, SourceRange.Missing, SourceRange.Missing)
        : node.Place;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry At(int origin) => ref _blocks[origin >> BlockBits][origin & (BlockSize - 1)];

    private Entry[] AddBlock(int index)
    {
        if (index == _blocks.Length)
            Array.Resize(ref _blocks, 2 * _blocks.Length);
        return _blocks[index] = new Entry[BlockSize];
    }

    private int[] IndexByPlace()
    {
        int size = 4;
        while (size < Count + (Count / 2L) + 1)
            size *= 2;
        int[] slots = new int[size];
        for (int origin = 0; origin < Count; origin++)
        {
            ref Entry entry = ref At(origin);
            int slot = Hash(entry.Node, entry.Range);
            while (slots[slot &= size - 1] != 0)
                slot++;
            slots[slot] = origin + 1;
        }

        return slots;
    }

    private struct Entry
    {
        public PythonNode Node;
        public object? Label;
        public SourceRange Range;
        public int Parent;
        public int FirstChild;
    }

    /// <summary>Queues children instead of descending into them, and so needs no stack.</summary>
    private struct Collector(NodeTable table) : IChildSink
    {
        public int Parent, Count;

        private Entry[] _block = [];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(PythonNode? child)
        {
            int index = Count & (BlockSize - 1);
            if (index == 0)
                _block = table.AddBlock(Count >> BlockBits);
            ref Entry entry = ref _block[index];
            (entry.Node, entry.Parent) = (child!, Parent);
            Count++;
        }
    }

    /// <summary>Holds children against the nodes from an origin on.</summary>
    private struct Comparer(NodeTable table, int next, int end) : IChildSink
    {
        private int _next = next;
        private bool _differs;

        public readonly bool HasSeenJustThose => !_differs && _next == end;

        public void Add(PythonNode? child) => _differs |= _next == end || table[_next++] != child;
    }
}
