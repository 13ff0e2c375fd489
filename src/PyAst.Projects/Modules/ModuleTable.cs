using System.Collections.Concurrent;
using PyAst.Analysis;

namespace PyAst.Projects.Modules;

/// <summary>Finds the module that an import names, as Python's path finder does. It reads no file to do so.</summary>
/// <remarks>A stem is a module's full path without its extension, or a package's folder.</remarks>
internal sealed class ModuleTable
{
    private static readonly WordSearch SharedPackage = new("extend_path", "declare_namespace");

    private readonly Dictionary<string, ProjectModule> _byPath = [], _byStem = [];
    private readonly HashSet<string> _folders = [];

    /// <summary>The last part of every module's name. Most names that are imported are none of these.</summary>
    private readonly HashSet<string> _lastNames = [];

    /// <summary>For each name, the roots that have a module or a folder of it, in the order of search.</summary>
    private readonly Dictionary<string, List<string>> _rootsWith = [];
    private readonly ConcurrentDictionary<(string Name, string Folder), ProjectModule> _namespaces = new();
    private readonly ConcurrentDictionary<ProjectModule, bool> _isShared = new();
    private readonly ConcurrentDictionary<ProjectModule, ProjectModule?> _parents = new();
    private readonly ConcurrentDictionary<(object?, int, string), ProjectModule?> _found = new();

    public ModuleTable(IReadOnlyList<ProjectFile> files, RootSet roots, bool isOnDisk)
    {
        (Roots, IsOnDisk) = (roots, isOnDisk);
        Modules = [.. files.Select(Add)];
        AllRoots = [.. roots.Main.Concat(roots.AreGiven ? [] : Modules.Select(each => each.Place.Root)).Distinct()];
        var order = AllRoots.Select((root, index) => (root, index)).ToDictionary(each => each.root, each => each.index);
        foreach (string stem in _folders.Concat(_byStem.Keys))
        {
            _lastNames.Add(Path.GetFileName(stem));
            if (Path.GetDirectoryName(stem) is not { } folder || !order.ContainsKey(folder))
                continue;
            if (!_rootsWith.TryGetValue(Path.GetFileName(stem), out List<string>? holders))
                _rootsWith[Path.GetFileName(stem)] = holders = [];
            holders.Add(folder);
        }

        foreach (List<string> holders in _rootsWith.Values)
            holders.Sort((first, second) => order[first].CompareTo(order[second]));
    }

    /// <summary>A module for each file.</summary>
    public ProjectModule[] Modules { get; }

    public RootSet Roots { get; }

    public string[] AllRoots { get; }

    public bool IsOnDisk { get; }

    public ProjectModule? At(string fullPath) => _byPath.TryGetValue(fullPath, out ProjectModule? found) ? found : null;

    public bool HoldsCode(string folder) => _folders.Contains(folder);

    /// <summary>A module for a file that the project does not list, such as standard input.</summary>
    public ProjectModule Describe(ProjectFile file)
    {
        FolderPlace place = Roots.PlaceOf(file.Folder);
        string last = file.IsPackage && place.Names[0].Length > 0 ? ""
            : file.Kind == FileKind.Notebook ? Path.GetFileName(file.FullPath)
            : Path.GetFileNameWithoutExtension(file.FullPath);
        string[] names = Array.ConvertAll(place.Names, name => Dotted.Join(name, last));
        return new ProjectModule(file, names, file.IsPackage ? [place.Path] : [], place);
    }

    /// <summary>The module that an import names; null if it is not the project's.</summary>
    /// <param name="importer">The module that holds the import; null for a name that the user gives.</param>
    /// <param name="target">What it asks for. The attribute is not looked at.</param>
    public ProjectModule? Find(ProjectModule? importer, ImportTarget target)
    {
        // All the packages under one root find the same modules by their full names.
        object? viewpoint =
            target.Level == 0 && importer is { Place.IsInPackage: true } ? importer.Place.Root : importer?.Place;
        if (_found.TryGetValue((viewpoint, target.Level, target.Module), out ProjectModule? found))
            return found;
        return _found[(viewpoint, target.Level, target.Module)] =
            FindNearest(importer, target, out string rest) is { } module && rest.Length == 0 ? module : null;
    }

    /// <summary>The longest start of an import's name that is a module, and the rest of the name.</summary>
    public ProjectModule? FindNearest(ProjectModule? importer, ImportTarget target, out string rest)
    {
        rest = target.Module;
        ProjectModule? module;
        if (target.Level > 0)
        {
            string? folder = FullPaths.Upwards(importer?.Place.Path).Skip(target.Level - 1).FirstOrDefault();
            module = folder is null ? null : PackageAt(folder);
        }
        else
        {
            (string top, string others) = Dotted.SplitFirst(rest);
            module = FindTop(importer, top);
            rest = module is null ? rest : others;
        }

        while (module is not null && Dotted.SplitFirst(rest) is (not "" and var name, var others)
            && FindChild(module, name) is { } child)
        {
            (module, rest) = (child, others);
        }

        return module;
    }

    public ProjectModule? FindChild(ProjectModule package, string name)
    {
        if (!package.IsPackage || !_lastNames.Contains(name))
            return null;
        return FindIn(package.Folders, name, package.FullName)
            ?? (IsShared(package) ? FindIn(PortionsOf(package.FullName), name, package.FullName) : null);
    }

