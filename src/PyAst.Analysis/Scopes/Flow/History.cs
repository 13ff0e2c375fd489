namespace PyAst.Analysis.Scopes.Flow;

/// <summary>What one variable holds at each point of one frame. Its size depends on that variable alone.</summary>
/// <remarks>
/// A <i>version</i> is a change of the variable, or a <i>merge</i> of versions at a join. A point has the version of
/// the nearest step that dominates it. So the versions cut the ranks of the steps into stretches, and a look-up is a
/// binary search.
/// </remarks>
internal sealed class History
{
    /// <summary>
    /// Each global has a version for each run of stars. Past this many they have none, and any star may reach anywhere.
    /// </summary>
    private const int MostRunsOfStars = 256;

    private readonly StepGraph _graph;
    private readonly List<Version> _versions = [];
    private readonly List<int> _stretchStarts = [];
    private readonly List<Version> _stretchVersions = [];
    private readonly List<Change> _bindings = [], _unbindings = [], _stars = [], _unplacedStars = [];

    public History(FrameFlow flow, Variable variable)
    {
        _graph = flow.Graph;
        Add(new Change(StepGraph.Entry, variable.Scope.Frame == flow.Frame ? Holds.Nothing : Holds.Inherited));
        if (variable.Scope != flow.Frame && flow.Entries.TryGetValue(variable.Scope.Node, out List<int>? entries))
            entries.ForEach(step => Add(new Change(step, Holds.Nothing)));
        foreach (Change change in flow.Changes.TryGetValue(variable, out List<Change>? changes) ? changes : [])
        {
            (change.Holds == Holds.Value ? _bindings : _unbindings).Add(change);
            Add(change);
        }

        if (variable.Scope.Parent is null)
            (_stars, _unplacedStars) = flow.Stars.Count > MostRunsOfStars ? ([], flow.Stars) : (flow.Stars, _stars);
        _stars.ForEach(Add);
        AddMerges();
        CutStretches();
        _versions.Sort(static (one, other) => one.Step.CompareTo(other.Step));
        foreach (Version version in _versions)
            version.Operands = OperandsOf(version);
        Summarize();
    }

    /// <summary>Its bindings, by meaning.</summary>
    private Change[][] LatestFirst => field ??=
    [
        .. Enumerable.Reverse(_bindings)
            .GroupBy(change => Samples.MeaningOf(change.Binding!), (_, all) => all.ToArray()),
    ];

    public Holds HeldAt(int point) => VersionAt(point).Holds | (_unplacedStars is [] ? Holds.None : Holds.Star);

    /// <summary>What it may hold at a point. Nothing from before a star that surely binds it is included.</summary>
    public IEnumerable<Holding> OriginsAt(int point, Holds wanted, Func<ImportedName, Certainty>? starBinds)
    {
        if ((wanted & Holds.Star) != 0)
        {
            foreach (Holding origin in _unplacedStars.SelectMany(change => OriginsOf(change, starBinds)))
                yield return origin;
        }

        HashSet<Version> seen = [];
        for (Stack<Version> pending = new([VersionAt(point)]); pending.Count > 0;)
        {
            Version version = pending.Pop();
            if ((version.Holds & wanted) == 0 || !seen.Add(version))
                continue;
            if (version.Change is { } change && (change.Holds & wanted) != 0)
            {
                foreach (Holding origin in OriginsOf(change, starBinds))
                    yield return origin;
            }

            if (starBinds is null || version.Change?.Stars?.Exists(star => starBinds(star) == Certainty.Yes) != true)
                Array.ForEach(version.Operands, pending.Push);
        }
    }

    /// <summary>The <see cref="Samples">sample</see> of the bindings that it may hold at a point.</summary>
    public Binding[] SampleAt(int point) => VersionAt(point).Sample;

    /// <summary>The last binding of each meaning that may follow a point.</summary>
    public IEnumerable<Binding> SampleAfter(int point) => LatestFirst
        .TakeWhile(alike => alike[0].Step > _graph.AnchorOf(point))
        .Select(alike => alike
            .TakeWhile(change => change.Step > _graph.AnchorOf(point))
            .FirstOrDefault(change => _graph.MayLead(point, change.Step))?.Binding)
        .OfType<Binding>();

