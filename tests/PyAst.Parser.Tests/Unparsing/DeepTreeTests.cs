using System.Runtime.ExceptionServices;
using static PyAst.ExprContext;

namespace PyAst.Tests.Unparsing;

/// <summary>The operations on hand-built trees that are far deeper than a small stack, or have no end.</summary>
public class DeepTreeTests
{
    private const int Depth = 100_000;
    private static readonly Expr.Name A = new("a", Load);

    [Fact]
    public void A_chain_of_a_million_is_unparsed() => OnSmallStack(() =>
    {
        Expr sum = Nest<Expr>(A, inner => new Expr.BinOp(inner, Operator.Add, A), 1_000_000);

        Assert.Equal("a" + Repeat(" + a", 1_000_000), sum.Unparse());
    });

    [Fact]
    public void Each_kind_of_nesting_is_unparsed() => OnSmallStack(() =>
    {
        Assert.Equal(
            Repeat("lambda a=") + "a" + Repeat(": a"),
            Nest<Expr>(A, inner => new Expr.Lambda(new(args: [new Arg("a")], defaults: [inner]), A)).Unparse());
        Assert.Equal(
            "if a:\n    pass" + Repeat("\nelif a:\n    pass") + "\nelse:\n    break",
            Nest<Stmt>(new Stmt.Break(), inner => new Stmt.If(A, [], [inner]), Depth + 1).Unparse());
        Assert.Equal(
            Repeat("[") + "_" + Repeat("]"),
            Nest<Pattern>(new Pattern.MatchAs(), inner => new Pattern.MatchSequence([inner])).Unparse());
        Assert.Equal(
            Repeat("(") + "1" + Repeat(", 2)"),
            new Expr.Constant(Nest<PyValue>(1, inner => new PyTuple(inner, 2))).Unparse());
        Assert.Equal(
            Repeat("f'{", Depth - 4) + "f'''{f\"\"\"{f\"{f'{a}'}\"}\"\"\"}'''" + Repeat("}'", Depth - 4),
            Nest<Expr>(A, inner => new Expr.JoinedStr([new Expr.FormattedValue(inner, -1)])).Unparse());
        Assert.Equal("f'x'", Nest<Expr>(new Expr.Constant("x"), inner => new Expr.JoinedStr([inner])).Unparse());
    });

    [Fact]
    public void Deep_blocks_keep_their_indentation() => OnSmallStack(() =>
    {
        Stmt tree = Nest<Stmt>(new Stmt.Pass(), inner => new Stmt.While(A, [inner, new Stmt.Break()]), 98);

        Assert.True(Ast.Compare(tree, Ast.Parse(tree.Unparse()).Body[0]));
    });

    [Fact]
    public void Deep_literals_are_validated_evaluated_and_folded() => OnSmallStack(() =>
    {
        Expr tuples = Nest<Expr>(new Expr.Constant(1), inner => new Expr.Tuple([inner], Load));
        PyValue expected = Nest<PyValue>(1, inner => new PyTuple(inner));
        Expr sum = Nest<Expr>(new Expr.Constant(0), inner => new Expr.BinOp(inner, Operator.Add, new Expr.Constant(1)));

        Assert.Empty(tuples.Validate());
        Assert.True(expected == Ast.LiteralEval(tuples));
        Assert.True(expected == ((Expr.Constant)new ConstantFolder().Visit(tuples)).Value);
        Assert.Equal(Depth, (int)((Expr.Constant)new ConstantFolder().Visit(sum)).Value);
    });

    [Fact]
    public void A_cycle_is_refused() => OnSmallStack(() =>
    {
        var list = new Expr.List([], Load);
        list.Elts = [new Expr.Constant(1), list];
        var text = new Expr.JoinedStr();
        text.Values = [text];
        var dotted = new Expr.Attribute(A, "b", Load);
        dotted.Value = dotted;
        var sum = new Expr.BinOp(A, Operator.Add, A);
        sum.Right = new Expr.Tuple([A, new Expr.UnaryOp(Unaryop.USub, sum)], Load);

        Assert.Throws<AstLimitException>(() => list.Unparse());
        Assert.Throws<AstLimitException>(() => text.Unparse());
        Assert.Throws<InvalidTreeException>(() => new Pattern.MatchClass(dotted).Unparse());
        Assert.Throws<AstLimitException>(() => Ast.LiteralEval(list));
        Assert.Throws<AstLimitException>(() => new ConstantFolder().Visit(list));
        Assert.Throws<AstLimitException>(() => new ConstantFolder().Visit(sum));
        Assert.Equal("List: the node contains itself", Assert.Single(list.Validate()).ToString());
    });

    [Fact]
    public void Shared_subtrees_are_validated_once_and_their_endless_text_is_refused()
    {
        Expr doubled = Nest<Expr>(A, inner => new Expr.List([inner, inner], Load), 100);

        Assert.Empty(doubled.Validate());
        Assert.Throws<AstLimitException>(() => doubled.Unparse(new UnparseOptions { MaxLength = 100_000 }));
    }

    private static T Nest<T>(T core, Func<T, T> wrap, int depth = Depth) =>
        Enumerable.Range(0, depth).Aggregate(core, (inner, _) => wrap(inner));

    private static string Repeat(string text, int count = Depth) => string.Concat(Enumerable.Repeat(text, count));

    private static void OnSmallStack(Action test)
    {
        Exception? failure = null;
        var thread = new Thread(() => failure = Record.Exception(test), 256 * 1024);
        thread.Start();
        thread.Join();
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
    }
}
