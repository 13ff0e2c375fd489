using PyAst.Generator.Checking;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Naming;

/// <summary>
/// What a schema's C# depends on besides its text: the types that are bound or primitive, and the constructors that
/// took their module's name. An assembly records them, so that another project can name its nodes again.
/// </summary>
internal static class NamingFacts
{
    private const string Class = "class", Struct = "struct", Primitive = "primitive", Prefix = "prefix";

    public static string Write(Schema schema, IEnumerable<KeyValuePair<string, FieldType>> boundTypes)
    {
        IEnumerable<string> bound = boundTypes.OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => $"{(pair.Value.IsValueType ? Struct : Class)} {pair.Key} {pair.Value.CSharpName}");
        IEnumerable<string> prefixes =
            from type in schema.Types
            from constructor in type.Constructors
            where constructor.Prefix.Length > 0
            select $"{Prefix} {type.Name}.{constructor.Name} {constructor.Prefix}";
        return string.Join("\n", [.. bound, .. schema.Primitives.Select(name => $"{Primitive} {name} "), .. prefixes]);
    }

    /// <summary>The nodes that were generated from a schema, given what <see cref="Write"/> wrote for it.</summary>
    public static NodeSet Rebuild(Schema schema, string @namespace, string facts)
    {
        ILookup<string, string[]> byKind = facts.Split('\n').Select(line => line.Split([' '], 3))
            .Where(words => words.Length == 3).ToLookup(words => words[0]);
        ILookup<string, string> prefixes = byKind[Prefix].ToLookup(words => words[1], words => words[2]);
        schema = schema with
        {
            Primitives = byKind[Primitive].Select(words => words[1]).ToEquatable(),
            Types = schema.Types.Select(Restore)
                .Select(type => schema.Name == "Python" ? PythonHabits.MarkHiddenNulls(type) : type)
                .ToEquatable(),
        };
        return NodeSetBuilder.Build(
            schema,
            @namespace,
            isPublic: true,
            [
                .. byKind[Class].Concat(byKind[Struct]).Select(words => new KeyValuePair<string, FieldType>(
                    words[1], new FieldType(FieldContent.Bound, words[2]) { IsValueType = words[0] == Struct })),
            ]);

        TypeDefinition Restore(TypeDefinition type) => type with
        {
            Constructors = type.Constructors
                .Select(each => each with { Prefix = prefixes[$"{type.Name}.{each.Name}"].LastOrDefault() ?? "" })
                .ToEquatable(),
        };
    }
}
