using PyAst.Generator.Checking;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Linking;

/// <summary>A module in a project, with the modules that its imports stand for.</summary>
internal sealed class Module(Schema schema)
{
    public Schema Schema => schema;

    public string Path => schema.Place.Path;

    /// <summary>By alias. An import that was not found is null, and has been reported.</summary>
    public Dictionary<string, Module?> Imports { get; } = [];

    public List<Module> Importers { get; } = [];
}

/// <summary>The modules of one schema. The first is its main one.</summary>
/// <param name="Modules">The modules.</param>
/// <param name="IsDivided">Whether it shares modules with another schema, and so takes no namespace from them.</param>
internal sealed record ModuleGroup(List<Module> Modules, bool IsDivided);

/// <summary>Finds which modules of a project belong together.</summary>
internal static class ModuleGraph
{
    /// <summary>
    /// The schemas: the sets of modules that imports join, divided where they name several namespaces.
    /// A primitive module has no nodes to share, so it joins nothing.
    /// </summary>
    /// <param name="schemas">Every module of the project, in order.</param>
    /// <param name="namespaceOf">The <c>Namespace</c> setting of a module's file, or null.</param>
    /// <param name="problems">Where to report bad imports.</param>
    public static List<ModuleGroup> Group(
        IEnumerable<Schema> schemas, Func<Module, string?> namespaceOf, ProblemList problems)
    {
        Module[] modules = [.. schemas.Select(schema => new Module(schema))];
        ILookup<string, Module> byName = modules.ToLookup(module => module.Schema.Name);
        foreach (Module module in modules)
        {
            foreach (Import import in module.Schema.Imports)
                Connect(module, import, Find(import, module, byName, problems), problems);
        }

        HashSet<Module> placed = [.. modules.Where(module => module.Schema.IsPrimitive)];
        List<ModuleGroup> groups = [];
        foreach (Module main in modules.OrderBy(module => module.Importers.Count > 0).Where(placed.Add))
        {
            List<Module> group = [main];
            for (int i = 0; i < group.Count; i++)
                group.AddRange(group[i].Imports.Values.OfType<Module>().Concat(group[i].Importers).Where(placed.Add));
            if (group.Select(namespaceOf).OfType<string>().Distinct().Count() > 1)
                groups.AddRange(Divide([.. modules.Intersect(group)], namespaceOf));
            else
                groups.Add(new ModuleGroup(group, IsDivided: false));
        }
        return groups;
    }

    /// <summary>
    /// Each namespace gets its modules and a copy of all that they import. So does each module left over.
    /// </summary>
    private static List<ModuleGroup> Divide(Module[] modules, Func<Module, string?> namespaceOf)
    {
        List<ModuleGroup> groups = [];
        HashSet<Module> placed = [];
        foreach (IGrouping<string?, Module> named in modules.GroupBy(namespaceOf).Where(named => named.Key is not null))
            Add(named.OrderBy(module => module.Importers.Intersect(named).Any()));
        foreach (Module module in modules.OrderBy(module => module.Importers.Count > 0))
        {
            if (!placed.Contains(module))
                Add([module]);
        }
        return groups;

        void Add(IEnumerable<Module> heads)
        {
            List<Module> group = [.. heads];
            HashSet<Module> members = [.. group];
            for (int i = 0; i < group.Count; i++)
            {
                group.AddRange(
                    group[i].Imports.Values.OfType<Module>()
                        .Where(each => !each.Schema.IsPrimitive && members.Add(each)));
            }
            placed.UnionWith(group);
            groups.Add(new ModuleGroup(group, IsDivided: true));
        }
    }

    private static void Connect(Module module, Import import, Module? target, ProblemList problems)
    {
        if (module.Imports.ContainsKey(import.Alias))
        {
            problems.Add(Rules.DefinedTwice, import.Place, $"Two imports have the name '{import.Alias}'");
            return;
        }
        module.Imports.Add(import.Alias, target);
        target?.Importers.Add(module);
    }

    /// <summary>A module of the same file comes first, so that two files may each have one of the name.</summary>
    private static Module? Find(Import import, Module importer, ILookup<string, Module> byName, ProblemList problems)
    {
        IEnumerable<Module> named = byName[import.Name];
        if (named.FirstOrDefault(module => module.Path == importer.Path) is { } near)
            return near;
        if (named.Count() != 1 && !problems.IsFull)
        {
            string suggestion = Misspellings.Suggest(import.Name, byName.Select(namesakes => namesakes.Key));
            problems.Add(Rules.BadImport, import.Place, named.Any()
                ? $"Several files have a module '{import.Name}': "
                    + string.Join(", ", named.Select(module => System.IO.Path.GetFileName(module.Path)))
                : $"No .asdl file in AdditionalFiles has a module '{import.Name}'{suggestion}");
        }
        return named.FirstOrDefault();
    }
}
