using Toy;
using static PyAst.Runtime.Tests.Trees.Samples;

namespace PyAst.Runtime.Tests.Trees;

public class VisitorTests
{
    [Fact]
    public void A_visitor_sees_each_node_before_its_children()
    {
        var visitor = new Recorder();
        visitor.Visit(TwoPrints());
        Assert.Equal("Block Print Binary a b Print c", Names(visitor.Seen));
    }

    [Fact]
    public void A_visitor_with_a_result_drops_the_results_of_a_generic_visit()
    {
        var visitor = new Speller();
        Assert.Equal("(a Add b)", visitor.Visit(Sum(Name("a"), Name("b"))));
        Assert.Null(visitor.Visit(TwoPrints()));
        Assert.Equal(5, visitor.NameCount);
    }

    [Fact]
    public void A_transformer_replaces_deletes_and_multiplies_in_a_copy_of_the_array()
    {
        Stmt.Block tree = TwoPrints();
        Stmt[] before = tree.Body = [new Stmt.Skip(), .. tree.Body, new Stmt.Skip()];
        var rewriter = new Rewriter
        {
            OnName = name => Name(name.Id + "2"),
            OnPrint = print => print.Lineno == 1 ? null : [print, new Stmt.Skip()],
        };
        rewriter.Visit(tree);
        Assert.Equal("Skip Print c2 Skip Skip", Names(tree.Descendants<AstNode>()));
        Assert.Equal("Skip Print Print Skip", Names(before));
    }

    [Fact]
    public void An_array_in_which_nothing_changes_is_kept()
    {
        Stmt.Block tree = TwoPrints();
        Stmt[] before = tree.Body;
        Assert.Same(tree, new Rewriter().Visit(tree));
        Assert.Same(before, tree.Body);
    }

    [Fact]
    public void Null_clears_an_optional_field_and_keeps_its_slot_in_a_list_of_optionals()
    {
        var print = new Stmt.Print(new Expr.Row([null, Name("a"), new Expr.Literal(1), null]), Name("f"));
        new Rewriter { OnName = _ => null }.Visit(print);
        Assert.Equal("Print(value=Row(cells=[None, None, Literal(value=1), None]))", print.Dump());
    }

    [Fact]
    public void Deleting_a_required_child_or_giving_several_names_the_field()
    {
        Assert.Equal("The transformer deleted the required field Binary.left at line 1, column 6.", Failure(_ => null));
        Assert.Equal(
            "The transformer gave 2 nodes for the single field Binary.left at line 1, column 6.",
            Failure(name => [name, name]));

        static string Failure(Func<Expr.Name, Replacement<Expr>> onName) =>
            Assert.Throws<InvalidOperationException>(() => new Rewriter { OnName = onName }.Visit(TwoPrints())).Message;
    }

    [Fact]
    public void Replace_gives_any_number_of_roots_and_Visit_exactly_one()
    {
        var doubler = new Rewriter { OnName = name => [name, Name("b")] };
        Assert.Equal("a b", Names(doubler.Replace(Name("a"))));
        Assert.Throws<InvalidOperationException>(() => doubler.Visit(Name("a")));
    }

    [Fact]
    public void A_folder_builds_a_new_tree_from_the_leaves_and_maps_its_data()
    {
        Expr.Binary tree = Sum(Sum(Name("a"), Name("b")), new Expr.Literal(1));
        string before = tree.Dump();
        var folder = new Joiner(new NodeData<int> { [tree] = 1, [tree.Left] = 2 });

        var folded = (Expr.Binary)folder.Fold(tree);

        Assert.Equal("Binary(left=Name(id='ab'), op=Add(), right=Literal(value=1))", folded.Dump());
        Assert.Equal(before, tree.Dump());
        Assert.Equal(["Name 2", "Binary 1"], [folder.Result[folded.Left], folder.Result[folded]]);
        Assert.Equal(2, folder.Result.Count);
    }

    private sealed class Recorder : NodeVisitor
    {
        public List<ToyNode> Seen { get; } = [];

        protected override void GenericVisit(ToyNode node)
        {
            Seen.Add(node);
            base.GenericVisit(node);
        }
    }

    private sealed class Speller : NodeVisitor<string?>
    {
        public int NameCount { get; private set; }

        protected override string VisitBinary(Expr.Binary node) =>
            $"({Visit(node.Left)} {node.Op} {Visit(node.Right)})";

        protected override string VisitName(Expr.Name node)
        {
            NameCount++;
            return node.Id;
        }
    }

    private sealed class Rewriter : NodeTransformer
    {
        public Func<Expr.Name, Replacement<Expr>> OnName { get; init; } = name => name;

        public Func<Stmt.Print, Replacement<Stmt>> OnPrint { get; init; } = print => print;

        protected override Replacement<Expr> VisitName(Expr.Name node) => OnName(node);

        protected override Replacement<Stmt> VisitPrint(Stmt.Print node) => OnPrint(GenericVisit(node));
    }

    private sealed class Joiner(NodeData<int> source) : NodeFolder<int, string>(source)
    {
        protected override Expr FoldBinary(Expr.Binary node) =>
            node is { Left: Expr.Name left, Right: Expr.Name right } ? Name(left.Id + right.Id) : node;

        protected override string MapData(ToyNode node, int data) => $"{node.NodeKind} {data}";
    }
}
