using PyAst.Analysis;
using PyAst.Cli.Terminals;
using PyAst.Files;
using PyAst.Projects;

namespace PyAst.Cli.Batches;

/// <summary>The project around a batch's paths, and those of its files in which some rules can match.</summary>
internal sealed class SearchedProject
{
    private readonly Project _project;
    private readonly Lazy<Project>? _aroundStandardInput;
    private readonly Lazy<FoundFile[]> _files;

    /// <param name="batch">The batch.</param>
    /// <param name="roots">The values of <c>--root</c>.</param>
    /// <param name="words">A file must have all the words of one of these lists.</param>
    public SearchedProject(Batch batch, string[] roots, IReadOnlyList<IReadOnlyList<string>> words)
    {
        // A pipe can be read only once, and a path that is wrong must be reported, so neither is the project's.
        ILookup<bool, string> paths = batch.Paths.Where(path => path != Input.StandardPath).ToLookup(IsOrdinary);
        var options = new ProjectOptions { Roots = roots, Search = batch.Search, Jobs = batch.Jobs };
        _project = Project.Open(paths[true], options);
        if (batch.StandardName is { } name && (IsOrdinary(name) || Directory.Exists(Path.GetDirectoryName(name))))
            _aroundStandardInput = new(() => Project.Open(name, options));
        _files = new(() =>
        {
            HashSet<string?> wanted = [.. _project.FindModulesWith(words).Select(module => module.Path)];
            FoundFile[] kept =
                [.. _project.FoundFiles.Where(file => file.Failure is not null || wanted.Contains(file.Path))];
            RuledOut = _project.FoundFiles.Count - kept.Length;
            return [.. kept, .. batch.Search.Find(paths[false])];
        });
    }

    public IEnumerable<FoundFile> Files => _files.Value;

    /// <summary>How many files were left out of <see cref="Files"/>.</summary>
    public int RuledOut { get; private set; }

    public AnalysisOptions? OptionsFor(Input input) =>
        (input.IsStandard ? _aroundStandardInput?.Value : _project)?.GetOptions(input.Name);

    /// <summary>
    /// Keeps what a file held before it is saved, so that no answer depends on the order of the work.
    /// </summary>
    public void Remember(SourceFile file)
    {
        // Nothing imports a notebook, and it may be large.
        if (file.Kind != FileKind.Notebook)
            _project.Remember(file);
    }

    private static bool IsOrdinary(string path) =>
        Path.Exists(path) && FileStatus.Of(RealPath.Of(path)).Type is FileType.File or FileType.Folder;
}
