using System.Collections;

namespace PyAst.Documents;

/// <summary>
/// Tokens in small blocks. One array for a large file would lie in the large object heap, from where it keeps every
/// token alive until a full collection. It is an <see cref="IList{T}"/> so that LINQ indexes it.
/// </summary>
internal sealed class TokenList : IList<PythonToken>, IReadOnlyList<PythonToken>
{
    private const int BlockBits = 8, BlockSize = 1 << BlockBits;

    private readonly List<Slot[]> _blocks = [];
    private Slot[] _last = [];

    public int Count { get; private set; }

    public bool IsReadOnly => true;

    public PythonToken this[int index]
    {
        get => (uint)index < (uint)Count
            ? _blocks[index >> BlockBits][index & (BlockSize - 1)].Token
            : throw new ArgumentOutOfRangeException(nameof(index), index, $"There are {Count} tokens.");
        set => throw new NotSupportedException();
    }

    public void Append(PythonToken token)
    {
        int slot = Count++ & (BlockSize - 1);
        if (slot == 0)
            _blocks.Add(_last = new Slot[BlockSize]);
        _last[slot].Token = token;
    }

    public IEnumerator<PythonToken> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
            yield return this[index];
    }

    public int IndexOf(PythonToken item) =>
        this.TakeWhile(token => token != item).Count() is var index && index < Count ? index : -1;

    public bool Contains(PythonToken item) => IndexOf(item) >= 0;

    public void CopyTo(PythonToken[] array, int arrayIndex)
    {
        for (int index = 0; index < Count; index++)
            array[arrayIndex + index] = this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    void ICollection<PythonToken>.Add(PythonToken item) => throw new NotSupportedException();

    void ICollection<PythonToken>.Clear() => throw new NotSupportedException();

    bool ICollection<PythonToken>.Remove(PythonToken item) => throw new NotSupportedException();

    void IList<PythonToken>.Insert(int index, PythonToken item) => throw new NotSupportedException();

    void IList<PythonToken>.RemoveAt(int index) => throw new NotSupportedException();

    /// <summary>An array of these takes a token without the check that an array of a class makes.</summary>
    private struct Slot
    {
        public PythonToken Token;
    }
}
