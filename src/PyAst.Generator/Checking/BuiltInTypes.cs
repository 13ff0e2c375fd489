namespace PyAst.Generator.Checking;

/// <summary>What a field holds. The names are those of the Runtime's <c>FieldKind</c>.</summary>
internal enum FieldKind
{
    Node,
    Enum,
    String,
    Int,
    Bool,
    Constant,
    Bytes,
    Bound,
}

/// <summary>The C# type that stands for an ASDL type.</summary>
internal sealed record FieldType(FieldKind Kind, string CSharpName)
{
    public bool IsValueType { get; init; } = Kind is FieldKind.Enum or FieldKind.Int or FieldKind.Bool;
}

/// <summary>The types that a schema may use without defining them.</summary>
internal static class BuiltInTypes
{
    private static readonly FieldType Text = new(FieldKind.String, "string");
    private static readonly FieldType Constant = new(FieldKind.Constant, "global::PyAst.PyValue");

    public static IReadOnlyDictionary<string, FieldType> ByName { get; } = new Dictionary<string, FieldType>
    {
        ["identifier"] = Text,
        ["string"] = Text,
        ["int"] = new(FieldKind.Int, "int"),
        ["bool"] = new(FieldKind.Bool, "bool"),
        ["constant"] = Constant,
        ["object"] = Constant,
        ["singleton"] = Constant,
        ["bytes"] = new(FieldKind.Bytes, "global::PyAst.PyBytes"),
    };

    /// <summary>Stands for a type that is in error, so that the nodes still compile.</summary>
    public static FieldType Unknown { get; } = new(FieldKind.Bound, "object");
}
