using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Graph;

/// <summary>Turns the imports that one module writes into the modules that they load.</summary>
internal sealed class EdgeReader(ProjectNames project, ProjectModule module)
{
    private readonly List<ImportEdge> _edges = [];

    /// <summary>The surest way in which each package is known to be loaded already.</summary>
    private readonly Dictionary<ProjectModule, ImportKind> _loaded = new() { [module] = ImportKind.Eager };

    private ModuleTable Table => project.Table;

    public ImportEdge[] Read()
    {
        bool isStub = module.Kind == FileKind.Stub;
        AddParents(module, new WrittenImport(0, "", [], isStub ? ImportKind.Typing : ImportKind.Eager, At: 0));
        foreach (WrittenImport import in module.File?.Imports ?? [])
        {
            if (Table.Find(module, import.Target) is { } source)
                AddFound(source, import);
            else
                AddUnfound(import);
        }

        return [.. _edges];
    }

    private static ImportEdge EdgeTo(ProjectModule target, WrittenImport import, bool isImplicit) =>
        new(target.FullName, target, import.Line, import.Kind)
        {
            IsImplicit = isImplicit,
            RunsOnImport = import.RunsOnImport,
        };

    private void AddFound(ProjectModule source, WrittenImport import)
    {
        ProjectModule[] submodules = [.. project.Imports.SubmodulesOf(source, import, module)];
        if (import.IsStar || submodules.Length < import.Names.Length || import.Names.Length == 0)
            Add(source, import);
        foreach (ProjectModule submodule in submodules)
            Add(submodule, import);

        // A name that a package does not have was meant to be a submodule.
        foreach ((string name, _) in source.IsPackage && !import.IsStar ? import.Names : [])
        {
            if (Table.FindChild(source, name) is null && IsLacking(source, name) && IsAbsent(source, name, import))
                _edges.Add(new ImportEdge($"{source}.{name}", null, import.Line, import.Kind) { IsMissing = true });
        }
    }

    private void AddUnfound(WrittenImport import)
    {
        (string name, bool isMissing) = (import.Target.ToString(), import.Level > 0);
        if (Table.FindNearest(module, import.Target, out string rest) is { } nearest)
        {
            AddParents(nearest, import);
            bool isLoaded = _loaded.TryGetValue(nearest, out ImportKind known) && known == ImportKind.Eager;
            if (nearest.File is not null && !isLoaded)
                _edges.Add(EdgeTo(nearest, import, isImplicit: true));
            name = Dotted.Join(nearest.FullName, rest);
            isMissing = IsAbsent(nearest, Dotted.SplitFirst(rest).First, import);
        }

        _edges.Add(new ImportEdge(name, null, import.Line, import.Kind) { IsMissing = isMissing });
    }

    private void Add(ProjectModule target, WrittenImport import)
    {
        AddParents(target, import);
        if (import.Kind == ImportKind.Eager)
            _loaded[target] = ImportKind.Eager;
        if (target != module)
            _edges.Add(EdgeTo(target, import, isImplicit: false));
    }

    private void AddParents(ProjectModule target, WrittenImport import)
    {
        int end = _edges.Count;
        for (ProjectModule? parent = Table.ParentOf(target); parent is not null; parent = Table.ParentOf(parent))
        {
            // One guarded import says nothing of whether another runs.
            if (_loaded.TryGetValue(parent, out ImportKind known) && known <= import.Kind
                && (known, import.Kind) is not (ImportKind.Optional, ImportKind.Optional))
            {
                continue;
            }

            _loaded[parent] = import.Kind;
            if (parent.File is not null)
                _edges.Insert(end, EdgeTo(parent, import, isImplicit: true));
        }
    }

    /// <summary>Most names are plain to see, which spares following them.</summary>
    private bool IsLacking(ProjectModule package, string name) => package.File is not { } file
        || (!file.PlainlyHas(name)
            && project.Follower.Follow(new Step(package, name)) is { IsMissing: true, CertainSteps.Length: 1 });

    /// <summary>
    /// A namespace at the top may have other portions installed, and a module may put anything in its place.
    /// </summary>
    private bool IsAbsent(ProjectModule package, string name, WrittenImport import) =>
        (package.Place.IsInPackage || package.File is not null || import.Level > 0)
        && !Table.HasUnlisted(package, name)
        && (package.IsPackage || project.Exports.Has(package, name) == Certainty.No);
}
