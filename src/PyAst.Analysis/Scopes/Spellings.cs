using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Scopes;

/// <summary>One distinct name of a tree, and the top of the stack of its symbols in the scopes that are open.</summary>
internal sealed class Spelling(string text)
{
    public const int NeverBound = -1, OftenBound = -2;

    private Variable? _global;

    public string Text { get; } = text;

    public Symbol? Innermost { get; set; }

    /// <summary>The stack of its symbols in classes, which <see cref="Resolver"/> keeps apart.</summary>
    public Symbol? InnermostInClass { get; set; }

    /// <summary>Whether any scope binds the global of this name.</summary>
    public bool IsBoundGlobal { get; set; }

    /// <summary>Whether the body of a class reads it without having it.</summary>
    public bool IsReadInClass { get; set; }

    /// <summary>The index of its binding, if all scopes together have just one; otherwise a constant above.</summary>
    public int OnlyBinding { get; private set; } = NeverBound;

    public void NoteBinding(int index) => OnlyBinding = OnlyBinding == NeverBound ? index : OftenBound;

    /// <summary>The module's variable of this name, made on first use.</summary>
    public Variable GlobalIn(SymbolTable table)
    {
        if (_global is not null)
            return _global;
        VariableKind kind = IsBoundGlobal ? VariableKind.Defined
            : IsReadInClass && BuiltIns.IsClassAttribute(Text) ? VariableKind.Implicit
            : BuiltIns.KindOfUnbound(Text, table.HasStarImport);
        Interlocked.CompareExchange(ref _global, new Variable(Text, table.Module, kind), null);
        return _global;
    }
}

/// <summary>The distinct names of a tree. An occurrence costs one look-up here, and no other.</summary>
/// <remarks>
/// The hash samples four characters, which takes no loop. A name that finds its few slots taken goes into a
/// dictionary, so that names which look alike to that hash still take constant time.
/// </remarks>
internal sealed class Spellings
{
    private const int MostProbes = 6, FewestSlots = 32, MostSlotsAtFirst = 8192;

    private Spelling?[] _slots;
    private Dictionary<string, Spelling>? _crowded;
    private int _count;

    /// <param name="lines">The length of the file, if known. A slot for each line is about right.</param>
    public Spellings(int lines)
    {
        int slots = FewestSlots;
        while (slots < Math.Min(lines, MostSlotsAtFirst))
            slots *= 2;
        _slots = new Spelling?[slots];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Spelling Get(string text)
    {
        Spelling?[] slots = _slots;
        int hash = HashOf(text);

        // The parser gives the same string for most repeats of a name.
        return slots[hash & (slots.Length - 1)] is { } first && (object)first.Text == text ? first : Search(text, hash);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HashOf(string text)
    {
        if (text.Length == 0)
            return 0;
        ulong sample = text[0] | ((ulong)text[text.Length >> 1] << 14) | ((ulong)text[(text.Length >> 2) * 3] << 28)
            | ((ulong)text[^1] << 42);
        return (int)(((sample + ((ulong)text.Length << 7)) * 0x9E3779B97F4A7C15) >> 43);
    }

    private Spelling Search(string text, int hash)
    {
        for (int probe = 0; probe < MostProbes; probe++)
        {
            int index = (hash + probe) & (_slots.Length - 1);
            if (_slots[index] is not { } found)
                return Add(text, index);
            if (found.Text == text)
                return found;
        }

        return (_crowded ??= []).TryGetValue(text, out Spelling? known) ? known : _crowded[text] = new Spelling(text);
    }

    private Spelling Add(string text, int index)
    {
        if (_crowded is not null && _crowded.TryGetValue(text, out Spelling? known))
            return known;
        Spelling added = _slots[index] = new Spelling(text);
        if (++_count * 2 > _slots.Length)
            Grow();
        return added;
    }

    private void Grow()
    {
        Spelling?[] old = _slots;
        _slots = new Spelling?[old.Length * 4];
        foreach (Spelling? spelling in old)
        {
            if (spelling is null)
                continue;
            int hash = HashOf(spelling.Text), probe = 0;
            while (probe < MostProbes && _slots[(hash + probe) & (_slots.Length - 1)] is not null)
                probe++;
            if (probe < MostProbes)
                _slots[(hash + probe) & (_slots.Length - 1)] = spelling;
            else
                (_crowded ??= [])[spelling.Text] = spelling;
        }
    }
}
