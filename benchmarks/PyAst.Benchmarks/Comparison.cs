namespace PyAst.Benchmarks;

/// <summary>The <c>compare</c> command. Each class in Rows lists the functions that make its rows.</summary>
internal static class Comparison
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new(
    [
        .. ParseRows.Rows,
        .. MemoryRows.Rows,
        .. ProcessRows.Rows,
        .. HelperRows.Rows,
        .. EditRows.Rows,
        .. GeneratorRows.Rows,
        .. ColdRows.Rows,
        .. DocumentRows.Rows,
        .. AnalysisRows.Rows,
        .. PatternRows.Rows,
    ]);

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
