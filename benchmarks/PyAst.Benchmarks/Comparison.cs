namespace PyAst.Benchmarks;

/// <summary>The <c>compare</c> command. To add a row, write a function that makes it, and list it here.</summary>
internal static class Comparison
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["ruff"] = ParseRows.AgainstRuff,
        ["cpython"] = ParseRows.AgainstCPython,
        ["ironpython"] = ParseRows.AgainstIronPython,
        ["netstandard"] = ParseRows.NetStandard,
        ["allocated"] = MemoryRows.Allocated,
        ["kept"] = MemoryRows.Kept,
        ["peak"] = MemoryRows.Peak,
        ["check"] = ProcessRows.Check,
        ["jobs"] = ProcessRows.Jobs,
        ["start"] = ProcessRows.Start,
        ["unparse"] = HelperRows.Unparse,
        ["dump"] = HelperRows.Dump,
        ["visit"] = HelperRows.Visit,
        ["literal"] = HelperRows.LiteralEval,
        ["rename"] = EditRows.Rename,
        ["generate"] = GeneratorRows.Generate,
        ["regenerate"] = GeneratorRows.Regenerate,
    };

    public static void Run(Bench bench, string[] names, int rounds, string? chartPath)
    {
        Row[] rows = [.. (names.Length > 0 ? names : [.. Rows.Keys]).Select(name => Rows[name](bench))];
        Probe[] probes = [.. rows.SelectMany(row => row.Probes).Distinct()];

        // Each round takes every probe in turn, so that a busy minute slows all sides alike.
        for (int round = 1; round <= rounds; round++)
        {
            Console.Error.WriteLine($"Round {round} of {rounds}");
            foreach (Probe probe in probes)
                probe.Sample();
        }

        Result[] results = Array.ConvertAll(rows, row => row.Evaluate());
        Table.Write(Console.Out, bench, rounds, results);
        if (chartPath is not null)
            File.WriteAllText(chartPath, Chart.Draw([.. results.SelectMany(r => r.Bars).DistinctBy(bar => bar.Name)]));
    }
}
