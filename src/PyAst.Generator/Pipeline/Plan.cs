using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PyAst.Generator.Checking;
using PyAst.Generator.Naming;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Pipeline;

/// <summary>What becomes of one schema file: the nodes to emit, if any, and what to tell the user.</summary>
internal sealed record Plan(string Path, Place Place, NodeSet? Nodes, EquatableArray<Problem> Problems)
{
    public static Plan For(SchemaFile file, Surroundings project)
    {
        var plan = new Plan(file.Path, file.Schema?.Place ?? default, null, file.Problems);
        if (file.Schema is not { } schema)
            return plan;
        if (!project.HasRuntime)
            return plan.Refuse(Rules.NoRuntime, "The nodes need the package PyAst.Runtime; add a reference to it");

        foreach (ReferencedSchema other in project.Schemas.OrderBy(other => other.Namespace != file.Namespace))
        {
            if (plan.Beside(other, file, schema) is { } settled)
                return settled;
        }

        if (project.Language < LanguageVersion.CSharp9)
        {
            return plan.Refuse(
                Rules.OldLanguage,
                $"The nodes need C# 9 or later, but the project uses {project.Language.ToDisplayString()}; "
                    + "set <LangVersion> in the project file");
        }
        Dictionary<string, FieldType> bound = file.Bindings.ToDictionary(each => each.AsdlName, each => each.Type!);
        return plan with { Nodes = NodeSetBuilder.Build(schema, file.Namespace, file.IsPublic, bound) };
    }

    /// <summary>Of the schemas that want one namespace, the first by path has it.</summary>
    public Plan Among(EquatableArray<(string Path, string? Namespace)> claims)
    {
        if (Nodes is null)
            return this;
        // Case does not count, because the names of the generated files hold the namespace.
        string[] rivals =
        [
            .. claims.Where(claim => Nodes.Namespace.Equals(claim.Namespace, StringComparison.OrdinalIgnoreCase))
                .Select(claim => claim.Path).OrderBy(path => path, StringComparer.Ordinal),
        ];
        if (rivals.Length == 1 || (rivals[0] == Path && rivals[1] != Path))
            return this;
        return Refuse(Rules.NameClash, rivals[0] == Path
            ? "The file is in AdditionalFiles twice"
            : $"The nodes of '{System.IO.Path.GetFileName(rivals[0])}' are also in the namespace '{Nodes.Namespace}'; "
                + "give one of the two files its own Namespace");
    }

    /// <summary>The plan if a referenced schema serves instead of this one or is in its way, or else null.</summary>
    private Plan? Beside(ReferencedSchema other, SchemaFile file, Schema schema)
    {
        bool sharesNamespace = other.Namespace == file.Namespace;
        if ((file.HasOwnNamespace && !sharesNamespace)
            || SchemaParser.Parse(other.Fingerprint, new ProblemList()) is not { } theirs)
            return null;

        SchemaDifference? difference = SchemaComparer.FirstDifference(schema, theirs);
        if (file.Bindings.Count > 0)
            difference ??= new SchemaDifference(Place, "this one has the setting Types");
        if (difference is null)
        {
            return Refuse(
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
        this with { Nodes = null, Problems = Problems.Append(new Problem(rule, Place, message)).ToEquatable() };
}
