using System.Collections.Concurrent;
using PyAst.Analysis;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Exports;

/// <summary>
/// All that is known of a project's names, which is worked out as it is asked for. Threads may share it.
/// </summary>
internal sealed class ProjectNames
{
    private const int MostOpenFiles = 32;

    private readonly FolderLookup _folders = new();
    private readonly ConcurrentDictionary<ProjectModule, SourceFile> _open = new();

    public ProjectNames(ModuleTable table, ProjectOptions options)
    {
        (Table, Options) = (table, options);
        Words = new WordIndex(table, options);
        Exports = new ExportTable(table);
        Imports = new ImportResolver(table, Exports);
        Steps = new StepReader(table, Exports, Imports);
        Follower = new NameFollower(table, Steps);
        Taken = new TakenNames(this);
    }

    public ModuleTable Table { get; }

    public ProjectOptions Options { get; }

    public WordIndex Words { get; }

    public ExportTable Exports { get; }

    public ImportResolver Imports { get; }

    public StepReader Steps { get; }

    public NameFollower Follower { get; }

    public TakenNames Taken { get; }

    public AnalysisOptions OptionsOf(ProjectModule module) => new()
    {
        Kind = module.Kind,
        ModuleName = module.Name ?? StandInFor(module),
        IsPackage = module.IsPackage,
        TargetVersion = Table.IsOnDisk && module.Kind != FileKind.Stub
            ? _folders.FindPyProject(module.File!.FullPath)?.OldestPython
            : null,
        OtherModules = new ModuleView(this, module),
    };

    /// <summary>Parses a module anew, so that the caller may change it.</summary>
    public SourceFile Open(ProjectModule module) => module.File!.Open(OptionsOf(module));

    public NamesInFile NamesIn(ProjectModule module, SourceFile file) => new(this, module, file.Analyzed);

    /// <summary>Some modules that write a name, and all that may have it by a star, in the project's order.</summary>
    public ProjectModule[] WithStarUsers(ProjectModule[] holders)
    {
        HashSet<ProjectModule> named = [.. holders];
        return Options.Where(
            Table.Modules, each => named.Contains(each) || Array.Exists(each.File!.Imports, static one => one.IsStar));
    }

    /// <summary>
    /// A module that is only to be read. The last few are kept, as the same ones are asked for often.
    /// </summary>
    public SourceFile OpenShared(ProjectModule module)
    {
        if (_open.TryGetValue(module, out SourceFile? file))
            return file;
        if (_open.Count >= MostOpenFiles)
            _open.Clear();
        return _open.GetOrAdd(module, Open(module));
    }

    /// <summary>
    /// A file such as <c>0001_initial.py</c> has no name, but its relative imports still need its package.
    /// </summary>
    private static ModuleName? StandInFor(ProjectModule module) =>
        module is { Kind: not FileKind.Notebook, IsPackage: false, Place.IsInPackage: true }
        && ModuleName.TryParse($"{module.Place.Names[0]}.__main__", out ModuleName? name) ? name : null;
}
