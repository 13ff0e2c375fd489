namespace PyAst.Benchmarks;

/// <summary>The native tool as a whole process, from start to exit.</summary>
internal static class ProcessRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["check"] = Check,
        ["jobs"] = Jobs,
        ["start"] = Start,
    };

    public static Row Check(Bench bench) => Row.Race(
        "`pyast check --jobs 1`, against `ruff analyze graph`",
        Processes.Timed(CheckCommand(bench, 1, bench.Files)),
        bench.Ruff.Whole,
        Target.AtLeast(1));

    public static Row Jobs(Bench bench)
    {
        // Dealing the files out by size gives the halves nearly the same number of bytes.
        byte[][] sources = bench.Corpus.Sources;
        int[] bySize = [.. Enumerable.Range(0, sources.Length).OrderBy(index => sources[index].Length)];
        string[] Half(bool first) => CheckCommand(bench, 1, bench.Corpus.CopyTo(
            bench.Scratch(first ? "first" : "second"), bySize.Where((_, rank) => (rank % 4 is 0 or 3) == first)));

        return Row.Race(
            "`pyast check --jobs 2`, against two processes with half the files each",
            Processes.Timed(CheckCommand(bench, 2, bench.Files)),
            Processes.Timed(Half(first: true), Half(first: false)),
            Target.AtLeast(0.9));
    }

    public static Row Start(Bench bench)
    {
        string file = bench.Scratch("line.py");
        File.WriteAllText(file, "print(greeting, 'world', end='')\n");
        return Row.Race(
            "`pyast dump` of one line, against `python -m ast`",
            Processes.Timed([bench.Native, "dump", file]),
            Processes.Timed([bench.Python, "-m", "ast", file]),
            Target.AtLeast(5));
    }

    private static string[] CheckCommand(Bench bench, int jobs, string folder) =>
        [bench.Native, "check", "--jobs", $"{jobs}", folder];
}
