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

    private sealed class Thrower : NodeVisitor
    {
        protected override void VisitName(Expr.Name node) => throw new FormatException();
    }

    private sealed class Empty : NodeVisitor<int>;

    private sealed class Keeper : NodeTransformer;

    private sealed class Copier : NodeFolder;
}
