using PyAst.Cli.Reporting;
using PyAst.Cli.Searching;
using PyAst.Cli.Terminals;
using PyAst.Files;

namespace PyAst.Cli.Batches;

/// <summary>One run of a command over files: it reads them in parallel, and keeps the output in order.</summary>
internal sealed class Batch
{
    private const int LargestKeptBuffer = 1 << 22;

    [ThreadStatic]
    private static byte[]? _spareBuffer;

    private readonly string[] _paths;
    private readonly FileSearch _search;
    private readonly Streams _streams;
    private readonly ProgressBar _progress;

    public Batch(string[] paths, FileSearch search, string format, Palette palette, Streams streams)
    {
        (_paths, _search, _streams, Format, Palette) = (paths, search, streams, format, palette);
        _progress = new ProgressBar(streams.Error);
        Report = new Report(format, Palette, streams.Output, _progress);
        Problems = new Report("concise", default, streams.Error, _progress);
    }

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
    public void Run<T>(Func<Input, T> work, Action<T> take, Report failures)
    {
        IEnumerable<string> files = _search.Find([.. _paths.Where(path => path != Input.StandardPath)]);
        if (_streams.ErrorIsTerminal && !IsQuiet)
        {
            // Only a bar needs the total. Without one, files are read as they are found.
            files = files.ToList();
            _progress.Total = files.Count();
        }

        foreach (Outcome<T> outcome in OrderedPipeline<Outcome<T>>.Run(files, Jobs, path => Attempt(path, work)))
            Take(outcome);

        _progress.Stop();
        if (_paths.Contains(Input.StandardPath) && !_search.Excludes(StandardName ?? ""))
            Take(Attempt(Input.StandardPath, work).Outcome);

        _search.Unreadable.ForEach(finding => failures.Add(finding));
        FileCount += _search.EmptyFiles;

        void Take(Outcome<T> outcome)
        {
            if (outcome.Failure is { } failure)
                failures.Add(failure);
            else
                take(outcome.Result!);
            _progress.Show(++FileCount);
        }
    }

    /// <summary>Standard output, with the progress bar out of its way. Flush it after writing.</summary>
    public TextWriter ClearedOutput()
    {
        _progress.Wipe();
        return _streams.Output;
    }

    /// <summary>Prints the last line on standard error, unless <c>--quiet</c> was given.</summary>
    public void Summarize(string summary)
    {
        if (!IsQuiet)
            _streams.Error.WriteLine(summary);
    }

    private (Outcome<T> Outcome, int Size) Attempt<T>(string path, Func<Input, T> work)
    {
        string name = path == Input.StandardPath ? StandardName ?? Input.StandardName : path;
        try
        {
            byte[] buffer = _spareBuffer ?? [];
            Input input = Input.Read(path, _streams, ref buffer) with { Name = name };
            _spareBuffer = buffer.Length <= LargestKeptBuffer ? buffer : null;
            return (new Outcome<T>(work(input), null), input.Bytes.Length);
        }
        catch (IOException failure)
        {
            return (new Outcome<T>(default, Finding.Of(name, failure.InnerException ?? failure)), 0);
        }
        catch (Exception failure) when (failure is AstLimitException or InvalidDataException or OutOfMemoryException)
        {
            return (new Outcome<T>(default, Finding.Of(name, failure)), 0);
        }
    }

    private sealed record Outcome<T>(T? Result, Finding? Failure);
}
