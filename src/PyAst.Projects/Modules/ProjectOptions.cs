namespace PyAst.Projects;

/// <summary>How a <see cref="Project"/> finds and reads its files.</summary>
public sealed record ProjectOptions
{
    /// <summary>
    /// The folders that imports start from, like <c>sys.path</c>. Without any they are the nearest folder with
    /// <c>pyproject.toml</c> or <c>.git</c>, its <c>src</c>, and the folder above each outermost package.
    /// </summary>
    public IReadOnlyList<string> Roots { get; set; } = [];

    /// <summary>Which files under the paths are chosen. Those that it excludes are read, and never changed.</summary>
    public FileSearch Search { get; set; } = new() { FindsNotebooks = true };

    /// <summary>How many files are read at once.</summary>
    public int Jobs { get; set; } = Environment.ProcessorCount;

    /// <summary>Is told, on the caller's thread, how many files of a step are done and how many it has.</summary>
    public Action<int, int>? Progress { get; set; }

    /// <summary>Stops any work on many files, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; set; }

    /// <summary>Tests many items at once, and gives those that pass in order.</summary>
    internal T[] Where<T>(T[] items, Func<T, bool> test)
    {
        List<bool> passes = Run(items, test);
        return [.. items.Where((_, index) => passes[index])];
    }

    /// <summary>Works on many items at once, and gives the results in order.</summary>
    internal List<TResult> Run<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> work)
    {
        List<TResult> results = new(items.Count);
        foreach (TResult result in Files.ParallelWork.Select(items, work, Math.Min(Jobs, Math.Max(items.Count, 1))))
        {
            CancellationToken.ThrowIfCancellationRequested();
            results.Add(result);
            Progress?.Invoke(results.Count, items.Count);
        }

        return results;
    }
}
