using PyAst.Trees;
using Toy;

namespace PyAst.Runtime.Tests.Trees;

public class RecordTests
{
    private static Expr.Name Name(string id) => new(id);

    [Fact]
    public void A_node_matches_a_positional_pattern() =>
        Assert.True(new Expr.Binary(Name("a"), Op.Pow, Name("b")) is (Expr.Name("a"), Op.Pow, Expr.Name(not "a")));

    [Fact]
    public void With_changes_the_fields_that_are_given_and_keeps_the_position()
    {
        var print = new Stmt.Print(Name("a"), Name("log")) { Range = new SourceRange(1, 2, 3, 4) };

        Stmt.Print changed = print.With(value: Name("b"));

        Assert.Equal("Print(value=Name(id='b'), file=Name(id='log'))", changed.Dump());
        Assert.Equal("Print(value=Name(id='a'), file=Name(id='log'))", print.Dump());
        Assert.Equal(print.Range, changed.Range);
        Assert.Null(print.With(file: null).File);
        Assert.Equal(0, new Stmt.Block([], ["x"], 5).With(level: 0, labels: []) is (_, [], var level) ? level : -1);
        Assert.Equal("Literal(value=2)", new Expr.Literal(1).With(value: 2).Dump());
    }

    [Fact]
    public void Trees_are_keys_by_their_structure_and_Equals_stays_by_reference()
    {
        Expr[] Make() =>
        [
            new Expr.Literal(1), new Expr.Literal(1.0), new Expr.Literal(true), new Expr.Literal(double.NaN),
            new Expr.Literal(new PyTuple([double.NaN])), new Expr.Literal(0.0), new Expr.Literal(-0.0),
            new Expr.Row([null, Name("a")]), new Expr.Row([Name("a"), null]), new Expr.Row(null!, [Op.Add]),
            new Expr.Binary(Name("a"), Op.Add, Name("b")), new Expr.Binary(Name("b"), Op.Add, Name("a")),
        ];
        Expr[] first = Make(), second = Make();
        Array.ForEach(second, node => node.Lineno = 7);

        Assert.Equal(first.Length, new HashSet<Expr>([.. first, .. second], NodeComparer.Structural).Count);
        Assert.Equal(2 * first.Length, new HashSet<Expr>([.. first, .. second], NodeComparer.WithAttributes).Count);
        Assert.NotEqual((object)first[0], second[0]);
    }

    [Fact]
    public void Trees_that_differ_only_deep_down_have_different_hashes()
    {
        static Expr Chain(int last) => Enumerable.Range(0, 50_000)
            .Aggregate((Expr)new Expr.Literal(last), (tree, _) => new Expr.Binary(tree, Op.Add, Name("a")));

        Assert.Equal(
            3, Enumerable.Range(0, 3).Select(Chain).Select(NodeComparer.Structural.GetHashCode).Distinct().Count());
    }

    [Fact]
    public void A_tree_that_contains_itself_has_no_hash()
    {
        var loop = new Expr.Binary(null!, Op.Add, Name("a"));
        loop.Left = loop;

        Assert.Throws<AstLimitException>(() => NodeComparer.Structural.GetHashCode(loop));
    }
}
