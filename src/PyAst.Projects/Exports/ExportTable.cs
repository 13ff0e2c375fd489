using System.Collections.Concurrent;
using PyAst.Analysis;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Exports;

/// <summary>What each module has once it has run, and what <c>import *</c> takes from it.</summary>
internal sealed class ExportTable(ModuleTable table)
{
    /// <summary>Python's own recursion limit ends a chain of imports before this.</summary>
    private const int MostNestedStars = 400;

    private readonly ConcurrentDictionary<(ProjectModule, string), Certainty> _starBinds = new();
    private readonly ConcurrentDictionary<ProjectModule, ExportList?> _lists = new();

    /// <summary>The ways in which a module's own code may bind a name, less the stars that do not.</summary>
    /// <param name="module">The module.</param>
    /// <param name="name">The name.</param>
    /// <param name="handsBack">Tells the stars that may give the module what it had, and so hide nothing.</param>
    public Global Lookup(ProjectModule module, string name, Func<GlobalSource, bool>? handsBack = null) =>
        Lookup(module, name, null, handsBack);

    /// <summary>
    /// Whether <c>from module import *</c> binds a name. One outside the project, which is null, may.
    /// </summary>
    public Certainty StarBinds(ProjectModule? module, string name) => StarBinds(module, name, null);

    /// <summary>A module's <c>__all__</c>; null if it has none.</summary>
    public ExportList? ListOf(ProjectModule module) => ListOf(module, []);

    /// <summary>Every name that a module may have, but for those that come from outside by a star.</summary>
    public IEnumerable<string> CandidatesOf(ProjectModule module)
    {
        HashSet<ProjectModule> seen = [module];
        HashSet<string> names = [];
        for (var pending = new Queue<ProjectModule>([module]); pending.Count > 0;)
        {
            if (pending.Dequeue() is not { File: { } file } each)
                continue;
            foreach (string name in file.Summary.Globals.Keys.Concat(
                ListOf(each)?.Names.Keys ?? Enumerable.Empty<string>())
                .Concat(SubmodulesImportedBy(each)).Where(names.Add))
            {
                yield return name;
            }

            foreach (GlobalSource star in file.Summary.Stars)
            {
                if (table.Find(each, star.Target!.Value) is { } source && seen.Add(source))
                    pending.Enqueue(source);
            }
        }
    }

    /// <summary>Whether a module's code is sure to give it a name, or to load its submodule of that name.</summary>
    public Certainty Has(ProjectModule module, string name) => Has(module, name, null);

    private Certainty Has(ProjectModule module, string name, Query? query)
    {
        Global global = Lookup(module, name, query, null);
        if (!global.MayBeUnbound)
            return Certainty.Yes;
        if (table.FindChild(module, name) is not null)
            return SubmodulesImportedBy(module).Contains(name) ? Certainty.Yes : Certainty.Maybe;
        return global.Origins.Length > 0 || module.File?.Summary.Openness is not null ? Certainty.Maybe : Certainty.No;
    }

    private IEnumerable<string> SubmodulesImportedBy(ProjectModule package)
    {
        foreach (WrittenImport import in package is { IsPackage: true, File: { } file } ? file.Imports : [])
        {
            ProjectModule? each = import.Kind == ImportKind.Eager ? table.Find(package, import.Target) : null;
            while (each is not null)
            {
                ProjectModule? parent = table.ParentOf(each);
                if (parent == package)
                    yield return Dotted.SplitLast(each.FullName).Last;
                each = parent;
            }
        }
    }

    private Global Lookup(ProjectModule module, string name, Query? query, Func<GlobalSource, bool>? handsBack)
    {
        if (module.File?.GlobalOf(name) is not { } global)
            return new Global([], true, []);
        if (global.Origins is not [.., { IsStar: true }])
            return global;
        bool mayBeUnbound = global.MayBeUnbound;
        var isGone = new bool[global.Origins.Length];
        for (int index = isGone.Length - 1; index >= 0 && global.Origins[index] is { IsStar: true } star; index--)
        {
            Certainty binds =
                isGone[index] ? Certainty.No : StarBinds(table.Find(module, star.Target!.Value), name, query);
            isGone[index] = binds == Certainty.No;
            if (binds != Certainty.Yes || handsBack?.Invoke(star) == true)
                continue;
            mayBeUnbound &= !star.Settles;
            foreach (int hidden in star.Hides)
                isGone[hidden] = true;
        }

        GlobalSource[] left = [.. global.Origins.Where((_, index) => !isGone[index])];
        return global with { Origins = left, MayBeUnbound = mayBeUnbound };
    }

