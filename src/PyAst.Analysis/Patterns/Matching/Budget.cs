namespace PyAst.Analysis.Patterns;

/// <summary>Ends a search that would take minutes. It counts steps, so that every machine gives one answer.</summary>
internal sealed class Budget
{
    private const long Steps = 100_000_000, StepsPerNode = 200;

    private const string TooManyWays = "The pattern can be tried in too many ways here: use fewer $$$ in one list, "
        + "or fewer holes among them that are named twice or have a condition.";

    private long _left = Steps;

    /// <summary>The outermost condition that is being tested, and what was left when it began.</summary>
    private (object Cause, long Left)? _current;

    private Dictionary<object, long>? _spent;

    /// <summary>The time that regular expressions have taken, since no steps can be counted for them.</summary>
    public TimeSpan RegexTime { get; set; }

    /// <summary>Allows for the size of a file, so that only work that grows faster than it is refused.</summary>
    public void Grant(int nodes) => _left += nodes * StepsPerNode;

    public void Spend(int steps)
    {
        if ((_left -= steps) < 0)
            throw Refusal();
    }

    /// <summary>Tests a condition, and puts its steps down to it, so that a refusal can name it.</summary>
    public Verdict SpendOn(object cause, Func<Verdict> test)
    {
        if (_current is not null)
            return test();
        _current = (cause, _left);
        Verdict verdict = test();
        Settle();
        return verdict;
    }

    private void Settle()
    {
        if (_current is not var (cause, left))
            return;
        (_spent ??= []).TryGetValue(cause, out long before);
        (_spent[cause], _current) = (before + left - _left, null);
    }

    private AstLimitException Refusal()
    {
        Settle();
        KeyValuePair<object, long> most = _spent?.OrderByDescending(pair => pair.Value).First() ?? default;
        return new(most.Value > Steps / 2
            ? $"The condition {most.Key} has to be tried at too many places here: make its pattern more particular."
            : TooManyWays);
    }
}
