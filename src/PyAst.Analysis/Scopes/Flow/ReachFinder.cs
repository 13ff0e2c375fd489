using System.Collections.Concurrent;

namespace PyAst.Analysis.Scopes.Flow;

/// <summary>Answers questions of flow. Only the frames and the variables that are asked about are worked out.</summary>
internal sealed class ReachFinder(OccurrenceIndex index, SymbolTable table, bool isStub)
{
    private readonly ConcurrentDictionary<(Scope, View), FrameFlow> _flows = new(1, 7);
    private readonly ConcurrentDictionary<Variable, Outsiders> _outsiders = new(1, 7);

    public bool IsReachable(Scope scope, PythonNode node) => IsLive(scope, node, isStub ? View.Typing : View.Running);

    public bool IsTypingOnly(Scope scope, PythonNode node) =>
        !IsLive(scope, node, View.Running) && IsLive(scope, node, View.Typing);

    public Reach Find(Reference read) => read.Kind switch
    {
        ReferenceKind.Export => FindAtEnd(read.Variable),
        _ => Find(read.Variable, read.Scope, read.Node, isQuoted: read.Kind == ReferenceKind.StringAnnotation),
    };

    public Reach Find(Variable variable, Scope scope, PythonNode at, bool isQuoted = false)
    {
        List<ReachPart> parts = FindParts(variable, scope, at, isQuoted);

        // Until a class has bound a name, its body reads the global.
        if (variable is { Scope.Kind: ScopeKind.Class, Kind: VariableKind.Defined } && MayHoldNothing(parts))
        {
            parts = parts.ConvertAll(static part => part.Without(Holds.Nothing));
            parts.AddRange(FindParts(table.Global(variable.Name), scope, at, isQuoted));
        }

        return new Reach(variable, parts, null);
    }

    /// <summary>Whether a read of a class's variable may come before the class has bound it.</summary>
    public bool MayMissClass(Reference read) =>
        MayHoldNothing(FindParts(read.Variable, read.Scope, read.Node, read.Kind == ReferenceKind.StringAnnotation));

    public Reach FindAtEnd(Variable variable)
    {
        View view = isStub ? View.Typing : View.Running;
        FrameFlow flow = FlowOf(variable.Scope.Frame, view);
        int end = flow.EndOf(variable.Scope);
        return new Reach(variable, end == StepGraph.Dead ? [] : InOwner(variable, flow, end), null);
    }

    /// <summary>Whether a read is in a function that is called before its variable is first bound.</summary>
    public bool IsCalledEarly(Reference read)
    {
        Variable variable = read.Variable;
        if (read.Scope.Frame == variable.Scope.Frame || !IsReachable(read.Scope, read.Node))
            return false;
        FrameFlow owner = FlowOf(variable.Scope.Frame, View.Running);
        Scope function = FrameWithin(owner.Frame, read.Scope);
        if (function.Kind != ScopeKind.Function || FirstRunsOf(owner).Of(function) is not { IsCall: true } start)
            return false;
        History history = owner.HistoryOf(variable);
        int point = Math.Max(start.Point, owner.OpeningOf(function));
        return (history.HeldAt(point) & Holds.Value) == 0 && history.OriginsAfter(point, Holds.Value, null).Any();
    }

    public FlowTime MomentOf(PythonNode node, Scope frame) => FlowOf(frame, View.Running).MomentOf(node);

    /// <summary>
    /// When a node in some scope runs, as a frame counts. In a function that the frame defines, that is any time from
    /// the definition on; anywhere else, any time at all.
    /// </summary>
    public FlowTime MomentOf(PythonNode node, Scope scope, Scope frame)
    {
        if (scope.Frame == frame)
            return MomentOf(node, frame);
        Scope inner = scope.Frame;
        while (inner.Parent is { } around && around.Frame != frame)
            inner = around.Frame;
        FlowTime defined = inner.Parent is null ? default : MomentOf(inner.Node, frame);
        return defined with { Loop = defined.Loop ?? defined.Statement };
    }

    private static bool MayHoldNothing(List<ReachPart> parts) => parts.Exists(static part => part.Has(Holds.Nothing));

