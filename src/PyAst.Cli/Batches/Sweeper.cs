namespace PyAst.Cli.Batches;

/// <summary>Has garbage collected between two files, when their trees are dead and it costs next to nothing.</summary>
/// <remarks>
/// Left to itself the collector runs in the middle of a file, moves its tree to an older generation, and takes fresh
/// pages for the next. This way the same few megabytes serve every file, and stay in the processor's cache.
/// </remarks>
/// <param name="jobs">How many files are worked on at once.</param>
internal sealed class Sweeper(int jobs)
{
    private const long BytesPerJob = 6 << 20;

    /// <summary>A collection costs more as more is kept, so a large project gets them less often.</summary>
    private const int KeptPerSweptByte = 8;

    private long _due = GC.GetTotalAllocatedBytes() + (BytesPerJob * jobs);

    public void AfterFile()
    {
        long allocated = GC.GetTotalAllocatedBytes();
        if (allocated < _due)
            return;
        GC.Collect(0);
        _due = allocated + Math.Max(BytesPerJob * jobs, GC.GetTotalMemory(false) / KeptPerSweptByte);
    }
}
