using System.Runtime.CompilerServices;

namespace PyAst.Parsing;

/// <summary>A list being gathered on a <see cref="ListStack"/>. A copy is a snapshot to backtrack to.</summary>
internal readonly struct Gathered<T>(int last, int count)
    where T : class?
{
    public readonly int Last = last;
    public readonly int Count = count;

    public bool IsEmpty => Count == 0;
}

/// <summary>
/// Scratch space for the lists that open rules are gathering. Each item links to the one before it, so a rule can
/// gather several lists at once, and each is copied once, into an array of the right size.
/// </summary>
internal sealed class ListStack
{
    private Slot[] _slots = new Slot[256];

    /// <summary>The first free slot. A rule puts it back when it ends.</summary>
    public int Top;

    public int Capacity => _slots.Length;

    /// <param name="list">The list so far.</param>
    /// <param name="item">Its next item.</param>
    /// <param name="end">The index of the token after the item.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gathered<T> Add<T>(Gathered<T> list, T item, int end)
        where T : class?
    {
        Slot[] slots = _slots;
        int index = Top++;
        ref Slot slot = ref (uint)index < (uint)slots.Length ? ref slots[index] : ref Grow();
        slot.Previous = list.Last;
        slot.End = end;
        slot.Item = item;
        return new Gathered<T>(index, list.Count + 1);
    }

    // A Gathered<T> links only slots that Add filled with a T, so the casts below need no check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Last<T>(Gathered<T> list)
        where T : class => Unsafe.As<T>(_slots[list.Last].Item)!;

    /// <summary>The index of the token after the last item.</summary>
    public int EndOfLast<T>(Gathered<T> list)
        where T : class => _slots[list.Last].End;

    public Gathered<T> WithoutLast<T>(Gathered<T> list)
        where T : class => new(_slots[list.Last].Previous, list.Count - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[] Take<T>(Gathered<T> list)
        where T : class?
    {
        if (list.Count == 0)
            return [];
        var items = new T[list.Count];
        // The array is new and of exactly this type, so it needs none of the checks that covariance brings.
#if NET
        ref T first = ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(items);
#else
        ref T first = ref Unsafe.AsRef(in items[0]);
#endif
        CopyTo(ref Unsafe.As<T, object?>(ref first), list.Last, list.Count);
        return items;
    }

    /// <summary>
    /// Steps from an item's slot to the slot before it in its list, and gives the token that followed that.
    /// </summary>
    public int EndOfPrevious(ref int slot) => _slots[slot = _slots[slot].Previous].End;

    /// <summary>Lets go of the nodes, which belong to the caller now.</summary>
    public void Clear()
    {
        Slot[] slots = _slots;
        for (int index = 0; index < slots.Length && (slots[index].End != 0 || slots[index].Item is not null); index++)
            slots[index] = default;
        Top = 0;
    }

    private void CopyTo(ref object? first, int slot, int count)
    {
        Slot[] slots = _slots;
        do
        {
            ref Slot item = ref slots[slot];
            Unsafe.Add(ref first, --count) = item.Item;
            slot = item.Previous;
        }
        while (count > 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref Slot Grow()
    {
        Array.Resize(ref _slots, 2 * _slots.Length);
        return ref _slots[Top - 1];
    }

    private struct Slot
    {
        public object? Item;
        public int Previous;
        public int End;
    }
}
