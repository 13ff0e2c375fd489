namespace PyAst.Files;

/// <summary>Works on many files at once.</summary>
public static class ParallelWork
{
    /// <summary>Gives each item to a function on several threads, and yields the results in the items' order.</summary>
    /// <typeparam name="TItem">A path, a file, or anything else.</typeparam>
    /// <typeparam name="TResult">What is kept of an item.</typeparam>
    /// <param name="items">Read on the calling thread, a little ahead of the results.</param>
    /// <param name="work">
    /// Called on several threads at once, and never after the enumeration ends. What it throws is thrown by the
    /// enumeration, in that item's turn.
    /// </param>
    /// <param name="jobs">The most threads to use, the caller's included; null for the number of processors.</param>
    /// <param name="sizeOf">
    /// The size of the source behind a result, if results hold much memory. Work pauses while large ones wait.
    /// </param>
    /// <returns>A lazy sequence, which holds a bounded number of results however many items there are.</returns>
    /// <exception cref="ArgumentOutOfRangeException">There is less than one job.</exception>
    public static IEnumerable<TResult> Select<TItem, TResult>(
        IEnumerable<TItem> items, Func<TItem, TResult> work, int? jobs = null, Func<TResult, int>? sizeOf = null)
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(work);
        if (jobs < 1)
            throw new ArgumentOutOfRangeException(nameof(jobs), jobs, "There must be at least one job.");

        return OrderedPipeline<TItem, TResult>.Run(items, jobs ?? Environment.ProcessorCount, item =>
        {
            TResult result = work(item);
            return (result, sizeOf?.Invoke(result) ?? 0);
        });
    }
}
