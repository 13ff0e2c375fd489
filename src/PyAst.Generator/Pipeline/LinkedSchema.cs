using PyAst.Generator.Checking;
using PyAst.Generator.Linking;
using PyAst.Generator.Naming;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Pipeline;

/// <summary>Every schema of a project, and all that is wrong with their files.</summary>
internal sealed record LinkedProject(EquatableArray<LinkedSchema> Schemas, EquatableArray<Problem> Problems)
{
    public static LinkedProject Of(IEnumerable<SchemaFile> listed)
    {
        var problems = new ProblemList();
        Dictionary<string, SchemaFile> files =
            listed.GroupBy(file => file.Path).ToDictionary(copies => copies.Key, copies => copies.First());
        SchemaFile[] ordered = [.. files.Values.OrderBy(file => file.Path, StringComparer.Ordinal)];
        List<List<Module>> groups = ModuleGraph.Group(ordered.SelectMany(file => file.Modules), problems);
        ILookup<string, List<Module>> byFile = groups.ToLookup(group => group[0].Path);
        List<Problem> all = [.. ordered.SelectMany(file => file.Problems), .. problems.All];
        List<LinkedSchema> schemas = [];
        foreach (List<Module> group in groups)
        {
            problems = new ProblemList();
            schemas.Add(LinkedSchema.Of(group, files, sharesFile: byFile[group[0].Path].Count() > 1, problems));
            all.AddRange(problems.All);
        }
        return new LinkedProject(schemas.ToEquatable(), all.ToEquatable());
    }
}

/// <summary>A checked schema, with all that it imports, and with its settings.</summary>
internal sealed record LinkedSchema(
    Schema Schema, string Namespace, bool HasOwnNamespace, bool IsPublic, EquatableArray<Binding> Bindings)
{
    public static LinkedSchema Of(
        List<Module> modules, Dictionary<string, SchemaFile> project, bool sharesFile, ProblemList problems)
    {
        SchemaFile[] files =
        [
            .. modules.Concat(modules.SelectMany(module => module.Imports.Values).OfType<Module>())
                .Select(module => module.Path).Distinct().Select(path => project[path]),
        ];
        EquatableArray<Binding> bindings = MergeBindings(files, problems);
        string[] bound = [.. bindings.Select(binding => binding.AsdlName)];
        Schema schema = SchemaChecker.Check(Linker.Link(modules, bound, problems), bound, problems);

        // An imported file may be the only one to name a namespace, but the main module's has the first say.
        SchemaFile home = files.FirstOrDefault(file => file.HasOwnNamespace) ?? files[0];
        string @namespace = home.HasOwnNamespace && !sharesFile
            ? home.Namespace
            : $"{home.Namespace}.{Identifiers.Escape(Identifiers.Pascal(schema.Name))}".TrimStart('.');
        return new LinkedSchema(schema, @namespace, home.HasOwnNamespace, files.All(file => file.IsPublic), bindings);
    }

    private static EquatableArray<Binding> MergeBindings(SchemaFile[] files, ProblemList problems)
    {
        Dictionary<string, Binding> bindings = [];
        foreach (SchemaFile file in files)
        {
            foreach (Binding binding in file.Bindings)
            {
                if (!bindings.TryGetValue(binding.AsdlName, out Binding? first))
                {
                    bindings.Add(binding.AsdlName, binding);
                }
                else if (first.Type != binding.Type)
                {
                    problems.Add(
                        Rules.BadSetting,
                        file.Modules[0].Place,
                        $"Types binds '{binding.AsdlName}' to '{binding.TypeText}', but to '{first.TypeText}' in "
                            + "a file that imports join to this one");
                }
            }
        }
        return bindings.Values.ToEquatable();
    }
}