    /// <summary>The frame directly inside one frame that holds a scope.</summary>
    private static Scope FrameWithin(Scope outer, Scope scope)
    {
        Scope frame = scope.Frame;
        while (frame.Parent!.Frame != outer)
            frame = frame.Parent.Frame;
        return frame;
    }

    private FrameFlow FlowOf(Scope frame, View view)
    {
        if (_flows.TryGetValue((frame, view), out FrameFlow? known))
            return known;
        return _flows.GetOrAdd(
            (frame, view),
            view == View.Typing && FlowOf(frame, View.Running) is { TestsTypeChecking: false } same
                ? same
                : FlowBuilder.Build(frame, index, view));
    }

    private FirstRuns FirstRunsOf(FrameFlow flow) => flow.FirstRuns ??= new FirstRuns(flow, index);

    private bool IsLive(Scope scope, PythonNode node, View view)
    {
        if (FlowOf(scope.Frame, view).PointOf(node) == StepGraph.Dead)
            return false;
        for (Scope frame = scope.Frame; frame.Parent is { } around; frame = around.Frame)
        {
            if (FlowOf(around.Frame, view).OpeningOf(frame) == StepGraph.Dead)
                return false;
        }

        return true;
    }

    private List<ReachPart> FindParts(Variable variable, Scope scope, PythonNode at, bool isQuoted)
    {
        bool isType = isStub || isQuoted || scope.Frame.Kind == ScopeKind.Annotation;
        View view = !isType && IsLive(scope, at, View.Running) ? View.Running : View.Typing;
        if (view == View.Typing && !IsLive(scope, at, view))
            return [];
        FrameFlow flow = FlowOf(scope.Frame, view);
        int point = flow.PointOf(at);
        if (flow.Frame == variable.Scope.Frame)
        {
            List<ReachPart> own = InOwner(variable, flow, point);
            return isQuoted ? [.. own, new PartAfter(flow.HistoryOf(variable), point, Holds.Any)] : own;
        }

        List<ReachPart> parts =
            OutsidersOf(variable) is { IsEmpty: false } all ? [new PartOutside(all, Holds.Any)] : [];
        bool isInherited = true;
        if (flow.Changes.ContainsKey(variable))
        {
            History local = flow.HistoryOf(variable);
            parts.Add(new PartAt(local, point, Holds.Any & ~Holds.Inherited));
            isInherited = (local.HeldAt(point) & Holds.Inherited) != 0;
        }

        FrameFlow owner = FlowOf(variable.Scope.Frame, view);
        Scope function = FrameWithin(owner.Frame, scope);
        History history = owner.HistoryOf(variable);
        int opening = owner.OpeningOf(function);
        if (!isInherited)
            return flow.Suspends ? [.. parts, new PartAfter(history, opening, Holds.Any)] : parts;

        // A function sees the bindings that reach its definition and all later ones, but it finds the name unbound, or
        // a star's, only if it can run while that is so.
        int start = opening;
        if (function.Kind == ScopeKind.Function && history.HeldAt(opening) != Holds.Value)
            start = Math.Max(opening, FirstRunsOf(owner).Of(function).Point);
        parts.Add(new PartAt(history, opening, Holds.Value));
        parts.Add(new PartAfter(history, opening, Holds.Value));
        parts.Add(new PartAt(history, start, Holds.Star | Holds.Nothing));
        parts.Add(new PartAfter(history, start, Holds.Star | Holds.Nothing));
        return parts;
    }

    private List<ReachPart> InOwner(Variable variable, FrameFlow flow, int point)
    {
        var own = new PartAt(flow.HistoryOf(variable), point, Holds.Any);
        return OutsidersOf(variable) is { IsEmpty: false } all
            ? [own, new PartOutside(all, Holds.Any) { CanHaveRun = IsDefined }]
            : [own];

        bool IsDefined(Binding binding) =>
            flow.OpeningOf(FrameWithin(flow.Frame, binding.Scope)) is var opening and not StepGraph.Dead
            && flow.Graph.MayLead(opening, point);
    }

    private Outsiders OutsidersOf(Variable variable) => _outsiders.GetOrAdd(variable, static key => new Outsiders(key));
}
