using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PyAst.Analysis.Scopes;

/// <summary>One distinct name of a tree, and the top of the stack of its symbols in the scopes that are open.</summary>
internal sealed class Spelling(string text, int hash)
{
    public string Text { get; } = text;

    public int Hash { get; } = hash;

    public Symbol? Innermost { get; set; }

    /// <summary>The stack of its symbols in classes, which <see cref="Resolver"/> keeps apart.</summary>
    public Symbol? InnermostInClass { get; set; }

    public Variable? Global { get; set; }
}

/// <summary>The distinct names of a tree. An occurrence costs one look-up here, and no other.</summary>
internal sealed class Spellings
{
    // A random seed keeps a file from choosing names that collide.
    private static readonly ulong Seed = (ulong)Guid.NewGuid().GetHashCode() * 0x9E3779B97F4A7C15;

    private Spelling?[] _slots = new Spelling?[256];
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Spelling Get(string text)
    {
        int hash = HashOf(text);
        Spelling?[] slots = _slots;
        for (int index = hash; ; index++)
        {
            index &= slots.Length - 1;
            if (slots[index] is not { } found)
                return Add(text, hash, index);
            if (found.Hash == hash && found.Text == text)
                return found;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HashOf(string text)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(text.AsSpan());
        ulong hash = Seed + (ulong)text.Length;
        if (text.Length < 4)
            return (int)Mix(text.Length == 0 ? hash : hash ^ ShortKey(text));
        for (int at = 8; at < bytes.Length - 8; at += 8)
            hash = Mix(hash ^ MemoryMarshal.Read<ulong>(bytes[at..]));
        hash = Mix(hash ^ MemoryMarshal.Read<ulong>(bytes));
        return (int)Mix(hash ^ MemoryMarshal.Read<ulong>(bytes[^8..]));
    }

    private static ulong ShortKey(string text) =>
        ((ulong)text[0] << 8) | ((ulong)text[text.Length >> 1] << 24) | ((ulong)text[^1] << 40);

    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 29)) * 0x9E3779B97F4A7C15;
        return value ^ (value >> 32);
    }

    private Spelling Add(string text, int hash, int index)
    {
        var added = new Spelling(text, hash);
        _slots[index] = added;
        if (++_count * 2 > _slots.Length)
            Grow();
        return added;
    }

    private void Grow()
    {
        var slots = new Spelling?[_slots.Length * 4];
        foreach (Spelling? spelling in _slots)
        {
            if (spelling is null)
                continue;
            int index = spelling.Hash & (slots.Length - 1);
            while (slots[index] is not null)
                index = (index + 1) & (slots.Length - 1);
            slots[index] = spelling;
        }

        _slots = slots;
    }
}
