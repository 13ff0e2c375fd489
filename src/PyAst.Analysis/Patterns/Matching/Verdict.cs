namespace PyAst.Analysis.Patterns;

/// <summary>Whether something holds: yes, no, or maybe, with the reason why reading the code cannot tell.</summary>
/// <param name="MayHold">False for no.</param>
/// <param name="Doubt">The reason for a maybe.</param>
internal readonly record struct Verdict(bool MayHold, string? Doubt)
{
    public static Verdict Yes => new(true, null);

    public static Verdict No => default;

    public bool IsYes => MayHold && Doubt is null;

    public static Verdict Of(bool holds) => new(holds, null);

    public static Verdict Maybe(string doubt) => new(true, doubt);

    public static Verdict Any<T>(IEnumerable<T> items, Func<T, Verdict> test)
    {
        Verdict best = No;
        foreach (T item in items)
        {
            if ((best = best.Or(test(item))).IsYes)
                break;
        }

        return best;
    }

    public static Verdict All<T>(IEnumerable<T> items, Func<T, Verdict> test) =>
        Any(items, item => test(item).Not()).Not();

    /// <summary>For things of which a run picks one: certain only if they all agree.</summary>
    public static Verdict Whichever<T>(IEnumerable<T> items, Func<T, Verdict> test, Func<string> doubt)
    {
        Verdict[] all = [.. items.Select(test).Distinct()];
        return all.Length <= 1 ? all.FirstOrDefault()
            : Maybe(Array.Find(all, verdict => verdict.Doubt is not null).Doubt ?? doubt());
    }

    public Verdict Not() => Doubt is null ? Of(!MayHold) : this;

    public Verdict Or(Verdict other) => other.IsYes || !MayHold ? other : this;
}