    private Certainty StarBinds(ProjectModule? module, string name, Query? query)
    {
        if (module is null)
            return Certainty.Maybe;
        if (_starBinds.TryGetValue((module, name), out Certainty binds))
            return binds;
        query ??= new Query();
        if (query.Seen.TryGetValue(module, out binds) || query.Depth == MostNestedStars)
        {
            query.IsCut = true;
            return query.Seen.ContainsKey(module) ? binds : Certainty.Maybe;
        }

        // A star that leads back to a module adds nothing to it.
        query.Seen[module] = Certainty.No;
        query.Depth++;
        query.Seen[module] = binds = ListOf(module) switch
        {
            null => name is ['_', ..] ? Certainty.No : Has(module, name, query),
            var list when list.Names.TryGetValue(name, out bool isSure) => isSure ? Certainty.Yes : Certainty.Maybe,
            { Computed: not null } when Has(module, name, query) != Certainty.No
                || module.File!.Summary.Globals.ContainsKey("__getattr__") => Certainty.Maybe,
            _ => Certainty.No,
        };
        query.Depth--;

        // An answer from within a cycle depends on where the cycle was entered.
        if (!query.IsCut)
            _starBinds[(module, name)] = binds;
        return binds;
    }

    private ExportList? ListOf(ProjectModule module, HashSet<ProjectModule> open)
    {
        if (module.File?.Summary is not { ExportSteps: { } steps } summary)
            return null;
        if (_lists.TryGetValue(module, out ExportList? known))
            return known;
        if (open.Count == MostNestedStars || !open.Add(module))
            return null;
        Dictionary<string, bool> names = [];
        ProjectNote? computed = summary.ComputedListLine is { } line ? Computed(module, line) : null;
        foreach (ExportStep step in steps)
        {
            if (step.From is not { } source)
            {
                Apply(names, step);
            }
            else if (Dotted.SplitLast(
                Dotted.Join(Dotted.Join(source.Module, source.Attribute), step.Name)) is (var owner, "__all__")
                && table.Find(module, source with { Module = owner }) is { } other && ListOf(other, open) is { } list)
            {
                computed ??= list.Computed;
                foreach (KeyValuePair<string, bool> each in list.Names)
                    Apply(names, new ExportStep(each.Key, each.Value && step.IsSure));
            }
            else
            {
                computed ??= Computed(module, Moment.LineOf(summary["__all__"].Origins.FirstOrDefault()?.At ?? 0));
            }
        }

        open.Remove(module);
        return _lists[module] = new ExportList(names, computed);
    }

    private static ProjectNote Computed(ProjectModule module, int line) =>
        new(module.Path, line, 0, $"only a run can tell what is in the __all__ of {module}");

    private static void Apply(Dictionary<string, bool> names, ExportStep step)
    {
        bool isThere = names.TryGetValue(step.Name, out bool isSure);
        if (!step.Removes)
            names[step.Name] = isSure || step.IsSure;
        else if (step.IsSure)
            names.Remove(step.Name);
        else if (isThere)
            names[step.Name] = false;
    }

    /// <summary>The modules that one question about one name has passed through.</summary>
    private sealed class Query
    {
        public Dictionary<ProjectModule, Certainty> Seen { get; } = [];

        public int Depth { get; set; }

        public bool IsCut { get; set; }
    }
}

/// <summary>A module's <c>__all__</c>.</summary>
/// <param name="Names">Each name that is known, and whether it is there in every run.</param>
/// <param name="Computed">The place from which it may have others; null if it has none.</param>
internal sealed record ExportList(Dictionary<string, bool> Names, ProjectNote? Computed);
