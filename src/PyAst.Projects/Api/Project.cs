using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;

namespace PyAst.Projects;

/// <summary>The modules of a Python project, and what their names mean across files.</summary>
/// <remarks>
/// It reads a file when a question first needs it, and keeps a summary, not the tree. So it describes the files as
/// they were: open it anew after changing them. Threads may share it.
/// </remarks>
/// <example><code>
/// Project project = Project.Open("src");
/// Definition? total = project.Resolve("shop.total").Definition; // shop.cart.total
/// </code></example>
public sealed class Project
{
    private readonly Lazy<FileListing> _listing;
    private readonly Lazy<ProjectNames> _names;
    private readonly Lazy<ImportGraph> _graph;

    private Project(Func<FileListing> list, ProjectOptions options)
    {
        Options = options;
        _listing = new(list);
        _names = new(() => new ProjectNames(_listing.Value.ToTable(), options));
        _graph = new(() => new ImportGraph(Names));
    }

    /// <summary>A module for each file: those under the paths, which are chosen, and then the rest.</summary>
    public IReadOnlyList<ProjectModule> Modules => Names.Table.Modules;

    /// <summary>What the search of the paths gave: the chosen files, and the folders that it could not list.</summary>
    public IReadOnlyList<FoundFile> FoundFiles => _listing.Value.Found;

    /// <summary>The full paths of the folders that imports start from.</summary>
    public IReadOnlyList<string> Roots => Names.Table.AllRoots;

    /// <summary>Which module imports which.</summary>
    public ImportGraph Graph => _graph.Value;

    /// <summary>
    /// What has been met so far that could not be read, and the first syntax error of each broken file.
    /// </summary>
    public IReadOnlyList<ProjectNote> Problems =>
        [.. _listing.Value.Problems, .. Modules.Select(static each => each.File!.Problem).OfType<ProjectNote>()];

    internal ProjectOptions Options { get; }

    internal ProjectNames Names => _names.Value;

    /// <summary>Opens the project that holds a file or a folder. Nothing is read yet.</summary>
    public static Project Open(string path, ProjectOptions? options = null) => Open([path], options);

    /// <summary>Opens the project that holds some files and folders. Nothing is read yet.</summary>
    /// <param name="paths">What is chosen. The rest of their project is read too, and never changed.</param>
    /// <param name="options">The roots, and how to find files.</param>
    public static Project Open(IEnumerable<string> paths, ProjectOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        (string[] all, ProjectOptions own) = ([.. paths], options is null ? new() : options with { });
        return new Project(() => FileListing.OfDisk(all, own), own);
    }

    /// <summary>Makes a project of texts in memory. It never looks at the disk.</summary>
    /// <param name="texts">Each file's path, such as <c>shop/cart.py</c>, with its text.</param>
    /// <param name="options">Without roots, the folder that holds all the paths is one.</param>
    /// <exception cref="ArgumentException">A path is given twice.</exception>
    public static Project FromTexts(IEnumerable<KeyValuePair<string, string>> texts, ProjectOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(texts);
        options = options is null ? new() : options with { };
        var listing = FileListing.OfTexts([.. texts], options);
        return new Project(() => listing, options);
    }

    /// <summary>
    /// The project with one file's text replaced or added, as an editor has it. Others are not read again.
    /// </summary>
    public Project With(string path, string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var listing =
            _listing.Value.With([], [new ProjectFile(path, FullPaths.Of(path)) { Text = text, IsChosen = true }]);
        return new Project(() => listing, Options);
    }

    /// <summary>The project as it would be once some changes were saved.</summary>
    public Project With(ChangeSet changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        List<ProjectFile> added = [];
        foreach (Files.FileChange change in changes.Changes)
        {
            string full = FullPaths.Of(change.NewPath);
            ProjectFile? old = change.OldPath is null ? null : _listing.Value.At(FullPaths.Of(change.OldPath));
            if (old is null && (change.After is null || !FileListing.IsCode(full)))
                continue;
            added.Add(new ProjectFile(old?.FullPath == full ? old.Path : FullPaths.ForUser(full), full)
            {
                Bytes = change.After?.ToArray() ?? old!.Read(static bytes => bytes.ToArray()),
                IsChosen = true,
            });
        }

        var listing = _listing.Value.With(
            changes.Changes.Select(static each => each.OldPath).OfType<string>().Select(FullPaths.Of), added);
        return new Project(() => listing, Options);
    }

    /// <summary>The module that <c>import name</c> loads; null if it is not the project's.</summary>
    public ProjectModule? FindModule(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Names.Table.Find(null, new ImportTarget(0, name, ""));
    }

    /// <summary>A package's submodule; null if it has none of that name.</summary>
    public ProjectModule? FindSubmodule(ProjectModule package, string name)
    {
        ArgumentNullException.ThrowIfNull(package);
        ArgumentNullException.ThrowIfNull(name);
        return Names.Table.FindChild(package, name);
    }

    /// <summary>The module in a file, or the package that a folder is; null if it is not the project's.</summary>
    public ProjectModule? ModuleAt(string path)
    {
        string full = FullPaths.Of(path);
        return Names.Table.At(full) ?? (Names.Table.HoldsCode(full) ? Names.Table.PackageAt(full) : null);
    }

