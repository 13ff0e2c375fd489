namespace PyAst.Benchmarks;

/// <summary>The twenty rules of samples/TeamRules: whole processes on one thread, which print what they find.</summary>
internal static class LintRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["lint"] = AgainstFind,
        ["lint-scan"] = AgainstScan,
    };

    private const string IdKey = "id: ";

    public static Row AgainstFind(Bench bench) => Row.Cost(
        $"`pyast lint` with twenty rules, against `pyast find '{PatternRows.Pattern}'`",
        Ours(bench),
        Processes.Timed(PatternRows.Ours(bench, "find", PatternRows.Pattern)),
        most: 2);

    public static Row AgainstScan(Bench bench)
    {
        string rules = Path.Join(Bench.Repository, "benchmarks", "PyAst.Benchmarks", "Peers", "team-rules.yml");
        string[] ids =
        [
            .. from line in File.ReadLines(rules)
               where line.StartsWith(IdKey, StringComparison.Ordinal)
               select line[IdKey.Length..],
        ];
        string[] scan = [PatternRows.AstGrep, "scan", "--threads", "1", "--rule", rules, bench.Files];
        return Row.Race(
            $"`pyast lint` with the {ids.Length} of those that ast-grep can say, against `ast-grep scan`",
            Ours(bench, "--select", string.Join(',', ids)),
            new Probe(() => Probe.Seconds(() => Processes.Run(scan)), samplesPerRound: 2),
            Target.AtLeast(6));
    }

    private static Probe Ours(Bench bench, params string[] words) => Processes.TimedAnswer(PatternRows.Ours(
        bench, ["lint", "--rules", Path.Join(Bench.Repository, "samples", "TeamRules", "rules"), .. words]));
}
