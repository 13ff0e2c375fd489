namespace PyAst.Analysis.Scopes.Flow;

/// <summary>The steps of some code and the ways between them. It knows nothing of Python.</summary>
/// <remarks>
/// <para>
/// A step is a number. It follows one other step, or is a <i>join</i> of several. Steps are made in an order in which
/// they can run, so only the way back to a loop's head leads to a lower number.
/// </para>
/// <para>
/// One step <i>dominates</i> another if every path to the second passes the first. Its <i>frontier</i> is the joins at
/// which that ends. In <c>a; if c: b</c> and then <c>d</c>, the steps are <c>a</c>, <c>b</c>, their join, and
/// <c>d</c>. All are dominated by <c>a</c>, and the frontier of <c>b</c> is the join.
/// </para>
/// </remarks>
internal sealed class StepGraph
{
    /// <summary>Stands for a place that no path leads to.</summary>
    public const int Dead = -1;

    public const int Entry = 0;

    private Step[] _steps = new Step[8];
    private int _count = 1, _stamp;

    /// <summary>While a loop is being added: the head of the outermost, from which all of it can run again.</summary>
    public int Anchor { get; set; } = Dead;

    public int After(int step) => step == Dead ? Dead : Add(step, null);

    public int Join(int one, int other) => one == other || other == Dead ? one : Join([one, other]);

    public int Join(List<int> steps)
    {
        int[] sources = [.. steps.Where(static step => step != Dead).Distinct()];
        if (sources.Length < 2)
            return sources is [int only] ? only : Dead;
        int join = Add(Entry, sources);
        _steps[join].Dominator = MarkFrontier(join, sources[0], sources);
        return join;
    }

    public int OpenLoop(int step) => step == Dead ? Dead : Add(step, [step]);

    public void CloseLoop(int head, int end)
    {
        if (end == Dead || end == head)
            return;
        _steps[head].Sources = [_steps[head].Dominator, end];
        MarkFrontier(head, head, [end]);
    }

    /// <summary>Numbers the finished graph, for the questions below.</summary>
    public void Finish(int exit)
    {
        for (int step = _count - 1; step > Entry; step--)
            _steps[_steps[step].Dominator].Dominated += _steps[step].Dominated + 1;
        for (int step = exit; step > Entry; step = _steps[step].Dominator)
            _steps[step].Milestone = step;

        int[] given = new int[_count];
        for (int step = Entry + 1; step < _count; step++)
        {
            ref Step own = ref _steps[step];
            own.Rank = _steps[own.Dominator].Rank + 1 + given[own.Dominator];
            given[own.Dominator] += own.Dominated + 1;
            own.Milestone = Math.Max(own.Milestone, _steps[own.Dominator].Milestone);
        }

        NumberInMirrorOrder();
        for (int step = Entry; step < _count; step++)
        {
            if (_steps[step].Sources is { } sources)
                Array.Sort(_steps[step].SourceRanks = Array.ConvertAll(sources, RankOf));
        }
    }

    /// <summary>Its place in an order in which those that a step dominates come straight after it.</summary>
    public int RankOf(int step) => _steps[step].Rank;

    /// <summary>The first rank after those of the steps that it dominates.</summary>
    public int EndRankOf(int step) => _steps[step].Rank + _steps[step].Dominated + 1;

    /// <summary>The ranks of the steps that lead straight to a join, in order.</summary>
    public int[] SourceRanksOf(int join) => _steps[join].SourceRanks!;

    /// <summary>The step before one that is no join.</summary>
    public int Before(int step) => _steps[step].Dominator;

    public List<int>? FrontierOf(int step) => _steps[step].Frontier;

    /// <summary>The last step before it, or itself, that every path to the exit passes too.</summary>
    public int MilestoneOf(int step) => _steps[step].Milestone;

    /// <summary>The lowest step that can run after one.</summary>
    public int AnchorOf(int step) => _steps[step].Anchor;

    /// <summary>False only if no path leads from one step to another.</summary>
    public bool MayLead(int from, int to) =>
        AnchorOf(from) <= to && _steps[AnchorOf(from)].MirrorOrder <= _steps[to].MirrorOrder;

    private int Add(int dominator, int[]? sources)
    {
        if (_count == _steps.Length)
            Array.Resize(ref _steps, _count * 2);
        _steps[_count] = new Step { Dominator = dominator, Sources = sources, Anchor = Anchor < 0 ? _count : Anchor };
        return _count++;
    }

    /// <summary>
    /// Climbs from a join's sources to the step that dominates them all, and returns it. Those passed on the way have
    /// the join in their frontier.
    /// </summary>
    private int MarkFrontier(int join, int top, int[] sources)
    {
        _stamp++;
        foreach (int source in sources)
        {
            for (int step = source; step != top && _steps[step].Stamp != _stamp;)
            {
                ref int later = ref step > top ? ref step : ref top;
                _steps[later].Stamp = _stamp;
                (_steps[later].Frontier ??= []).Add(join);
                later = _steps[later].Dominator;
            }
        }

        return top;
    }

    /// <summary>
    /// A second order in which the steps can run, which takes later branches first. The two orders disagree on steps
    /// in different branches.
    /// </summary>
    private void NumberInMirrorOrder()
    {
        var next = new List<int>?[_count];
        int[] awaited = new int[_count];
        for (int step = Entry + 1; step < _count; step++)
        {
            foreach (int source in _steps[step].Sources ?? [_steps[step].Dominator])
            {
                if (source > step)
                    continue;
                (next[source] ??= []).Add(step);
                awaited[step]++;
            }
        }

        Stack<int> ready = new([Entry]);
        for (int order = 0; ready.Count > 0; order++)
        {
            int step = ready.Pop();
            _steps[step].MirrorOrder = order;
            foreach (int later in next[step] ?? [])
            {
                if (--awaited[later] == 0)
                    ready.Push(later);
            }
        }
    }

    private struct Step
    {
        public int Dominator, Dominated, Rank, MirrorOrder, Anchor, Milestone, Stamp;
        public int[]? Sources, SourceRanks;
        public List<int>? Frontier;
    }
}
