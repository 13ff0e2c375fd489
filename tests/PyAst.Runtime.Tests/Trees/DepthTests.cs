using PyAst.Walking;
using Toy;
using static PyAst.Runtime.Tests.Trees.Samples;

namespace PyAst.Runtime.Tests.Trees;

public class DepthTests
{
    /// <summary>A recursive walk would overflow the small stack many times over.</summary>
    private const int Depth = 50_000;

    private static readonly Dictionary<string, Func<Expr, bool>> Operations = new()
    {
        ["Walk"] = tree => tree.Walk().Count() > Depth,
        ["Descendants"] = tree => tree.Descendants<Expr>().Count() > Depth,
        ["Dump"] = tree => tree.Dump().Length > Depth,
        ["Json"] = tree => ToySchema.FromJson<Expr>(tree.ToJson()).Compare(tree),
        ["Clone"] = tree => tree.Clone().Compare(tree),
        ["Compare"] = tree => tree.Compare(tree),
        ["Convert"] = tree => ToySchema.Convert<Expr>(tree).Compare(tree),
        ["FixMissingLocations"] = tree => tree.FixMissingLocations().Walk().Last().GetRange().IsComplete,
        ["IncrementLineno"] = tree => tree.IncrementLineno().Walk().Last().GetRange().Lineno == 1,
        ["NodeAt"] = tree => tree.NodeAt(1, 0) is null,
        ["Visitor"] = tree => new Counter().Count(tree) == tree.Walk().Count(),
        ["VisitorWithResult"] = tree => new Empty().Visit(tree) == 0,
        ["Transformer"] = tree => new Keeper().Visit(tree) == tree,
        ["Folder"] = tree => new Copier().Fold(tree).Compare(tree),
    };

    public static TheoryData<string> OperationNames => [.. Operations.Keys];

    [Theory]
    [MemberData(nameof(OperationNames))]
    public void A_deep_tree_needs_no_deep_stack(string operation) =>
        OnSmallStack(() => Assert.True(Operations[operation](Chain(Depth))));

    [Theory]
    [MemberData(nameof(OperationNames))]
    public void A_tree_that_contains_itself_is_refused(string operation)
    {
        Expr.Binary loop = Sum(Name("a"), Name("b"));
        (loop.Left, loop.Right) = (new Expr.Row([loop, loop]), loop);
        OnSmallStack(() => Assert.Contains(
            "contains itself",
            Assert.Throws<AstLimitException>(() => Operations[operation](loop)).Message,
            StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(OperationNames))]
    public void A_null_array_counts_as_empty(string operation)
    {
        Expr hollow = Sum(new Expr.Row { Cells = null!, Separators = null! }, Name("a"));
        Expr empty = Sum(new Expr.Row(), Name("a"));
        Assert.Equal(Operations[operation](empty), Operations[operation](hollow));
        Assert.Equal(empty.ToJson(), hollow.ToJson());
        Assert.Equal(empty.Dump(new DumpOptions { Indent = 1 }), hollow.Dump(new DumpOptions { Indent = 1 }));
        Assert.True(hollow.Compare(empty));
    }

    [Fact]
    public void A_visitor_goes_a_million_deep()
    {
        Expr tree = Chain(1_000_000);
        OnSmallStack(() => Assert.Equal(1_500_001, new Counter().Count(tree)));
    }

    [Fact]
    public void A_cycle_through_an_attribute_is_refused_where_attributes_are_followed()
    {
        var note = new Note(1);
        note.Previous = note;
        Assert.Single(note.Walk());
        Assert.Throws<AstLimitException>(() => note.Clone());
        Assert.Throws<AstLimitException>(() => note.ToJson());
    }

    [Fact]
    public void A_shared_subtree_is_not_a_cycle()
    {
        Expr tree = Name("a");
        for (int i = 0; i < 60; i++)
            tree = Sum(tree, tree);
        Assert.Equal(400_000, tree.Walk().Take(400_000).Count());
    }

    [Fact]
    public void A_distinct_walk_gives_a_shared_node_once_and_marks_a_cycle()
    {
        Expr.Name shared = Name("a");
        Expr.Binary loop = Sum(shared, shared);
        loop.Right = new Expr.Row([shared, loop, Name("b")]);
        (Expr Node, bool InsideItself)[] steps = [.. DistinctWalk.From<Expr>(new Stmt.Print(loop))];
        Assert.Equal("Binary a Row Binary b", Names(steps.Select(step => step.Node)));
        Assert.Equal([false, false, false, true, false], steps.Select(step => step.InsideItself));
    }

    [Fact]
    public void The_items_of_a_list_at_the_edge_of_the_stack_share_one_other_thread()
    {
        Expr[] items = [.. Enumerable.Range(0, 200).Select(_ => Name("a"))];
        Expr tree = Name("a");
        for (int i = 0; i < 3_000; i++)
            tree = new Expr.Row([.. items, tree]);
        var visitor = new ThreadRecorder();
        OnSmallStack(() => visitor.Visit(tree));
        // A pause of the whole process can let the other thread end.
        Assert.InRange(visitor.Threads.Count, 2, 10);
    }

    [Fact]
    public void Each_job_on_another_stack_sees_the_callers_async_locals_as_they_are_then()
    {
        var local = new AsyncLocal<int>();
        for (local.Value = 1; local.Value < 4; local.Value++)
            Assert.Equal(local.Value, StackGuard.RunOnNewStack(() => local.Value++));
    }

    [Fact]
    public void The_other_thread_ends_when_it_gets_no_more_work()
    {
        Assert.True(StackGuard.RunOnNewStack(() => Thread.CurrentThread).Join(TimeSpan.FromMinutes(1)));
        Assert.Equal(1, StackGuard.RunOnNewStack(() => 1));
    }

    [Fact]
    public void A_visitor_can_refuse_to_leave_its_thread() => OnSmallStack(() =>
        Assert.Throws<AstLimitException>(() => new Counter { StayOnCallingThread = true }.Count(Chain(Depth))));

    [Fact]
    public void An_exception_from_another_stack_reaches_the_caller() => OnSmallStack(() =>
        Assert.Throws<FormatException>(() => new Thrower().Visit(Chain(2_000))));

    [Fact]
    public void A_string_has_a_limit_that_a_writer_has_not()
    {
        Expr tree = Chain(100);
        string dump = tree.Dump(new DumpOptions { Indent = 4 });
        var options = new DumpOptions { Indent = 4, MaxLength = dump.Length - 1 };
        Assert.Throws<AstLimitException>(() => tree.Dump(options));
        Assert.Throws<AstLimitException>(
            () => tree.ToJson(new AstJsonOptions { Indent = int.MaxValue, MaxLength = 99 }));

        using var writer = new StringWriter();
        tree.Dump(writer, options);
        Assert.Equal(dump, writer.ToString());
    }

    private sealed class Counter : NodeVisitor
    {
        private int _count;

        public int Count(ToyNode tree)
        {
            Visit(tree);
            return _count;
        }

        protected override void GenericVisit(ToyNode node)
        {
            _count++;
            base.GenericVisit(node);
        }
    }

    private sealed class ThreadRecorder : NodeVisitor
    {
        public HashSet<Thread> Threads { get; } = [];

        protected override void VisitName(Expr.Name node) => Threads.Add(Thread.CurrentThread);
    }

    private sealed class Thrower : NodeVisitor
    {
        protected override void VisitName(Expr.Name node) => throw new FormatException();
    }

    private sealed class Empty : NodeVisitor<int>;

    private sealed class Keeper : NodeTransformer;

    private sealed class Copier : NodeFolder;
}
