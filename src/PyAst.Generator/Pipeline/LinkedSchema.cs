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
        List<ModuleGroup> groups = ModuleGraph.Group(
            ordered.SelectMany(file => file.Modules),
            module => files[module.Path] is { HasOwnNamespace: true } file ? file.Namespace : null,
            problems);
        ILookup<string, ModuleGroup> byFile = groups.ToLookup(group => group.Modules[0].Path);
        List<Problem> all = [.. ordered.SelectMany(file => file.Problems), .. problems.All];
        List<LinkedSchema> schemas = [];
        foreach (ModuleGroup group in groups)
        {
            problems = new ProblemList();
            bool sharesFile = byFile[group.Modules[0].Path].Count() > 1;
            schemas.Add(LinkedSchema.Of(group, files, sharesFile, problems));
            all.AddRange(problems.All);
        }
        return new LinkedProject(schemas.ToEquatable(), all.ToEquatable());
    }
}

/// <summary>A checked schema, with all that it imports, and with its settings.</summary>
internal sealed record LinkedSchema(
    Schema Schema, string Namespace, bool HasOwnNamespace, bool IsPublic, EquatableArray<TypeBinding> Bindings)
{
    /// <inheritdoc cref="SchemaFile.MapsFrom"/>
    public EquatableArray<string> MapsFrom { get; init; }

    public static LinkedSchema Of(
        ModuleGroup group, Dictionary<string, SchemaFile> project, bool sharesFile, ProblemList problems)
    {
        List<Module> modules = group.Modules;
        SchemaFile[] files =
        [
            .. modules.Concat(modules.SelectMany(module => module.Imports.Values).OfType<Module>())
                .Select(module => module.Path).Distinct().Select(path => project[path]),
        ];
        EquatableArray<TypeBinding> bindings = MergeBindings(files, problems);
        string[] bound = [.. bindings.Select(binding => binding.AsdlName)];
        Schema schema = SchemaChecker.Check(Linker.Link(modules, bound, problems), bound, problems);

        // An imported file may be the only one to name a namespace, but the main module's has the first say.
        SchemaFile home = group.IsDivided ? files[0] : files.FirstOrDefault(file => file.HasOwnNamespace) ?? files[0];
        string @namespace = home.HasOwnNamespace && !sharesFile
            ? home.Namespace
            : $"{home.Namespace}.{Identifiers.Escape(Identifiers.Pascal(schema.Name))}".TrimStart('.');
        return new LinkedSchema(schema, @namespace, home.HasOwnNamespace, files.All(file => file.IsPublic), bindings)
        {
            // Where one file holds both ends of a pass, its setting is for the other end.
            MapsFrom = (group.IsDivided ? [home] : files).SelectMany(file => file.MapsFrom).Distinct()
                .Where(name => !sharesFile || name != schema.Name).ToEquatable(),
        };
    }

    private static EquatableArray<TypeBinding> MergeBindings(SchemaFile[] files, ProblemList problems)
    {
        Dictionary<string, TypeBinding> bindings = [];
        foreach (SchemaFile file in files)
        {
            foreach (TypeBinding binding in file.Bindings)
            {
                if (!bindings.TryGetValue(binding.AsdlName, out TypeBinding? first))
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
