using System.Globalization;

namespace PyAst.Benchmarks;

/// <summary>Whole processes that start from the packages, as users run them.</summary>
internal static class ColdRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["cold-tool"] = Tool,
        ["cold-program"] = Program,
        ["first-parse"] = FirstParse,
    };

    private const int TypicalBytes = 50_000;

    public static Row Tool(Bench bench) => Row.Race(
        "The installed tool's `check --jobs 1`, against `ruff check --select E9`, in CPU time",
        CpuTime(bench, bench.Installation.Tool, "check", "--jobs", "1", bench.Files),
        CpuTime(
            bench, bench.RuffCommand, "check", "--select", "E9", "--isolated", "--no-cache", "--target-version",
            "py315", bench.Files),
        Target.AtLeast(1.2));

    public static Row Program(Bench bench) => Row.Race(
        "A program on the package that parses every file, against CPython's, in CPU time",
        CpuTime(bench, bench.Installation.Program, bench.Files),
        CpuTime(bench, PythonProgram(bench, bench.Files)),
        Target.AtLeast(6));

    public static Row FirstParse(Bench bench)
    {
        byte[] source = bench.Corpus.Sources.MinBy(source => Math.Abs(source.Length - TypicalBytes))!;
        string file = bench.Scratch("first.py");
        File.WriteAllBytes(file, source);
        Probe ours = Printed([bench.Installation.Program, file], samples: 8);
        Probe theirs = Printed(PythonProgram(bench, file), samples: 8);
        return new Row([ours, theirs], () => new Result(
            $"The time of that program's first parse, of {source.Length / 1000.0:N0} KB, against CPython's first",
            $"{ours.Best * 1000:N1} ms",
            $"{theirs.Best * 1000:N1} ms",
            ours.Best / theirs.Best,
            Target.AtMost(1.5)));
    }

    private static string[] PythonProgram(Bench bench, string path) =>
        [bench.Python, "-W", "ignore", CPython.Script("cold.py"), path];

    // Unlike the time on the clock, this counts the JIT's work on another thread.
    private static Probe CpuTime(Bench bench, params string[] command) =>
        Printed([bench.Python, "-S", CPython.Script("cpu_time.py"), .. command], samples: 2);

    private static Probe Printed(string[] command, int samples) =>
        new(() => double.Parse(Processes.Run(command), CultureInfo.InvariantCulture), samples);
}