    /// <summary>What it may come to hold after a point, the last first.</summary>
    public IEnumerable<Holding> OriginsAfter(int point, Holds wanted, Func<ImportedName, Certainty>? starBinds)
    {
        foreach (List<Change> changes in (List<Change>[])[_unbindings, _stars, _bindings])
        {
            for (int index = changes.Count - 1; index >= 0 && changes[index].Step > _graph.AnchorOf(point); index--)
            {
                if ((changes[index].Holds & wanted) == 0)
                    break;
                if (!_graph.MayLead(point, changes[index].Step))
                    continue;
                foreach (Holding origin in OriginsOf(changes[index], starBinds))
                    yield return origin;
            }
        }
    }

    private static IEnumerable<Holding> OriginsOf(Change change, Func<ImportedName, Certainty>? starBinds)
    {
        if (change.Stars is null)
            yield return new Holding(change.Holds, change.Binding);
        for (int index = (change.Stars?.Count ?? 0) - 1; index >= 0; index--)
        {
            Certainty binds = starBinds?.Invoke(change.Stars![index]) ?? Certainty.Maybe;
            if (binds != Certainty.No)
                yield return new Holding(Holds.Star, Star: change.Stars![index]);
            if (binds == Certainty.Yes)
                break;
        }
    }

    private void Add(Change change) => _versions.Add(new Version(change.Step, change));

    private void AddMerges()
    {
        HashSet<int> merged = [];
        for (int index = 0; index < _versions.Count; index++)
        {
            foreach (int join in _graph.FrontierOf(_versions[index].Step) ?? [])
            {
                if (merged.Add(join))
                    _versions.Add(new Version(join, null));
            }
        }
    }

    private void CutStretches()
    {
        _versions.Sort((one, other) => _graph.RankOf(one.Step).CompareTo(_graph.RankOf(other.Step)));
        Stack<Version> open = new();
        foreach (Version version in _versions)
        {
            CloseUpTo(_graph.RankOf(version.Step));
            open.Push(version);
            Cut(_graph.RankOf(version.Step));
        }

        CloseUpTo(int.MaxValue);

        void CloseUpTo(int rank)
        {
            while (open.Count > 1 && _graph.EndRankOf(open.Peek().Step) <= rank)
                Cut(_graph.EndRankOf(open.Pop().Step));
        }

        void Cut(int rank)
        {
            if (_stretchStarts is [.., int last] && last == rank)
            {
                _stretchVersions[^1] = open.Peek();
                return;
            }

            _stretchStarts.Add(rank);
            _stretchVersions.Add(open.Peek());
        }
    }

    private int StretchOf(int rank) => _stretchStarts.BinarySearch(rank) is var index && index < 0 ? ~index - 1 : index;

    private Version VersionAt(int point) => _stretchVersions[StretchOf(_graph.RankOf(point))];

    private Version[] OperandsOf(Version version)
    {
        if (version.Change is { } change)
            return change.Stars is null ? [] : [VersionAt(_graph.Before(version.Step))];

        // A handler has a source for each step of its try, so all those in one stretch are passed at once.
        List<Version> operands = [];
        int[] ranks = _graph.SourceRanksOf(version.Step);
        for (int index = 0; index < ranks.Length;)
        {
            int stretch = StretchOf(ranks[index]);
            operands.Add(_stretchVersions[stretch]);
            index = stretch + 1 == _stretchStarts.Count
                ? ranks.Length
                : Array.BinarySearch(ranks, _stretchStarts[stretch + 1]);
            index = index < 0 ? ~index : index;
        }

        return [.. operands];
    }

    /// <summary>Only a loop's head has a later operand, so this takes a pass for each level of loops.</summary>
    private void Summarize()
    {
        for (bool grew = true; grew;)
        {
            grew = false;
            foreach (Version version in _versions)
            {
                (Holds, int) before = (version.Holds, version.Sample.Length);
                foreach (Version operand in version.Operands)
                {
                    version.Holds |= operand.Holds;
                    version.Sample =
                        version.Sample is [] ? operand.Sample : Samples.Merge(version.Sample, operand.Sample);
                }

                grew |= (version.Holds, version.Sample.Length) != before;
            }
        }
    }

    /// <param name="step">Where it starts.</param>
    /// <param name="change">Null for a merge.</param>
    private sealed class Version(int step, Change? change)
    {
        public int Step { get; } = step;

        public Change? Change { get; } = change;

        /// <summary>The earlier versions that it may pass on.</summary>
        public Version[] Operands { get; set; } = null!;

        public Holds Holds { get; set; } = change?.Holds ?? Holds.None;

        public Binding[] Sample { get; set; } = change?.Binding is { } binding ? [binding] : [];
    }
}
