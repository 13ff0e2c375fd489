namespace PyAst.Generator.Checking;

/// <summary>What a field holds. The names are those of the Runtime's <c>FieldKind</c>.</summary>
internal enum FieldContent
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
internal sealed record FieldType(FieldContent Kind, string CSharpName)
{
    public bool IsValueType { get; init; } =
        Kind is FieldContent.Enum or FieldContent.Int or FieldContent.Float or FieldContent.Bool;
}

/// <summary>The types that a schema may use without defining them.</summary>
internal static class BuiltInTypes
{
    /// <summary>Holds any node of its schema, so its C# type differs between schemas.</summary>
    public const string AnyNode = "node";

    private static readonly FieldType Text = new(FieldContent.String, "string");
    private static readonly FieldType Constant = new(FieldContent.Constant, "global::PyAst.PyValue");

    public static IReadOnlyDictionary<string, FieldType> ByName { get; } = new Dictionary<string, FieldType>
    {
        ["identifier"] = Text,
        ["string"] = Text,
        ["int"] = new(FieldContent.Int, "int"),
        ["float"] = new(FieldContent.Float, "double"),
        ["bool"] = new(FieldContent.Bool, "bool"),
        ["constant"] = Constant,
        ["object"] = Constant,
        ["singleton"] = Constant,
        ["bytes"] = new(FieldContent.Bytes, "global::PyAst.PyBytes"),
    };

    public static IEnumerable<string> Names => ByName.Keys.Append(AnyNode);

    /// <summary>Stands for a type that is in error, so that the nodes still compile.</summary>
    public static FieldType Unknown { get; } = new(FieldContent.Bound, "object");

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

    private static FieldType Number(string keyword) => new(FieldContent.Bound, keyword) { IsValueType = true };
}
