namespace PyAst.Benchmarks;

/// <summary>The <c>compare</c> command. Each class in Rows lists the functions that make its rows.</summary>
internal static class Comparison
{
    private static readonly OrderedDictionary<string, Func<Bench, Row>>[] Groups =
    [
        ParseRows.Rows, ColdRows.Rows, ProcessRows.Rows, MemoryRows.Rows, HelperRows.Rows, DocumentRows.Rows,
        EditRows.Rows, AnalysisRows.Rows, PatternRows.Rows, LintRows.Rows, ProjectRows.Rows, GeneratorRows.Rows,
        ShortcutRows.Rows,
    ];

    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new(Groups.SelectMany(group => group));

    /// <summary>
    /// Measures each group in a process of its own. The JIT tunes code to the work that it sees first, and the
    /// collector its budgets to the work before, so in one process unrelated rows would move each other's figures.
    /// </summary>
    public static void RunAll(string[] arguments, bool hasOlderTool)
    {
        foreach (OrderedDictionary<string, Func<Bench, Row>> group in Groups)
        {
            string[] names = [.. group.Keys.Where(name => hasOlderTool || !ShortcutRows.NeedsOlderTool(name))];
            Console.Error.WriteLine($"Measuring {string.Join(", ", names)}");
            Console.WriteLine(
                Processes.Run(["dotnet", typeof(Comparison).Assembly.Location, .. arguments, .. names]));
        }
    }

    public static void Run(Bench bench, string[] names, int rounds, string? chartPath)
    {
        Row[] rows = [.. names.Select(name => Rows[name](bench))];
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
        Bar[] bars = [.. results.SelectMany(result => result.Bars).DistinctBy(bar => bar.Name)];
        if (chartPath is not null && bars.Length > 0)
            File.WriteAllText(chartPath, Chart.Draw(bars));
    }
}
