using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PyAst.Generator.Checking;
using PyAst.Generator.Naming;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Pipeline;

/// <summary>What becomes of one schema: the nodes to emit, if any, and what to tell the user.</summary>
internal sealed record Plan(AsdlPlace Place, NodeSet? Nodes = null, Problem? Problem = null)
{
    public EquatableArray<Neighbours> Neighbours { get; init; }

    /// <inheritdoc cref="SchemaFile.MapsFrom"/>
    public EquatableArray<string> MapsFrom { get; init; }

    public static Plan For(LinkedSchema linked, Surroundings project)
    {
        var plan = new Plan(linked.Schema.Place) { MapsFrom = linked.MapsFrom };
        if (!project.HasRuntime)
            return plan.Refuse(Rules.NoRuntime, "The nodes need the package PyAst.Runtime; add a reference to it");

        foreach (ReferencedSchema other in project.Schemas.OrderBy(other => other.Namespace != linked.Namespace))
        {
            if (plan.Beside(other, linked) is { } settled)
                return settled;
        }

        if (project.Language < LanguageVersion.CSharp9)
        {
            return plan.Refuse(
                Rules.OldLanguage,
                $"The nodes need C# 9 or later, but the project uses {project.Language.ToDisplayString()}; "
                    + "set <LangVersion> in the project file");
        }
        Dictionary<string, FieldType> bound = linked.Bindings.ToDictionary(each => each.AsdlName, each => each.Type!);
        NodeSet nodes = NodeSetBuilder.Build(linked.Schema, linked.Namespace, linked.IsPublic, bound);
        EquatableArray<string> names = nodes.TypeNames.ToEquatable();
        return plan with
        {
            Nodes = nodes with { HasSerializer = project.HasSerializer },
            Neighbours = project.Schemas.Select(other => new Neighbours(linked.Namespace, other, names)).ToEquatable(),
        };
    }

    /// <summary>Of the schemas that want one namespace, the first has it.</summary>
    public Plan Among(EquatableArray<(AsdlPlace Place, string? Namespace)> claims)
    {
        if (Nodes is null)
            return this;
        // Case does not count, because the names of the generated files hold the namespace.
        AsdlPlace first =
            claims.First(claim => Nodes.Namespace.Equals(claim.Namespace, StringComparison.OrdinalIgnoreCase)).Place;
        return first == Place ? this : Refuse(Rules.NameClash, first.Path == Place.Path
            ? $"The module on line {first.Line + 1} also has the namespace '{Nodes.Namespace}'; rename one"
            : $"The nodes of '{Path.GetFileName(first.Path)}' are also in the namespace '{Nodes.Namespace}'; "
                + "give one of the two files its own Namespace");
    }

    /// <summary>The plan if a referenced schema serves instead of this one or is in its way, or else null.</summary>
    private Plan? Beside(ReferencedSchema other, LinkedSchema linked)
    {
        Schema schema = linked.Schema;
        bool sharesNamespace = other.Namespace == linked.Namespace;
        if ((linked.HasOwnNamespace && !sharesNamespace)
            || ModuleParser.Parse(other.Fingerprint, other.Assembly, new ProblemList()) is not [var theirs])
            return null;

        SchemaDifference? difference = SchemaComparer.FirstDifference(schema, theirs);
        if (linked.Bindings.Count > 0)
            difference ??= new SchemaDifference(Place, "this one has the setting Types");
        if (difference is null)
        {
            return (this with { Neighbours = new([new(linked.Namespace, other, default)]) }).Refuse(
                Rules.AlreadyReferenced,
                $"{other.Assembly} has the nodes of this schema, in the namespace '{other.Namespace}', so no second "
                    + "copy is generated; set another Namespace to get one");
        }
        return !sharesNamespace ? null : (this with { Place = difference.Place }).Refuse(
            Rules.NamespaceTaken,
            $"The namespace '{other.Namespace}' holds the nodes of a different schema, from {other.Assembly}: "
                + $"{difference.Description}. Set another Namespace, and convert trees with "
                + $"{Identifiers.Pascal(schema.Name)}Schema.Convert.");
    }

    private Plan Refuse(DiagnosticDescriptor rule, string message) =>
        this with { Nodes = null, Problem = new Problem(rule, Place, message) };
}
