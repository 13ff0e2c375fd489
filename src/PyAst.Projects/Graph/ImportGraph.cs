using System.Collections.Concurrent;
using PyAst.Projects.Exports;
using PyAst.Projects.Graph;
using PyAst.Projects.Modules;

namespace PyAst.Projects;

/// <summary>Which module imports which. A module is read when its imports are first needed.</summary>
public sealed class ImportGraph
{
    private readonly ProjectNames _project;
    private readonly ConcurrentDictionary<ProjectModule, ImportEdge[]> _edges = new();

    internal ImportGraph(ProjectNames project) => _project = project;

    /// <summary>
    /// What a module imports: its own packages, and then its imports in source order, each after the packages that it
    /// is the first to need.
    /// </summary>
    public IReadOnlyList<ImportEdge> GetImports(ProjectModule module)
    {
        ArgumentNullException.ThrowIfNull(module);
        return _edges.TryGetValue(module, out ImportEdge[]? edges)
            ? edges
            : _edges[module] = new EdgeReader(_project, module).Read();
    }

    /// <summary>Reads the imports of some modules now, many at once, and reports progress.</summary>
    public void Load(IEnumerable<ProjectModule> modules) =>
        _project.Options.Run([.. modules.Where(module => !_edges.ContainsKey(module))], GetImports);

    /// <summary>The cycles of eager and optional imports that have a chosen module, and how each fails.</summary>
    /// <remarks>That a module's own packages run before it makes no cycle.</remarks>
    public IReadOnlyList<ImportCycle> FindCycles()
    {
        ProjectModule[] chosen = Array.FindAll(_project.Table.Modules, static each => each.IsChosen);
        Load(chosen);
        List<List<ProjectModule>> cycles = Components.Find(chosen, Named, TakesFromItself)
            .FindAll(each => each.Exists(static module => module.IsChosen));
        Dictionary<ProjectModule, List<ProjectModule>> cycleOf = [];
        cycles.ForEach(cycle => cycle.ForEach(module => cycleOf[module] = cycle));
        Dictionary<List<ProjectModule>, ImportFailure> failures = [];
        foreach (List<ProjectModule> group in GroupsOf(cycleOf.Keys))
        {
            _project.Options.Run(group, static module => module.File?.Summary);
            int left = group.Where(cycleOf.ContainsKey).Select(module => cycleOf[module]).Distinct().Count();
            ProjectModule? previous = null;
            foreach (ImportFailure failure in new Rehearsal(_project, group, false, static _ => true).FindFailures())
            {
                // Python stops at the first place that raises.
                bool isFirst = failure.First != previous;
                previous = failure.First;
                if (isFirst && cycleOf.TryGetValue(failure.Where!, out var cycle) && failures.TryAdd(cycle, failure)
                    && --left == 0)
                    break;
            }
        }

        IEnumerable<List<ProjectModule>> byName = cycles.Where(each => each.Count > 1 || failures.ContainsKey(each))
            .OrderBy(static each => each[0].FullName, StringComparer.Ordinal);
        return [.. byName.Select(each => new ImportCycle(each, WayRound(each), failures.GetValueOrDefault(each)))];
    }

    /// <summary>
    /// The modules that a change to some files may affect: they, what imports them in any way, and what lies below an
    /// affected <c>conftest.py</c>.
    /// </summary>
    /// <param name="paths">Files or folders. One that has been deleted affects what still imports it.</param>
    public IReadOnlyList<ProjectModule> FindAffected(params IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        ProjectModule[] modules = _project.Table.Modules;
        Load(modules);
        ILookup<ProjectModule, ProjectModule> importers = modules
            .SelectMany(module =>
                GetImports(module).Where(static edge => edge.Module is not null).Select(edge => (edge.Module!, module)))
            .ToLookup(static each => each.Item1, static each => each.module);
        HashSet<ProjectModule> affected = [];
        var pending =
            new Queue<ProjectModule>(paths.SelectMany(path => ModulesAt(FullPaths.Of(path))).Where(affected.Add));
        while (pending.Count > 0)
        {
            ProjectModule module = pending.Dequeue();
            IEnumerable<ProjectModule> next = importers[module].Append(_project.Table.Imported(module));
            if (Path.GetFileName(module.Path) == "conftest.py")
                next = next.Concat(TestsBelow(module.Place.Path));
            foreach (ProjectModule each in next.Where(affected.Add))
                pending.Enqueue(each);
        }

        return Array.FindAll(modules, affected.Contains);
    }

