using PyAst.Descriptors;

namespace PyAst;

/// <summary>A field or attribute of one class of node, as its schema declares it.</summary>
public sealed class FieldDescriptor
{
    internal FieldDescriptor(
        NodeDescriptor owner, int index, string name, ItemType item, bool isOptional, bool isSequence, bool isAttribute)
    {
        Owner = owner;
        Index = index;
        Name = name;
        Item = item;
        Kind = item.Kind;
        IsOptional = isOptional;
        IsSequence = isSequence;
        IsAttribute = isAttribute;
        RangePart = isAttribute && !isSequence && item.Name == "int" ? RangePartOf(name) : -1;
        LoadContext = item.Name == "expr_context" ? Array.IndexOf(item.Members, "Load") : -1;
        FirstLabel = name + "=";
        NextLabel = ", " + FirstLabel;
    }

    /// <summary>The name in the schema, such as <c>decorator_list</c>.</summary>
    public string Name { get; }

    /// <summary>The name of its type in the schema, such as <c>expr</c>, without <c>?</c> or <c>*</c>.</summary>
    public string TypeName => Item.Name;

    /// <summary>What the field holds, or what its items are.</summary>
    public FieldKind Kind { get; }

    /// <summary>Whether the field may be null; for a sequence, whether its items may.</summary>
    public bool IsOptional { get; }

    /// <summary>Whether the field is an array.</summary>
    public bool IsSequence { get; }

    internal NodeDescriptor Owner { get; }

    internal int Index { get; }

    internal ItemType Item { get; }

    internal bool IsAttribute { get; }

    /// <summary>Whether a later release added the field, so that older data may lack it.</summary>
    internal bool IsLater { get; init; }

    internal bool IsRequired => !(IsOptional || IsSequence || IsAttribute || IsLater);

    /// <summary>Which number of a <see cref="SourceRange"/> this is, or -1.</summary>
    internal int RangePart { get; }

    /// <summary>The value of <c>Load</c>, which a dump leaves out, if the field can hold it; or else -1.</summary>
    internal int LoadContext { get; }

    /// <summary>What a plain dump writes before the value if it is the node's first, in one piece.</summary>
    internal string FirstLabel { get; }

    /// <summary>The same for any later value.</summary>
    internal string NextLabel { get; }

    /// <summary>What compact JSON has before the value.</summary>
    internal string NextKey => field ??= $",\"{Name}\":";

    /// <summary>Reads the field, boxed. A position that is missing is null.</summary>
    /// <exception cref="ArgumentException">The node is of another class.</exception>
    public object? GetValue(AstNode node) => Get(Checked(node));

    /// <summary>Sets the field to a value of the property's own type.</summary>
    /// <exception cref="ArgumentException">The node is of another class, or the field cannot be null.</exception>
    /// <exception cref="InvalidCastException">The value is of another type.</exception>
    public void SetValue(AstNode node, object? value)
    {
        if (value is null && RangePart < 0 && (IsSequence || !IsOptional))
            throw new ArgumentException($"{this} cannot be null.", nameof(value));
        Set(Checked(node), value);
    }

    /// <summary>The node's and the field's name, such as <c>BinOp.left</c>.</summary>
    public override string ToString() => $"{Owner.Name}.{Name}";

    internal object? Get(AstNode node) => RangePart < 0
        ? node.Get(Index)
        : node.Location[RangePart] is not SourceRange.Missing and int part ? part : null;

    internal void Set(AstNode node, object? value)
    {
        if (RangePart < 0)
            node.Set(Index, value);
        else
            node.Location = node.Location.With(RangePart, (int?)value ?? SourceRange.Missing);
    }

    private static int RangePartOf(string name) =>
        name switch { "lineno" => 0, "col_offset" => 1, "end_lineno" => 2, "end_col_offset" => 3, _ => -1 };

    private AstNode Checked(AstNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return node.Descriptor == Owner
            ? node
            : throw new ArgumentException($"{this} is not a field of this {node.Descriptor.Name}.", nameof(node));
    }
}