    /// <summary>The package whose <c>__init__</c> runs before a module; null at the top.</summary>
    public ProjectModule? ParentOf(ProjectModule module) =>
        _parents.TryGetValue(module, out ProjectModule? parent) ? parent : _parents[module] = FindParent(module);

    /// <summary>The module that imports get in place of this one: for a stub, the code beside it.</summary>
    public ProjectModule Imported(ProjectModule module) =>
        module is { Kind: FileKind.Stub, File: { } file } && At(file.FullPath[..^1]) is { } code ? code : module;

    /// <summary>Whether a package has a submodule that cannot be read: compiled, or one that git ignores.</summary>
    public bool HasUnlisted(ProjectModule package, string name) => IsOnDisk && package.Folders.Any(folder =>
    {
        try
        {
            return Directory.EnumerateFileSystemEntries(folder).Select(Path.GetFileName).Any(entry =>
                Dotted.IsWithin(entry!, name) && (entry == name || Path.GetExtension(entry)
                    is ".py" or ".pyc" or ".so" or ".pyd" or ".pyx" or ".c" or ".cpp"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    });

    /// <summary>Code beats a stub, and then a package beats a module.</summary>
    private static int Rank(ProjectModule module) =>
        (module.Kind == FileKind.Stub ? 0 : 2) + (module.IsPackage ? 1 : 0);

    private ProjectModule Add(ProjectFile file)
    {
        ProjectModule module = _byPath[file.FullPath] = Describe(file);
        if (Path.GetExtension(file.FullPath) is not (".py" or ".pyi"))
            return module;
        string stem = file.IsPackage ? module.Place.Path : Path.ChangeExtension(file.FullPath, null);
        if (!_byStem.TryGetValue(stem, out ProjectModule? rival) || Rank(module) > Rank(rival))
            _byStem[stem] = module;
        for (string? folder = module.Place.Path; folder is not null && _folders.Add(folder);)
            folder = Path.GetDirectoryName(folder);
        return module;
    }

    /// <summary>The package that a folder is, be it a namespace; null for a root.</summary>
    public ProjectModule? PackageAt(string folder)
    {
        if (_byStem.TryGetValue(folder, out ProjectModule? package) && package.IsPackage)
            return package;
        string? name = Array.Find(Roots.PlaceOf(folder).Names, static each => each.Length > 0);
        return name is null ? null : Namespace(name, [.. PortionsOf(name).Prepend(folder).Distinct()]);
    }

    private ProjectModule? FindParent(ProjectModule module) =>
        !module.FullName.Contains('.') || module.Kind == FileKind.Notebook ? null
            : PackageAt(module.IsPackage ? Path.GetDirectoryName(module.Place.Path)! : module.Place.Path);

    private ProjectModule? FindTop(ProjectModule? importer, string name)
    {
        if (StandardModules.BeatsFiles(name))
            return null;
        IEnumerable<string> roots = _rootsWith.TryGetValue(name, out List<string>? holders) ? holders : [];
        bool isStandard = StandardModules.Has(name);
        if (isStandard)
            roots = roots.Where(root => Roots.Main.Contains(root) && (Roots.AreGiven || !_byStem.ContainsKey(root)));
        if (importer is not null && (!Roots.AreGiven || Roots.Main.Contains(importer.Place.Root)))
            roots = Roots.AreGiven ? roots.Append(importer.Place.Root) : roots.Prepend(importer.Place.Root);

        // A script, or a test under pytest, also sees the files beside it.
        if (importer is { Place.IsInPackage: false } && !isStandard)
            roots = roots.Append(importer.Place.Path);
        ProjectModule? found = FindIn([.. roots.Distinct()], name, "");
        return isStandard && found?.File is not { Kind: FileKind.Module } ? null : found;
    }

    /// <summary>A module in any of some folders beats a namespace package, which takes in all of them.</summary>
    private ProjectModule? FindIn(IReadOnlyList<string> folders, string name, string parent)
    {
        List<string>? portions = null;
        ProjectModule? stub = null;
        foreach (string folder in folders)
        {
            string stem = Path.Combine(folder, name);
            if (_byStem.TryGetValue(stem, out ProjectModule? module) && module.Kind == FileKind.Module)
                return module;
            stub ??= module;
            if (_folders.Contains(stem))
                (portions ??= []).Add(stem);
        }

        return stub ?? (portions is null ? null : Namespace(Dotted.Join(parent, name), [.. portions]));
    }

    private ProjectModule Namespace(string name, string[] folders) => _namespaces.GetOrAdd(
        (name, folders.OrderBy(static folder => folder, StringComparer.Ordinal).First()),
        _ => new ProjectModule(null, [name], folders, Roots.PlaceOf(folders[0])));

    private string[] PortionsOf(string name) =>
        _rootsWith.TryGetValue(Dotted.SplitFirst(name).First, out List<string>? roots)
            ? [.. roots.Select(root => Path.Combine([root, .. name.Split('.')])).Where(_folders.Contains)]
            : [];

    /// <summary>Whether a regular package looks for submodules under other roots too.</summary>
    private bool IsShared(ProjectModule package) => package.File is not null && _isShared.GetOrAdd(
        package, _ => PortionsOf(package.FullName).Length > 1
            && package.File.Read(bytes => SharedPackage.MayBeIn(bytes.Span, package.Kind)));
}
