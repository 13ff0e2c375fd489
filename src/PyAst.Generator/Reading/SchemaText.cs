namespace PyAst.Generator.Reading;

/// <summary>Writes a schema in one fixed layout, with no comments but the <c>since</c> marks.</summary>
internal static class SchemaText
{
    public static string Write(Schema schema) =>
        $"module {schema.Name} {{\n{string.Concat(schema.Types.Select(Write))}}}";

    public static string Signature(IEnumerable<Field> fields) =>
        $"({string.Join(", ", fields.Select(field => field.Declaration))})";

    private static string Write(TypeDefinition type)
    {
        string body = type.IsProduct
            ? Write(type.Constructors[0].Fields)
            : string.Join("|\n", type.Constructors.Select(Write));
        string attributes = type.Attributes.Count == 0 ? "" : $"attributes {Write(type.Attributes)}";
        return $"{type.Name} ={Mark(type)}\n{body}{attributes}";
    }

    private static string Write(Constructor constructor) =>
        $"{constructor.Name}{Mark(constructor)}\n{(constructor.Fields.Count == 0 ? "" : Write(constructor.Fields))}";

    private static string Write(EquatableArray<Field> fields) => fields.All(field => field.Since is null)
        ? Signature(fields) + "\n"
        : $"(\n{string.Join(",\n", fields.Select(field => $"{field.Declaration}{Mark(field)}\n"))})\n";

    private static string Mark(Declaration definition) =>
        definition.Since is null ? "" : $" -- since {definition.Since}";
}
