namespace PyAst.Analysis.Scopes.Flow;

/// <summary>How early each function that a frame defines can run.</summary>
/// <remarks>
/// A plain <c>def</c> cannot run until something reads its name, nor a plain class's method until something reads the
/// class's. A decorator or a base may run them at once. A <i>holder</i> is such a <c>def</c> or class, or else a frame
/// such as a lambda, which stands directly in this frame and holds everything inside it.
/// </remarks>
internal sealed class FirstRuns
{
    private readonly FrameFlow _flow;
    private readonly Dictionary<Scope, Holder> _holders = [];

    public FirstRuns(FrameFlow flow, OccurrenceIndex index)
    {
        _flow = flow;
        List<(Holder Holder, Start Start)> seeds = [];
        Queue<Scope> pending = new([flow.Frame]);
        while (pending.Count > 0)
        {
            Scope outer = pending.Dequeue();
            foreach (Scope scope in outer.ChildList ?? [])
            {
                bool isShared = outer != flow.Frame && (outer.Kind == ScopeKind.Class || outer.Frame != flow.Frame
                    || _holders[outer].IsClass);
                _holders[scope] = isShared && !(scope.Kind == ScopeKind.Annotation && outer.Frame == flow.Frame)
                    ? _holders[outer]
                    : new Holder(scope.Kind == ScopeKind.Class);
                pending.Enqueue(scope);
            }
        }

        foreach (KeyValuePair<Scope, Holder> pair in _holders)
        {
            if (pair.Key.Parent!.Frame == flow.Frame)
                FindUses(pair.Key, pair.Value, index, seeds);
        }

        foreach ((Holder holder, Start start) in seeds.OrderBy(seed => (seed.Start.Point, !seed.Start.IsCall)))
        {
            for (Stack<Holder> reached = new([holder]); reached.Count > 0;)
            {
                if (reached.Pop() is not { Start: null } next)
                    continue;
                next.Start = start;
                next.Reads.ForEach(reached.Push);
            }
        }
    }

    /// <summary>A point that is passed before a function can run: at the latest, the end of the frame.</summary>
    public Start Of(Scope function) => _holders[function].Start ?? new Start(_flow.EndOf(_flow.Frame), IsCall: false);

    private void FindUses(Scope scope, Holder holder, OccurrenceIndex index, List<(Holder, Start)> seeds)
    {
        if (scope.Frame == _flow.Frame && scope.Kind != ScopeKind.Class)
            return;
        Variable? name = scope.Kind is ScopeKind.Function or ScopeKind.Class ? index.VariableOf(scope.Node) : null;
        bool isPlain = scope.Node is IFunctionDef { DecoratorList: null or [] }
            or Stmt.ClassDef { DecoratorList: null or [], Bases: null or [], Keywords: null or [] };
        if (name is null || !isPlain || name.Scope.Frame != _flow.Frame || name.BindingList!.Count > 8)
        {
            Seed(scope.Frame == _flow.Frame ? _flow.PointOf(scope.Node) : _flow.OpeningOf(scope), isCall: false);
            return;
        }

        foreach (Reference read in name.ReferenceList ?? [])
        {
            if (read.Kind != ReferenceKind.Read)
                continue;
            if (read.Scope.Frame == _flow.Frame)
                Seed(_flow.PointOf(read.Node), scope.Kind == ScopeKind.Function && _flow.Callees.Contains(read.Node));
            else
                _holders[read.Scope].Reads.Add(holder);
        }

        void Seed(int point, bool isCall)
        {
            if (point != StepGraph.Dead)
                seeds.Add((holder, new Start(_flow.Graph.MilestoneOf(point), isCall)));
        }
    }

    /// <param name="Point">A step that every path passes first.</param>
    /// <param name="IsCall">Whether a call follows it, and not just some use of a name.</param>
    public readonly record struct Start(int Point, bool IsCall);

    private sealed class Holder(bool isClass)
    {
        public bool IsClass { get; } = isClass;

        /// <summary>The holders whose names are read inside it.</summary>
        public List<Holder> Reads { get; } = [];

        public Start? Start { get; set; }
    }
}
