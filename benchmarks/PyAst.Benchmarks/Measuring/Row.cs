namespace PyAst.Benchmarks;

/// <summary>A line of the table: what to measure, and how to read the figures once they are in.</summary>
internal sealed record Row(Probe[] Probes, Func<Result> Evaluate)
{
    /// <summary>A row that compares two times.</summary>
    public static Row Race(string title, Probe ours, Probe theirs, Target target) => new(
        [ours, theirs],
        () => new Result(title, Show(ours.Best), Show(theirs.Best), theirs.Best / ours.Best, target));

    /// <summary>A row that says how many times as long one thing takes as another.</summary>
    public static Row Cost(string title, Probe ours, Probe unit, double? most)
    {
        Target? target = most is { } bound ? Target.AtMost(bound) : null;
        return new([ours, unit], () => new(title, Show(ours.Best), Show(unit.Best), ours.Best / unit.Best, target));
    }

    private static string Show(double seconds) => $"{seconds * 1000:N1} ms";
}

/// <summary>A row's figures. Its bars go into the chart.</summary>
internal sealed record Result(string Title, string Ours, string Theirs, double Ratio, Target? Target)
{
    public Bar[] Bars { get; init; } = [];
}

/// <summary>The bound that a row's ratio should keep to.</summary>
internal sealed record Target(double Bound, bool IsMinimum)
{
    public static Target AtLeast(double bound) => new(bound, IsMinimum: true);

    public static Target AtMost(double bound) => new(bound, IsMinimum: false);

    public string Judge(double ratio) =>
        $"{(IsMinimum ? "≥" : "≤")} {Bound:0.##}: {(IsMet(ratio) ? "met" : "MISSED")}";

    private bool IsMet(double ratio) => IsMinimum ? ratio >= Bound : ratio <= Bound;
}

internal sealed record Bar(string Name, double MegabytesPerSecond, string Note = "");
