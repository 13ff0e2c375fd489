using PyAst.Analysis;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;
using PyAst.Files;
using PyAst.Projects;

namespace PyAst.Cli.Batches;

/// <summary>One run of a command over files: it reads them in parallel, and keeps the output in order.</summary>
internal sealed class Batch
{
    private readonly Streams _streams;
    private readonly ProgressBar _progress;

    public Batch(string[] paths, FileSearch search, string format, Palette palette, Streams streams)
    {
        (Paths, Search, _streams, Format, Palette) = (paths, search, streams, format, palette);
        _progress = new ProgressBar(streams.Error);
        Report = new Report(format, Palette, streams.Output, _progress);
        Problems = new Report("concise", default, streams.Error, _progress);
    }

    /// <summary>The paths of the command line, with <c>-</c> for standard input.</summary>
    public string[] Paths { get; }

    public FileSearch Search { get; }

    public FolderLookup Folders { get; } = new();

    /// <summary>For a command that follows names across files, their project. It picks the files to read.</summary>
    public SearchedProject? Project { get; set; }

    /// <summary>The folder from which a diff names the files.</summary>
    public string DiffRoot => field ??= FileChanges.FindRoot(
        from path in Paths
        where path == Input.StandardPath || Path.Exists(path)
        select path != Input.StandardPath ? path : StandardName is [_, ..] ? StandardName : ".");

    public string? StandardName { get; init; }

    public int Jobs { get; init; }

    public bool IsQuiet { get; init; }

    public string Format { get; }

    /// <summary>The colours for standard output.</summary>
    public Palette Palette { get; }

    /// <summary>What the command was run for, on standard output.</summary>
    public Report Report { get; }

    /// <summary>What got in its way, on standard error.</summary>
    public Report Problems { get; }

    /// <summary>How many files <see cref="Run"/> met.</summary>
    public int FileCount { get; private set; }

    /// <param name="work">Runs on several threads. The input's bytes are only lent to it.</param>
    /// <param name="take">Gets each result on this thread, in the order of the files.</param>
    /// <param name="failures">Where a file goes that cannot be read, is too deep, or is no notebook.</param>
    /// <param name="stop">
    /// Once it is cancelled, the files in hand are finished and taken, and no other is begun.
    /// </param>
    public void Run<T>(Func<Input, T> work, Action<T> take, Report failures, CancellationToken stop = default)
    {
        IEnumerable<FoundFile> files = (Project?.Files ?? Search.Find(Paths.Where(path => path != Input.StandardPath)))
            .TakeWhile(_ => !stop.IsCancellationRequested);
        if (_streams.ErrorIsTerminal && !IsQuiet)
        {
            // Only a bar needs the total. Without one, files are read as they are found.
            files = files.ToList();
            _progress.Total = files.Count();
        }

        var sweeper = new Sweeper(Jobs);
        foreach (Outcome<T>? outcome in ParallelWork.Select(files, AttemptFound, Jobs, outcome => outcome?.Size ?? 0))
        {
            if (outcome is not null)
                Take(outcome);
            sweeper.AfterFile();
        }

        _progress.Stop();
        FileCount += Project?.RuledOut ?? 0;
        if (Paths.Contains(Input.StandardPath) && !Search.Excludes(StandardName ?? "") && !stop.IsCancellationRequested)
            Take(Attempt(StandardName ?? Input.StandardName, () => Input.Read(Input.StandardPath, _streams), work));

        Outcome<T>? AttemptFound(FoundFile file) => stop.IsCancellationRequested ? null
            : file.Failure is { } failure ? new(default, Finding.Of(file.Path, failure)) { IsFile = false }
            : Attempt(file.Path, () => Read(file), work);

        void Take(Outcome<T> outcome)
        {
            if (outcome.Failure is { } failure)
                failures.Add(failure);
            else
                take(outcome.Result!);
            _progress.Show(FileCount += outcome.IsFile ? 1 : 0);
        }
    }

    /// <summary>What is known of a file besides its text.</summary>
    public AnalysisOptions OptionsFor(Input input) => Project?.OptionsFor(input) ?? Folders.GetModule(input.Name);

    /// <summary>A file to analyse or to change, which outlives the loan of its bytes.</summary>
    public SourceFile Open(Input input)
    {
        var file = SourceFile.Over(input.Name, input.Lender?.Keep() ?? input.Bytes, OptionsFor(input));
        file.LeadsOutside = input.LeadsOutside;
        return file;
    }

    /// <summary>A report in the chosen format, for a run whose standard output is a file's text.</summary>
    public Report OnStandardError() => new(Format, default, _streams.Error, _progress);

    /// <summary>Prints a diff, or else a whole file, with the progress bar out of its way.</summary>
    public void Print(byte[] text, bool isDiff)
    {
        _progress.Wipe();
        ChangeOutput.Print(text, _streams, isDiff ? Palette : default);
    }

    /// <summary>Prints the last line on standard error, unless <c>--quiet</c> was given.</summary>
    public void Summarize(string summary)
    {
        if (!IsQuiet)
            _streams.Error.WriteLine(summary);
    }

    private static Outcome<T> Attempt<T>(string name, Func<Input> read, Func<Input, T> work)
    {
        try
        {
            Input input = read() with { Name = name };
            using (input.Lender)
                return new Outcome<T>(work(input), null) { Size = input.Bytes.Length };
        }
        catch (IOException failure)
        {
            return new Outcome<T>(default, Finding.Of(name, failure.InnerException ?? failure));
        }
        catch (Exception failure) when (failure is AstLimitException or InvalidDataException or OutOfMemoryException)
        {
            return new Outcome<T>(default, Finding.Of(name, failure));
        }
    }

    private Input Read(FoundFile file) =>
        (file.IsEmpty ? default : Input.Read(file.Path, _streams)) with { LeadsOutside = file.LeadsOutside };

    private sealed record Outcome<T>(T? Result, Finding? Failure)
    {
        public int Size { get; init; }

        public bool IsFile { get; init; } = true;
    }
}
