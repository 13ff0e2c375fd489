namespace PyAst.Analysis.Tests;

public class LimitTests
{
    private static readonly CheckOptions Oldest = new() { TargetVersion = new(3, 8) };

    [Fact]
    public void Nested_lambdas_fit_a_small_stack() => OnSmallStack(() =>
    {
        var file = ParsedSource.From($"lambda x: {Repeat("lambda y=x: ", 5000)}x");
        var model = SemanticModel.For(file.Root);
        Variable x = model.Scopes[1].Lookup("x");

        Assert.Equal(5001, x.References.Count);
        Assert.Same(x, model.Lookup("x", x.References[^1].Node));
        Assert.True(Compiler.Check(file, Oldest).IsValid);
        Assert.True(Renamer.Rename(x, "z").Succeeded);
    });

    [Fact]
    public void A_scope_may_have_a_long_chain_of_names() => OnSmallStack(() =>
    {
        IEnumerable<string> lines = Enumerable.Range(1, 100_000).Select(n => $"a{n} = a{n - 1}\n");
        var model = SemanticModel.For(Ast.Parse("a0 = [1]\n" + string.Concat(lines)));

        Assert.Equal(100_001, model.Module.Variables.Count);
        Assert.Equal("[1]", new ConstantEvaluator(model).Evaluate("a100000").ToString());
    });

    [Fact]
    public void A_long_sum_fits_a_small_stack() => OnSmallStack(() =>
    {
        var file = ParsedSource.From($"a = 1\nb = a{Repeat(" + a", 50_000)}");

        Assert.True(Compiler.Check(file, Oldest).IsValid);
        Assert.Equal("50001", new ConstantEvaluator(SemanticModel.For(file.Root)).Evaluate("b").ToString());
    });

    // CPython compiles each finally twice, and so takes 2^n steps.
    [Fact]
    public void Nested_finally_blocks_are_read_once() => OnSmallStack(() =>
    {
        Stmt body = new Stmt.Pass();
        for (int depth = 0; depth < 20_000; depth++)
            body = new Stmt.Try([new Stmt.Pass()], finalbody: [body]);

        PythonSyntaxError error = Assert.Single(Compiler.Check(new Mod.Module([body]), Oldest).Errors);
        Assert.Equal("too many statically nested blocks", error.Message);
        Assert.True(SemanticModel.For(new Mod.Module([body])).GetReachAtEnd("x").MayBeUnbound);
    });

    // Each would take minutes if a name paid for the whole of its frame.
    [Theory]
    [InlineData("", "if c: x{0} = 1\n")]
    [InlineData("if c: pass\n", "elif c: x{0} = 1\n", 5000)]
    [InlineData("try:\n", " x{0} = f()\n", 10_000, "except E: pass\n")]
    [InlineData("while c:\n", " x{0} = 1\n if c: break\n")]
    [InlineData("", "if c: x{0} = 1\nfrom m import *\n")]
    public void Flow_follows_many_names_through_one_frame(
        string start, string part, int count = 10_000, string end = "")
    {
        string parts = string.Concat(Enumerable.Range(0, count).Select(n => string.Format(null, part, n)));
        var model = SemanticModel.For(Ast.Parse(start + parts + end));

        OnSmallStack(() => Assert.Equal(
            count,
            model.Module.Variables.Count(name => model.GetReachAtEnd(name) is { Bindings: [_], MayBeUnbound: true })));
    }

    [Theory]
    [InlineData("if c: import m as x\nx.f()\n", "m.f", Certainty.Yes)]
    [InlineData("import m as x\ndef f{0}(): x.f()\n", "m.f", Certainty.Yes)]
    [InlineData("if c: import m{0} as x\nx.f()\n", "m.f", Certainty.No)]
    [InlineData("if c: import m{0} as x\nx.f()\n", "m0.f", Certainty.Maybe)]
    public void Many_imports_may_reach_each_of_many_names(string part, string name, Certainty last)
    {
        Mod.Module tree = Ast.Parse(string.Concat(Enumerable.Range(0, 5000).Select(n => string.Format(null, part, n))));
        var model = SemanticModel.For(tree);

        Assert.Equal(last, tree.Descendants<Expr.Call>().Select(call => model.Means(call.Func, name)).ToArray()[^1]);
    }

    [Fact]
    public void A_tree_that_contains_itself_is_refused() => OnSmallStack(() =>
    {
        var loop = new Expr.Attribute(null!, "a", ExprContext.Load);
        loop.Value = loop;

        Assert.Throws<AstLimitException>(() => SemanticModel.For(loop));
        Assert.Throws<AstLimitException>(() => SemanticModel.For(new Stmt.Pass()).GetQualifiedName(loop));
        Assert.False(Compiler.Check(new Mod.Expression(loop)).IsValid);
    });

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static void OnSmallStack(Action test)
    {
        Exception? failure = null;
        var thread = new Thread(() => failure = Record.Exception(test), 256 * 1024);
        thread.Start();
        thread.Join();
        Assert.Null(failure);
    }
}
