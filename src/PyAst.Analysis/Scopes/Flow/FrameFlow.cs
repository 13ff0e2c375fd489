using System.Collections.Concurrent;

namespace PyAst.Analysis.Scopes.Flow;

/// <summary>The paths through one frame, as <see cref="FlowBuilder"/> found them.</summary>
/// <remarks>
/// <para>
/// A <i>frame</i> is code that runs in one go: the module, a function, a generator expression or an annotation, with
/// the classes and other comprehensions in it. Only what changes a variable is a step of its graph. A node's
/// <i>point</i> is the last step before it.
/// </para>
/// <para>
/// Left out are the types of exceptions, calls that never return, and all that one condition says about another.
/// </para>
/// </remarks>
internal sealed class FrameFlow(Scope frame)
{
    private readonly ConcurrentDictionary<Variable, History> _histories = new(1, 3);

    public Scope Frame { get; } = frame;

    public StepGraph Graph { get; } = new();

    public Dictionary<PythonNode, FlowTime> Moments { get; } = [];

    /// <summary>The steps that bind or unbind each variable, in order.</summary>
    public Dictionary<Variable, List<Change>> Changes { get; } = [];

    /// <summary>The steps that are one or more <c>import *</c> in a row.</summary>
    public List<Change> Stars { get; } = [];

    /// <summary>For each class and comprehension, the steps at which its variables start anew.</summary>
    public Dictionary<PythonNode, List<int>> Entries { get; } = [];

    /// <summary>The point at which the frame has run, and those at which its classes and comprehensions have.</summary>
    public Dictionary<PythonNode, int> Ends { get; } = [];

    /// <summary>The steps from which the frames directly inside it exist.</summary>
    public Dictionary<(PythonNode Node, bool IsAnnotation), int> Openings { get; } = [];

    /// <summary>The names that are called.</summary>
    public HashSet<PythonNode> Callees { get; } = [];

    /// <summary>Whether it has a <c>yield</c> or an <c>await</c>, at which the code around it goes on.</summary>
    public bool Suspends { get; set; }

    public bool TestsTypeChecking { get; set; }

    /// <summary>Made on first use, by <see cref="ReachFinder"/>.</summary>
    public FirstRuns? FirstRuns { get; set; }

    public FlowTime MomentOf(PythonNode node) => Moments.TryGetValue(node, out FlowTime moment) ? moment : default;

    public int PointOf(PythonNode node) => MomentOf(node).Point;

    public int EndOf(Scope scope) => Ends.TryGetValue(scope.Node, out int end) ? end : StepGraph.Dead;

    public int OpeningOf(Scope inner) =>
        Openings.TryGetValue((inner.Node, inner.Kind == ScopeKind.Annotation), out int step) ? step : StepGraph.Entry;

    public History HistoryOf(Variable variable) => _histories.TryGetValue(variable, out History? known)
        ? known
        : _histories.GetOrAdd(variable, new History(this, variable));
}

/// <summary>When a node of a frame runs.</summary>
/// <param name="Point">The last step before it.</param>
/// <param name="Statement">The number of its statement or clause. Only a loop leads to a lower one.</param>
/// <param name="Loop">If it may run again, the number of the statement from which it may.</param>
internal readonly record struct FlowTime(int Point, int Statement, int? Loop);

/// <summary>The sorts of thing that a variable may hold.</summary>
[Flags]
internal enum Holds
{
    None = 0,

    /// <summary>The value of one of its bindings.</summary>
    Value = 1,

    /// <summary>What an <c>import *</c> gave it.</summary>
    Star = 2,

    Nothing = 4,

    /// <summary>In a function that does not own it: whatever it held when the function was called.</summary>
    Inherited = 8,

    Any = Value | Star | Nothing | Inherited,
}

/// <summary>A step that changes what a variable holds.</summary>
internal sealed record Change(int Step, Holds Holds, Binding? Binding = null, List<ImportedName>? Stars = null);

/// <summary>One thing that a variable may hold.</summary>
internal readonly record struct Holding(Holds Holds, Binding? Binding = null, ImportedName? Star = null);
