using System.Runtime.CompilerServices;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

/// <summary>
/// Gives the same string for the same ASCII name. Each name has one slot, and a newcomer evicts whoever is there, so
/// the table never grows, and names chosen to collide cost only an allocation each.
/// </summary>
internal sealed class NameTable
{
    /// <summary>Each name in the table survives a collection, which costs more than making a rare one again.</summary>
    private const int SlotBits = 10;

    private const int WordBytes = sizeof(ulong);

    /// <summary>Longer names are rare, and would let one parse pin much memory.</summary>
    private const int LongestKept = 64;

    private readonly Entry[] _entries = new Entry[1 << SlotBits];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string Get(byte[] text, int start, int length)
    {
        if (length > 2 * WordBytes)
            return GetLong(text, start, length);

        // Zeros fill out a short name, and no name holds a zero, so the two words are the whole key.
        ulong isLong = (ulong)((long)(WordBytes - length) >> 63);
        ulong lastMask = ulong.MaxValue >> (-8 * length);
        ulong head = Scan.Word(text, start) & (lastMask | isLong);
        ulong tail = Scan.Word(text, start + WordBytes) & lastMask & isLong;
        ref Entry entry = ref Slot(head, tail);
        return ((entry.Head ^ head) | (entry.Tail ^ tail)) == 0
            ? entry.Name
            : Replace(ref entry, head, tail, text, start, length);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Replace(ref Entry entry, ulong head, ulong tail, byte[] text, int start, int length)
    {
        (entry.Head, entry.Tail) = (head, tail);
        return entry.Name = Scan.Widen(text, start, length);
    }

    private static bool Spells(string name, ReadOnlySpan<byte> ascii)
    {
#if NET
        return System.Text.Ascii.Equals(ascii, name);
#else
        bool same = name.Length == ascii.Length;
        for (int index = 0; same && index < ascii.Length; index++)
            same = name[index] == ascii[index];
        return same;
#endif
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Slot(ulong head, ulong tail) =>
        ref _entries[(int)(((head + (tail * 31)) * 0x9E3779B97F4A7C15) >> (64 - SlotBits))];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private string GetLong(byte[] text, int start, int length)
    {
        if (length > LongestKept)
            return Scan.Widen(text, start, length);

        // The complement is not ASCII, so it is no short name's key.
        ulong head = ~Scan.Word(text, start);
        ulong tail = Scan.Word(text, start + length - WordBytes) + (Scan.Word(text, start + WordBytes) * 7);
        ref Entry entry = ref Slot(head, tail);
        return entry.Head == head && entry.Tail == tail && Spells(entry.Name, text.AsSpan(start, length))
            ? entry.Name
            : Replace(ref entry, head, tail, text, start, length);
    }

    private struct Entry
    {
        public ulong Head;
        public ulong Tail;
        public string Name;
    }
}