    /// <summary>Each place that raises, or misses a name, for each module that may be imported first.</summary>
    /// <param name="modules">Only the cycles that hold one of these are tried.</param>
    /// <param name="reads">Whether a module's reads count, besides its imports.</param>
    internal IEnumerable<ImportFailure> FindAllFailures(
        IEnumerable<ProjectModule> modules, Func<ProjectModule, bool> reads) =>
        GroupsOf(modules).SelectMany(group => new Rehearsal(_project, group, isStrict: true, reads).FindFailures());

    /// <summary>The groups that hold some modules, where a module also leads to its own packages.</summary>
    private List<List<ProjectModule>> GroupsOf(IEnumerable<ProjectModule> modules)
    {
        HashSet<ProjectModule> wanted = [.. modules];
        return Components.Find(wanted, Loaded, TakesFromItself).FindAll(group => group.Exists(wanted.Contains));
    }

    /// <summary>The shortest cycle, which has no edge. A package that takes its own submodules makes none.</summary>
    private bool TakesFromItself(ProjectModule module) => Array.Exists(module.File?.Imports ?? [], import =>
        import is { RunsOnImport: true, IsStar: false } && _project.Table.Find(module, import.Target) == module
        && Array.Exists(import.Names, each => _project.Table.FindChild(module, each.Name) is null));

    private IEnumerable<ProjectModule> Loaded(ProjectModule module) =>
        GetImports(module).Where(static edge => edge.RunsOnImport).Select(static edge => edge.Module)
            .OfType<ProjectModule>();

    /// <summary>What a module loads, less the packages that have started before it unless it names them.</summary>
    private IEnumerable<ProjectModule> Named(ProjectModule module) => GetImports(module)
        .Where(edge => edge is { RunsOnImport: true, Module: { } other }
            && !(edge.IsImplicit && FullPaths.IsIn(module.Place.Path, other.Place.Path)))
        .Select(static edge => edge.Module!);

    private List<ProjectModule> WayRound(List<ProjectModule> cycle)
    {
        if (cycle.Count == 1)
            return cycle;
        HashSet<ProjectModule> members = [.. cycle];
        Dictionary<ProjectModule, ProjectModule> cameFrom = [];
        for (var pending = new Queue<ProjectModule>([cycle[0]]); !cameFrom.ContainsKey(cycle[0]);)
        {
            ProjectModule module = pending.Dequeue();
            foreach (ProjectModule next in Named(module)
                .Where(each => each != module && members.Contains(each) && !cameFrom.ContainsKey(each)))
            {
                cameFrom[next] = module;
                pending.Enqueue(next);
            }
        }

        List<ProjectModule> way = [cameFrom[cycle[0]]];
        while (way[^1] != cycle[0])
            way.Add(cameFrom[way[^1]]);
        way.Reverse();
        return way;
    }

    private IEnumerable<ProjectModule> TestsBelow(string folder) => _project.Table.Modules.Where(module =>
        FullPaths.IsIn(module.Place.Path, folder) && module.IsTest);

    private IEnumerable<ProjectModule> ModulesAt(string path)
    {
        if (_project.Table.At(path) is { } module)
            return [module];
        if (!FileListing.IsCode(path))
            return _project.Table.Modules.Where(each => FullPaths.IsIn(each.Place.Path, path));
        ProjectModule gone = _project.Table.Describe(new ProjectFile(path, path));
        IEnumerable<ProjectModule> importers = _project.Table.Modules.Where(each => each.File!.Imports.Any(import =>
            _project.Steps.Start(each, import.Target, "").Names.Any(name => gone.Names.Any(own =>
                Dotted.IsWithin(name, own) || import.Names.Any(taken => $"{name}.{taken.Name}" == own)))));
        return Path.GetFileName(path) == "conftest.py" ? importers.Concat(TestsBelow(gone.Place.Path)) : importers;
    }
}
