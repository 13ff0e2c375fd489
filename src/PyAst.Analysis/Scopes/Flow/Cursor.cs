namespace PyAst.Analysis.Scopes.Flow;

/// <summary>What <c>TYPE_CHECKING</c> is taken for.</summary>
internal enum View
{
    /// <summary>False, as when the file runs.</summary>
    Running,

    /// <summary>Either, for annotations and for the code that only type checkers read.</summary>
    Typing,
}

/// <summary>The points from which each sort of jump is taken; null where it leaves the frame.</summary>
internal sealed record Exits(List<int>? Raise, List<int>? Break, List<int>? Continue, List<int>? Return)
{
    public static Exits Fresh() => new([], [], [], []);

    /// <summary>Each list of a <see cref="Fresh"/> one, with the list that its jumps go on to.</summary>
    public (List<int> Taken, List<int>? Target)[] PairedWith(Exits outer) =>
        [(Raise!, outer.Raise), (Break!, outer.Break), (Continue!, outer.Continue), (Return!, outer.Return)];
}

/// <summary>Where the walk of a frame has got to, and the steps that it can add there.</summary>
internal sealed class Cursor(FrameFlow flow, OccurrenceIndex index, View view)
{
    /// <summary>The step of the last star, if no other code or path has come since.</summary>
    private int _openStars = StepGraph.Dead;

    private int _statement, _loops, _outermostLoop;

    public FrameFlow Flow => flow;

    public StepGraph Graph => flow.Graph;

    public int Point { get; set; } = StepGraph.Entry;

    public required Exits Exits { get; set; }

    /// <summary>Notes that a node starts here, and that it may raise.</summary>
    public void Mark(PythonNode node)
    {
        if (!flow.Moments.ContainsKey(node))
        {
            _statement += node is Stmt or ExceptHandler or MatchCase ? 1 : 0;
            flow.Moments[node] = new FlowTime(Point, _statement, _loops > 0 ? _outermostLoop : null);
        }

        if (node is not (Stmt.ImportFrom or Alias))
            _openStars = StepGraph.Dead;
        MayRaise();
    }

    public void MayRaise()
    {
        if (Exits.Raise is { } raised && (raised is not [.., int last] || last != Point))
            raised.Add(Point);
    }

    public void Jump(List<int>? target)
    {
        target?.Add(Point);
        Point = _openStars = StepGraph.Dead;
    }

    /// <summary>Goes on from here and from some other points.</summary>
    public void Meet(List<int> others) => Point = Graph.Join([.. others, Point]);

    /// <summary>Marks a node, and makes the binding that it holds, if any.</summary>
    public void Bind(PythonNode node)
    {
        Mark(node);
        if (index.StarOf(node) is { } star)
            AddStar(star);
        else if (index.BindingOf(node) is { Kind: BindingKind.Deletion })
            Unbind(node);
        else if (index.BindingOf(node) is { Kind: not BindingKind.Annotation } binding)
            Change(binding.Variable, Holds.Value, binding);
    }

    public void Unbind(PythonNode node)
    {
        if (index.BindingOf(node) is { } binding)
            Change(binding.Variable, Holds.Nothing, null);
    }

    public void BindParameters(Arguments? args)
    {
        foreach (Arg parameter in new Parameters(args ?? new Arguments()))
            Bind(parameter);
    }

    /// <summary>Starts a class, a comprehension or a list of type parameters.</summary>
    public void Enter(PythonNode owner)
    {
        if ((Point = Graph.After(Point)) != StepGraph.Dead)
            ListOf(flow.Entries, owner).Add(Point);
    }

    public void Leave(PythonNode owner)
    {
        if (!flow.Ends.ContainsKey(owner))
            flow.Ends[owner] = Point;
    }

    /// <summary>Notes that a frame which runs later exists from here.</summary>
    public void Open(PythonNode owner, bool isAnnotation = false)
    {
        if (!flow.Openings.ContainsKey((owner, isAnnotation)))
            flow.Openings[(owner, isAnnotation)] = Point = Graph.After(Point);
    }

    public (int Head, int OuterAnchor) OpenLoop()
    {
        int outer = Graph.Anchor;
        _outermostLoop = _loops++ == 0 ? _statement : _outermostLoop;
        Point = Graph.OpenLoop(Point);
        Graph.Anchor = outer == StepGraph.Dead ? Point : outer;
        MayRaise();
        return (Point, outer);
    }

    public void CloseLoop(int head, int outerAnchor)
    {
        Graph.CloseLoop(head, Point);
        Graph.Anchor = outerAnchor;
        _loops--;
    }

    /// <summary>The truth of a condition that is a literal or <c>TYPE_CHECKING</c>; otherwise null.</summary>
    public bool? TruthOf(Expr test)
    {
        if (!Conditions.IsTypeChecking(test, index))
            return Conditions.TruthOfLiteral(test);
        flow.TestsTypeChecking = true;
        return view == View.Running ? false : null;
    }

    private static List<TItem> ListOf<TKey, TItem>(Dictionary<TKey, List<TItem>> lists, TKey key)
        where TKey : notnull => lists.TryGetValue(key, out List<TItem>? list) ? list : lists[key] = [];

    private void Change(Variable variable, Holds holds, Binding? binding)
    {
        if ((Point = Graph.After(Point)) != StepGraph.Dead)
            ListOf(flow.Changes, variable).Add(new Change(Point, holds, binding));
    }

    /// <summary>Stars in a row share a step, unless one may fail and be caught.</summary>
    private void AddStar(ImportedName star)
    {
        if (Point == StepGraph.Dead)
            return;
        if (Point != _openStars || Exits.Raise is not null)
            flow.Stars.Add(new Change(_openStars = Point = Graph.After(Point), Holds.Star, Stars: []));
        flow.Stars[^1].Stars!.Add(star);
    }
}
