namespace PyAst.Converting;

/// <summary>The two ways in which Python's trees changed that no match by name can undo.</summary>
/// <remarks>
/// Up to 3.8 a subscript's index is wrapped in a node, and up to 3.7 each type of constant has a node of its own.
/// </remarks>
internal sealed class OlderPython
{
    private readonly SchemaDescriptor _target;

    private OlderPython(SchemaDescriptor target) => _target = target;

    /// <summary>Null unless a tree of Python is going to a schema that has such nodes.</summary>
    public static OlderPython? Between(SchemaDescriptor source, SchemaDescriptor target) =>
        source.Name == "Python" && target.FindNode("Index") is { TypeName: "slice" } ? new OlderPython(target) : null;

    /// <summary>The node that wraps an index for a field of the type <c>slice</c>, and what its field holds.</summary>
    public static (string Node, string Field, object Content)? WrapperOf(AstNode index, FieldDescriptor to)
    {
        if (to is not { TypeName: "slice", Owner.Name: "Subscript" or "ExtSlice" }
            || index.Descriptor is { TypeName: "slice" } or { Name: "Slice" })
            return null;
        return !to.IsSequence && index.Descriptor.Name == "Tuple" && FieldOf(index, "elts") is AstNode[] items
            && Array.Exists(items, item => item?.Descriptor.Name == "Slice")
            ? ("ExtSlice", "dims", items)
            : ("Index", "value", index);
    }

    /// <summary>The node that stands for a <c>Constant</c>, and its field's value; null for any other node.</summary>
    public (string Node, string? Field, object? Content)? LiteralOf(AstNode node)
    {
        if (node.Descriptor.Name != "Constant" || _target.FindNode("Num") is null
            || node.Descriptor.Schema.FindNode("Num") is not null)
            return null;
        object? value = FieldOf(node, "value");
        return value switch
        {
            PyInt or PyFloat or PyComplex => ("Num", "n", value),
            PyStr text => ("Str", "s", text.ToRememberedString()),
            PyBytes => ("Bytes", "s", value),
            PyBool or PyNone => ("NameConstant", "value", value),
            PyEllipsis => ("Ellipsis", null, null),
            _ => null,
        };
    }

    private static object? FieldOf(AstNode node, string name) => node.Descriptor.FindSlot(name.AsSpan())?.Get(node);
}