    /// <summary>What an <see cref="AnalyzedFile"/> at a path needs to follow this project's imports.</summary>
    public AnalysisOptions GetOptions(string path) => Names.OptionsOf(Describe(path));

    /// <summary>Parses a module, with the options that follow this project's imports.</summary>
    /// <exception cref="ArgumentException">It is a namespace package, which has no file.</exception>
    public SourceFile OpenFile(ProjectModule module)
    {
        ArgumentNullException.ThrowIfNull(module);
        return module.File is null
            ? throw new ArgumentException($"{module} has no file.", nameof(module)) : Names.Open(module);
    }

    /// <summary>
    /// Keeps a file's bytes as they are now, so that saving it changes none of the project's answers.
    /// </summary>
    public void Remember(SourceFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        if (ModuleAt(file.Path)?.File is { } own)
            own.Bytes ??= file.Bytes.ToArray();
    }

    /// <summary>
    /// The chosen modules that may hold all the words of any one list, under any alias that the project gives them.
    /// It looks at bytes, so it is far faster than parsing, and may give too many but never too few.
    /// </summary>
    public IReadOnlyList<ProjectModule> FindModulesWith(IEnumerable<IEnumerable<string>> choices)
    {
        ArgumentNullException.ThrowIfNull(choices);
        string[][] lists = [.. choices.Select(static words => words.ToArray())];
        if (Array.Exists(lists, static words => words.Length == 0))
            return [.. Modules.Where(static each => each.IsChosen)];
        WordIndex index = Names.Words;
        index.Prepare([.. lists.SelectMany(static words => words)]);
        HashSet<ProjectModule> found = [];
        foreach (string[] words in lists)
            found.UnionWith(words.Select(word => index.FindHolders(index.GetSpellings(word)).AsEnumerable())
                .Aggregate(Enumerable.Intersect));

        // One that cannot be read may hold anything, and the caller should say so.
        return [.. Modules.Where(each => each.IsChosen && (found.Contains(each) || each.File!.IsUnreadable))];
    }

    /// <summary>What a dotted name is. Its longest start that is a module is taken for one.</summary>
    public Resolution Resolve(string qualifiedName)
    {
        ArgumentNullException.ThrowIfNull(qualifiedName);
        return Names.Follower.Follow(null, qualifiedName);
    }

    /// <summary>What a name or a chain of attributes is, in a file of this project.</summary>
    public Resolution Resolve(SourceFile file, Expr node)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(node);
        return Names.NamesIn(Describe(file.Path), file).Resolve(node);
    }

    /// <summary>The names that a module may have once it has run, by name.</summary>
    /// <remarks>
    /// What a star takes from outside the project cannot be listed; <see cref="Resolve(string)"/> finds it.
    /// </remarks>
    public IReadOnlyList<ModuleExport> GetExports(ProjectModule module)
    {
        ArgumentNullException.ThrowIfNull(module);
        ExportTable exports = Names.Exports;
        return
        [
            .. from name in exports.CandidatesOf(module).OrderBy(static name => name, StringComparer.Ordinal)
               let isBound = exports.Has(module, name)
               let isInStar = exports.StarBinds(module, name)
               where isBound != Certainty.No || isInStar != Certainty.No
               select new ModuleExport(name, isBound, isInStar, Names.Follower.Follow(new Step(module, name))),
        ];
    }

    /// <summary>What each base of a class is, in order. For <c>Base[T]</c> that is <c>Base</c>.</summary>
    /// <returns>None for a definition that is no class of the project.</returns>
    public IReadOnlyList<Resolution> GetBases(Definition type)
    {
        ArgumentNullException.ThrowIfNull(type);
        if (type is not { Kind: DefinitionKind.Class, Attributes: "", Module: { } module })
            return [];
        NamesInFile names = Names.NamesIn(module, Names.OpenShared(module));
        Stmt.ClassDef? node = names.Model.Module.Lookup(type.Name).Bindings.Select(static each => each.Node)
            .OfType<Stmt.ClassDef>().FirstOrDefault(each => each.Lineno == type.Line);
        return [.. (node?.Bases ?? [])
            .Select(each => names.Resolve(each is Expr.Subscript generic ? generic.Value : each))];
    }

    /// <summary>The value that a dotted name has, found without running code.</summary>
    /// <returns>Null if the name does not lead to one global of the project.</returns>
    public ConstantResult? Evaluate(string qualifiedName) =>
        Resolve(qualifiedName)
            .Definition is { Kind: not DefinitionKind.Module, Attributes: "", Module: { } module } found
            ? new ConstantEvaluator(Names.OpenShared(module).Analyzed.Model).Evaluate(found.Name)
            : null;

    private ProjectModule Describe(string path) =>
        FullPaths.Of(path) is var full && Names.Table.At(full) is { } module
            ? module : Names.Table.Describe(new ProjectFile(path, full));
}

/// <summary>A name that a module may have once it has run.</summary>
/// <param name="Name">The name.</param>
/// <param name="IsBound">Whether the module has it.</param>
/// <param name="IsInStar">Whether <c>import *</c> takes it.</param>
/// <param name="Resolution">What it is.</param>
public sealed record ModuleExport(string Name, Certainty IsBound, Certainty IsInStar, Resolution Resolution);
