using System.Globalization;

namespace PyAst.Benchmarks;

/// <summary>What parsing allocates, what trees hold, and what the tool peaks at.</summary>
internal static class MemoryRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["allocated"] = Allocated,
        ["kept"] = Kept,
        ["keeping"] = Keeping,
        ["peak"] = Peak,
    };

    public static Row Allocated(Bench bench)
    {
        var allocated = new Probe(() =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            ParseRows.ParseAll(bench.Corpus.Sources);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
        return Sizes("Bytes allocated, against bytes of source", allocated, Probe.Once(() => bench.Corpus.Bytes), 6.5);
    }

    public static Row Kept(Bench bench)
    {
        var ours = Probe.Once(() =>
        {
            byte[][] sources = bench.Corpus.Sources;
            long before = GC.GetTotalMemory(forceFullCollection: true);
            Mod.Module[] trees = Array.ConvertAll(sources, source => Ast.Parse(source));
            long after = GC.GetTotalMemory(forceFullCollection: true);
            GC.KeepAlive(trees);
            return after - before;
        });

        // In a process of its own, so that what it leaves in the heap does not slow the timed tasks.
        var theirs = Probe.Once(() =>
        {
            using var cpython = new CPython(bench.Python, bench.Files);
            return cpython.Ask("kept");
        });
        return Sizes("Memory of all trees kept, against CPython's", ours, theirs, 1.0 / 3);
    }

    public static Row Keeping(Bench bench)
    {
        var ours = Probe.Warm(() =>
        {
            GC.Collect();
            return Probe.Seconds(() => Array.ConvertAll(bench.Corpus.Sources, source => Ast.Parse(source)));
        });
        return Row.Cost("Parse and keep every tree, in parses", ours, bench.Parsing, most: null);
    }

    public static Row Peak(Bench bench)
    {
        string tenfold = bench.Scratch("tenfold");
        for (int copy = 0; copy < 10; copy++)
            bench.Corpus.CopyTo(Path.Join(tenfold, $"copy{copy}"));

        string script = CPython.Script("peak_memory.py"), native = bench.Native;
        Probe PeakOn(string folder) => new(() => double.Parse(
            Processes.Run(bench.Python, "-S", script, native, "check", folder), CultureInfo.InvariantCulture));

        const string Title = "Peak memory of `pyast check`, ten times the files against once";
        return Sizes(Title, PeakOn(tenfold), PeakOn(bench.Files), 1.5);
    }

    public static Row Sizes(string title, Probe ours, Probe theirs, double most) => new([ours, theirs], () =>
        new Result(title, Show(ours.Best), Show(theirs.Best), ours.Best / theirs.Best, Target.AtMost(most)));

    private static string Show(double bytes) => $"{bytes / 1e6:N1} MB";
}
