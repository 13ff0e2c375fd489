using System.Collections.ObjectModel;

namespace PyAst;

/// <summary>One class of node, as its schema declares it.</summary>
public sealed class NodeDescriptor
{
    internal NodeDescriptor(int kind, string name, string typeName)
    {
        Kind = kind;
        Name = name;
        Opening = name + "(";
        TypeName = typeName;
    }

    /// <summary>The name in the schema, such as <c>BinOp</c> or <c>match_case</c>.</summary>
    public string Name { get; }

    /// <summary>The name of its type in the schema, such as <c>expr</c>.</summary>
    public string TypeName { get; }

    /// <summary>How its dump starts, ready to append at once.</summary>
    internal string Opening { get; }

    /// <summary>The fields in the schema's order, like Python's <c>_fields</c>.</summary>
    public IReadOnlyList<FieldDescriptor> Fields => field ??= View(0, FieldCount);

    /// <summary>The attributes, such as <c>lineno</c>, like Python's <c>_attributes</c>.</summary>
    public IReadOnlyList<FieldDescriptor> Attributes => field ??= View(FieldCount, Slots.Length - FieldCount);

    internal int Kind { get; }

    internal SchemaDescriptor Schema { get; set; } = null!;

    /// <summary>The fields, then the attributes.</summary>
    internal FieldDescriptor[] Slots { get; private set; } = [];

    /// <summary>The slots that hold nodes or arrays, which a copy must not share.</summary>
    internal FieldDescriptor[] MutableSlots { get; private set; } = [];

    internal int FieldCount { get; private set; }

    /// <summary>The schema's name for the class.</summary>
    public override string ToString() => Name;

    /// <summary>Where a node is, as the end of a sentence, or nothing if it has no position.</summary>
    internal static string At(AstNode node) => At(node.Location);

    internal static string At(SourceRange range) => range switch
    {
        { Lineno: SourceRange.Missing } => "",
        { ColOffset: SourceRange.Missing } => FormattableString.Invariant($" at line {range.Lineno}"),
        _ => FormattableString.Invariant($" at line {range.Lineno}, column {range.ColOffset}"),
    };

    internal string Describe(AstNode node) => Name + At(node);

    internal FieldDescriptor? FindSlot(ReadOnlySpan<char> name)
    {
        foreach (FieldDescriptor slot in Slots)
        {
            if (name.SequenceEqual(slot.Name.AsSpan()))
                return slot;
        }
        return null;
    }

    /// <summary>Lays over one range those numbers of another that this class declares.</summary>
    internal SourceRange Overlay(SourceRange under, SourceRange range)
    {
        for (int i = FieldCount; i < Slots.Length; i++)
        {
            if (Slots[i].RangePart is >= 0 and int part)
                under = under.With(part, range[part]);
        }
        return under;
    }

    internal void SetSlots(FieldDescriptor[] slots)
    {
        Slots = slots;
        MutableSlots = Array.FindAll(slots, static slot => slot.IsSequence || slot.Kind == FieldKind.Node);
        FieldCount = Array.FindLastIndex(slots, static slot => !slot.IsAttribute) + 1;
    }

    private ReadOnlyCollection<FieldDescriptor> View(int start, int count) => new(Slots.AsSpan(start, count).ToArray());
}
