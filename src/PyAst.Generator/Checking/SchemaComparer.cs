using PyAst.Generator.Reading;

namespace PyAst.Generator.Checking;

internal sealed record SchemaDifference(AsdlPlace Place, string Description);

/// <summary>Compares a project's schema with a referenced one. Comments, layout and order do not count.</summary>
internal static class SchemaComparer
{
    /// <summary>Null if <paramref name="ours"/> is <paramref name="theirs"/>, now or at an earlier release.</summary>
    public static SchemaDifference? FirstDifference(Schema ours, Schema theirs)
    {
        SchemaDifference? difference = Differences(ours, theirs).FirstOrDefault();
        return difference is null || Releases(theirs).Any(release => !Differences(ours, Before(release, theirs)).Any())
            ? null
            : difference;
    }

    private static IEnumerable<Version> Releases(Schema schema) =>
        (from type in schema.Types
         from definition in type.Constructors.SelectMany(each => each.Fields.Append<Declaration>(each))
             .Concat(type.Attributes).Append(type)
         where definition.Since is not null
         select definition.Since).Distinct();

    private static Schema Before(Version release, Schema schema)
    {
        return schema with { Types = Older(schema.Types).Select(OlderType).ToEquatable() };

        TypeDefinition OlderType(TypeDefinition type) => type with
        {
            Attributes = Older(type.Attributes),
            Constructors =
                Older(type.Constructors).Select(each => each with { Fields = Older(each.Fields) }).ToEquatable(),
        };

        EquatableArray<T> Older<T>(EquatableArray<T> definitions)
            where T : Declaration =>
            definitions.Where(each => each.Since is null || each.Since < release).ToEquatable();
    }

    private static IEnumerable<SchemaDifference> Differences(Schema ours, Schema theirs) => ours.Name != theirs.Name
        ? [new(ours.Place, $"the module is '{ours.Name}' here and '{theirs.Name}' there")]
        : Match(ours.Types, theirs.Types, ours.Place, Differences);

    private static IEnumerable<SchemaDifference> Differences(TypeDefinition ours, TypeDefinition theirs) =>
        Match(
            ours.Constructors, theirs.Constructors, ours.Place, (a, b) => Differences(a, "fields", a.Fields, b.Fields))
            .Concat(Differences(ours, "attributes", ours.Attributes, theirs.Attributes));

    private static IEnumerable<SchemaDifference> Differences(
        Declaration owner, string noun, EquatableArray<Field> ours, EquatableArray<Field> theirs)
    {
        string here = SchemaText.Signature(ours), there = SchemaText.Signature(theirs);
        return here == there ? [] : [new(owner.Place, $"'{owner.Name}' has the {noun} {here} here and {there} there")];
    }

    private static IEnumerable<SchemaDifference> Match<T>(
        EquatableArray<T> ours,
        EquatableArray<T> theirs,
        AsdlPlace owner,
        Func<T, T, IEnumerable<SchemaDifference>> compare)
        where T : Declaration
    {
        ILookup<string, T> ourNames = ours.ToLookup(each => each.Name), theirNames = theirs.ToLookup(each => each.Name);
        return ours
            .SelectMany(each => theirNames[each.Name].FirstOrDefault() is { } other
                ? compare(each, other)
                : [new SchemaDifference(each.Place, $"'{each.Name}' is only in this one")])
            .Concat(theirs.Where(each => !ourNames.Contains(each.Name))
                .Select(each => new SchemaDifference(owner, $"'{each.Name}' is missing from this one")));
    }
}
