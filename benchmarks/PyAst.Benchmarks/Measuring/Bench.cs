namespace PyAst.Benchmarks;

/// <summary>What rows share: the corpus, the peers and a scratch folder. Each is made when first needed.</summary>
internal sealed class Bench(string python, string ruff, string libcstPython, string? native, string? corpusFolder)
    : IDisposable
{
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("pyast-benchmark-");
    private CPython? _cpython;

    /// <summary>The folder that holds the solution.</summary>
    public static string Repository => field ??= FindRepository();

    /// <summary>A native <c>pyast</c> of an earlier release, if the user named one.</summary>
    public string? OlderTool { get; init; }

    public string Python => python;

    public string LibCstPython => libcstPython;

    /// <summary>The name and version of each peer that has been used.</summary>
    public SortedSet<string> Peers { get; } = [];

    public string CorpusName => corpusFolder ?? "CPython's standard library";

    public Corpus Corpus => field ??= new Corpus(corpusFolder ?? CPython.StandardLibrary(python));

    /// <summary>A folder that holds the corpus and nothing else.</summary>
    public string Files => field ??= Corpus.CopyTo(Scratch("files"));

    public CPython CPython => _cpython ??= new CPython(Introduce(python), Files);

    public string RuffCommand => field ??= Introduce(ruff);

    public Ruff Ruff => field ??= new Ruff(RuffCommand, this);

    public Installation Installation => field ??= new Installation(this);

    public Probe Parsing => field ??= Probe.Warm(() => ParseRows.ParseAll(Corpus.Sources));

    /// <summary>The path of the tool, compiled to native code.</summary>
    public string Native => field ??= native ?? Path.Join(Build("publish", "PyAst.Cli", "net10.0"), "pyast");

    public string Scratch(string name) => Path.Join(_scratch.FullName, name);

    /// <summary>Builds or publishes one of the repository's projects, and returns the folder of the output.</summary>
    public string Build(string verb, string project, string framework)
    {
        string path = Path.Join(Repository, "src", project);
        string output = Scratch(project);
        Console.Error.WriteLine($"Building {project} for {framework}");
        Processes.Run("dotnet", verb, path, "-c", "Release", "-f", framework, "-o", output, "--disable-build-servers");
        return output;
    }

    public void Dispose()
    {
        _cpython?.Dispose();
        _scratch.Delete(recursive: true);
    }

    private static string FindRepository()
    {
        DirectoryInfo? root = new(AppContext.BaseDirectory);
        while (root is not null && !File.Exists(Path.Join(root.FullName, "PyAst.sln")))
            root = root.Parent;

        return root?.FullName
            ?? throw new IOException("This row builds a project, so it must be run from the repository.");
    }

    private string Introduce(string command)
    {
        Peers.Add(Processes.Run(command, "--version").Trim());
        return command;
    }
}
