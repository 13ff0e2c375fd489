using PyAst.Checking;
using PyAst.Outlines;

namespace PyAst.Benchmarks;

/// <summary>The ways to read a file that build less than its tree. None of these is a parser's speed.</summary>
internal static class ShortcutRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["outline"] = bench => Outline(bench, "`ModuleOutline.Parse`", [], Target.AtLeast(2)),
        ["outline-imports"] = bench =>
            Outline(bench, "`ModuleOutline.Parse` with the word `import`", ["import"], Target.AtLeast(1.25)),
        ["verdict"] = bench => Row.Race(
            "`SyntaxCheck.IsValid`, against `Ast.Parse`",
            Probe.OnEach(bench.Corpus.Sources, source => SyntaxCheck.IsValid(source)),
            bench.Parsing,
            Target.AtLeast(1.25)),
        ["check-older"] = bench => AgainstOlder(bench, ["check"], 1.5),
        ["compile-older"] = bench => AgainstOlder(bench, ["check", "--compile"], 1.3),
    };

    public static bool NeedsOlderTool(string row) => row.EndsWith("-older", StringComparison.Ordinal);

    private static Row Outline(Bench bench, string title, string[] words, Target target) => Row.Race(
        $"{title}, against `Ast.Parse`",
        Probe.OnEach(bench.Corpus.Sources, source => ModuleOutline.Parse(source, words)),
        bench.Parsing,
        target);

    private static Row AgainstOlder(Bench bench, string[] command, double target)
    {
        string older = bench.OlderTool ?? throw new IOException("This row needs an older native pyast: give --older.");
        return Row.Race(
            $"`pyast {string.Join(' ', command)} --jobs 1`, against the older tool",
            Processes.Timed([bench.Native, .. command, "--jobs", "1", bench.Files]),
            Processes.Timed([older, .. command, "--jobs", "1", bench.Files]),
            Target.AtLeast(target));
    }
}
