namespace PyAst.Analysis.Patterns;

/// <summary>Ends a search that would take minutes. It counts steps, so that every machine gives one answer.</summary>
internal sealed class Budget
{
    private const long Steps = 100_000_000, StepsPerNode = 200;

    private long _left = Steps;

    /// <summary>Allows for the size of a file, so that only work that grows faster than it is refused.</summary>
    public void Grant(int nodes) => _left += nodes * StepsPerNode;

    public void Spend(int steps)
    {
        if ((_left -= steps) < 0)
            throw Refusal();
    }

    private static AstLimitException Refusal() => new(
        "The pattern can be tried in too many ways here: use fewer $$$ in one list, "
        + "or fewer holes among them that are named twice or have a condition.");
}
