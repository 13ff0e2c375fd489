using System.Runtime.CompilerServices;

namespace PyAst.Dumping;

/// <summary>Decides, by the rules of <c>ast.dump</c>, which fields of a node are shown, and how.</summary>
internal readonly struct DumpLayout
{
    private const int MaxOnOneLine = 3;

    /// <summary>Fields from this one on have their names.</summary>
    private readonly int _firstNamed;

    /// <summary>Fields before this one are shown even if empty.</summary>
    private readonly int _firstHideable;

    public DumpLayout(AstNode node, NodeDescriptor descriptor, DumpOptions options)
    {
        End = options.IncludeAttributes ? descriptor.Slots.Length : descriptor.FieldCount;

        // Without names, an empty field holds the place of those after it, and an absent one brings names back.
        for (; !options.AnnotateFields && _firstNamed < descriptor.FieldCount; _firstNamed++)
        {
            FieldDescriptor field = descriptor.Slots[_firstNamed];
            object? value = node.Get(_firstNamed);
            if (IsAbsent(field, value))
                break;
            if (!IsEmpty(field, value))
                _firstHideable = _firstNamed;
        }
        if (options.ShowEmpty)
            _firstHideable = int.MaxValue;
    }

    /// <summary>How many of the node's slots can be shown.</summary>
    public int End { get; }

    public bool IsNamed(int index) => index >= _firstNamed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Shows(FieldDescriptor slot, object? value) => slot.IsAttribute
        ? value is not null
        : !IsAbsent(slot, value) && (slot.Index < _firstHideable || !IsEmpty(slot, value));

    /// <summary>Whether the node shows a few items at most, and none of them shows any of its own.</summary>
    public bool FitsOneLine(AstNode node, DumpOptions options)
    {
        int count = 0;
        foreach (FieldDescriptor slot in node.Descriptor.Slots.AsSpan(0, End))
        {
            object? value = slot.Get(node);
            if (Shows(slot, value) && (++count > MaxOnOneLine || !IsSimple(slot, value, options)))
                return false;
        }
        return true;
    }

    private static bool IsSimple(FieldDescriptor slot, object? value, DumpOptions options)
    {
        if (slot.IsSequence)
            return IsEmpty(slot, value);
        if (slot.Kind != FieldKind.Node || value is not AstNode child)
            return true;

        var layout = new DumpLayout(child, child.Descriptor, options);
        foreach (FieldDescriptor inner in child.Descriptor.Slots.AsSpan(0, layout.End))
        {
            if (layout.Shows(inner, inner.Get(child)))
                return false;
        }
        return true;
    }

    private static bool IsAbsent(FieldDescriptor field, object? value) =>
        value is null && field.IsOptional && !field.IsSequence;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsEmpty(FieldDescriptor field, object? value) => field.IsSequence
        ? value is null || Unsafe.As<Array>(value).Length == 0
        : field.LoadContext >= 0 && (int)value! == field.LoadContext;
}
