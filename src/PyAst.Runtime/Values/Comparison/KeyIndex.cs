namespace PyAst.Values;

/// <summary>Finds keys in the entries of a set or a dict: by a scan if they are few, else by a hash table.</summary>
internal readonly struct KeyIndex
{
    private const int ScanLimit = 8;

    /// <summary>Open addressing. Each slot holds a key's hash, and its position plus one; zero is free.</summary>
    private readonly (int Hash, int Position)[]? _slots;

    /// <summary>Makes an empty index with room for some keys.</summary>
    public KeyIndex(int capacity)
    {
        if (capacity <= ScanLimit)
            return;
        int size = 2 * ScanLimit;
        while (size < capacity * 1.5)
            size *= 2;
        _slots = new (int, int)[size];
    }

    /// <summary>Returns the position of a key, or -1.</summary>
    /// <param name="entries">The entries so far. Each starts with its key.</param>
    /// <param name="stride">The length of one entry.</param>
    /// <param name="key">The key to find.</param>
    /// <param name="add">Whether a missing key is about to be put after the entries.</param>
    public int Find(ReadOnlySpan<PyValue> entries, int stride, PyValue key, bool add)
    {
        if (_slots is null)
        {
            for (int position = 0; position < entries.Length; position += stride)
            {
                if (key.Equals(entries[position]))
                    return position;
            }
            return -1;
        }

        int hash = key.GetHashCode();
        int mask = _slots.Length - 1;
        int slot = hash & mask;
        for (; _slots[slot].Position != 0; slot = (slot + 1) & mask)
        {
            if (_slots[slot].Hash == hash && key.Equals(entries[_slots[slot].Position - 1]))
                return _slots[slot].Position - 1;
        }
        if (add)
            _slots[slot] = (hash, entries.Length + 1);
        return -1;
    }
}
