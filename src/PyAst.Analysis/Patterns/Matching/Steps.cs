namespace PyAst.Analysis.Patterns;

/// <summary>
/// One test of a compiled pattern. It reads what earlier steps put in the registers, and adds its own.
/// </summary>
internal abstract class MatchStep
{
    public abstract bool Enter(Attempt attempt);

    /// <summary>Passes in another way, if there is one, after a later step has failed.</summary>
    public virtual bool Retry(Attempt attempt) => false;
}

internal sealed class TestStep(Func<Attempt, bool> test) : MatchStep
{
    public override bool Enter(Attempt attempt) => test(attempt);
}

/// <summary>Picks each keyword of a call in turn, but for those that earlier steps have picked.</summary>
/// <param name="call">The register of the call.</param>
/// <param name="register">Gets the keyword, and as its number the keyword's index.</param>
/// <param name="earlier">The registers of the earlier steps.</param>
internal sealed class KeywordStep(int call, int register, int[] earlier) : MatchStep
{
    public override bool Enter(Attempt attempt)
    {
        attempt.Numbers[register] = -1;
        return Retry(attempt);
    }

    public override bool Retry(Attempt attempt)
    {
        Keyword[] keywords = Items.ArgumentsOf(attempt[call])!.Value.Keywords;
        while (++attempt.Numbers[register] < keywords.Length)
        {
            attempt[register] = keywords[attempt.Numbers[register]];
            if (!Array.Exists(earlier, other => attempt[other] == attempt[register]))
                return true;
        }

        return false;
    }
}

/// <summary>A place in a list: so many items after the number in a register.</summary>
internal readonly record struct ListPlace(int Register, int Offset)
{
    public int In(Attempt attempt) => attempt.Numbers[Register] + Offset;
}

/// <summary>Takes a run of a list, the shortest first.</summary>
/// <param name="list">The register of the list.</param>
/// <param name="from">Where the run starts.</param>
/// <param name="register">Gets the run, and as its number the run's end.</param>
/// <param name="tried">A register whose number is the least end that is known to lead nowhere.</param>
internal sealed class RunStep(int list, ListPlace from, int register, int tried) : MatchStep
{
    /// <summary>The latest end that leaves as many items as the rest of the pattern's list needs.</summary>
    public ListPlace Limit { get; init; }

    /// <summary>Whether no other run follows, so that this one has only one length to try.</summary>
    public bool IsLast { get; init; }

    /// <summary>The hole's name, if the run is captured.</summary>
    public string? Name { get; init; }

    /// <summary>The register of the keywords that it also takes.</summary>
    public int? Keywords { get; init; }

    /// <summary>
    /// Whether the later steps depend only on where this run ends. Then no end is tried twice, and any number of runs
    /// takes linear time.
    /// </summary>
    public bool Remembers { get; set; }

    public override bool Enter(Attempt attempt) => Take(attempt, IsLast ? Limit.In(attempt) : from.In(attempt));

    public override bool Retry(Attempt attempt) => Take(attempt, attempt.Numbers[register] + 1);

    private bool Take(Attempt attempt, int end)
    {
        int start = from.In(attempt);
        if (end > Limit.In(attempt) || end >= attempt.Numbers[tried])
        {
            if (Remembers && (Name is null || attempt.Given is null))
                attempt.Numbers[tried] = Math.Min(start, attempt.Numbers[tried]);
            return false;
        }

        attempt.Numbers[register] = end;
        if (Name is not null)
        {
            object[]? keywords = Keywords is { } left ? (object[]?)attempt[left] : null;
            attempt[register] = new Run((object[])attempt[list]!, start, end, keywords);
        }

        return true;
    }
}
