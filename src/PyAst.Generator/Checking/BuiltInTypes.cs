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
    Float,
}

/// <summary>The C# type that stands for an ASDL type.</summary>
internal sealed record FieldType(FieldKind Kind, string CSharpName)
{
    public bool IsValueType { get; init; } =
        Kind is FieldKind.Enum or FieldKind.Int or FieldKind.Float or FieldKind.Bool;
}

/// <summary>The types that a schema may use without defining them.</summary>
internal static class BuiltInTypes
{
    /// <summary>Holds any node of its schema, so its C# type differs between schemas.</summary>
    public const string AnyNode = "node";

    private static readonly FieldType Text = new(FieldKind.String, "string");
    private static readonly FieldType Constant = new(FieldKind.Constant, "global::PyAst.PyValue");

    public static IReadOnlyDictionary<string, FieldType> ByName { get; } = new Dictionary<string, FieldType>
    {
        ["identifier"] = Text,
        ["string"] = Text,
        ["int"] = new(FieldKind.Int, "int"),
        ["float"] = new(FieldKind.Float, "double"),
        ["bool"] = new(FieldKind.Bool, "bool"),
        ["constant"] = Constant,
        ["object"] = Constant,
        ["singleton"] = Constant,
        ["bytes"] = new(FieldKind.Bytes, "global::PyAst.PyBytes"),
    };

    public static IEnumerable<string> Names => ByName.Keys.Append(AnyNode);

    /// <summary>Stands for a type that is in error, so that the nodes still compile.</summary>
    public static FieldType Unknown { get; } = new(FieldKind.Bound, "object");

    /// <summary>A type that a schema only names: one of asdlGen's numbers, or else a token's text.</summary>
    public static FieldType OfPrimitive(string name) => name switch
    {
        _ when ByName.TryGetValue(name, out FieldType? builtIn) => builtIn,
        "nat" or "int32" => ByName["int"],
        "ieee_real" => ByName["float"],
        "int8" => Number("sbyte"),
        "int16" => Number("short"),
        "int64" => Number("long"),
        "uint8" => Number("byte"),
        "uint16" => Number("ushort"),
        "uint32" => Number("uint"),
        "uint64" => Number("ulong"),
        _ => Text,
    };

    private static FieldType Number(string keyword) => new(FieldKind.Bound, keyword) { IsValueType = true };
}
