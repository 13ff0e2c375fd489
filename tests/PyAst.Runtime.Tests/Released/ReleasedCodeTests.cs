using Tiny;

namespace PyAst.Runtime.Tests.Released;

/// <summary>The files beside this one are what the generator of release 1.0 wrote. They never change.</summary>
public class ReleasedCodeTests
{
    private readonly Expr.Negate _tree =
        new(Sign.Minus, [new Expr.Zero { Lineno = 70_000 }, new Expr.Negate(Sign.Plus)]) { Lineno = 1 };

    [Fact]
    public void Its_nodes_are_cloned()
    {
        Expr.Negate clone = _tree.Clone();
        Assert.True(clone.Compare(_tree, compareAttributes: true));
        Assert.Empty(clone.Walk().Intersect(_tree.Walk()));
        Assert.NotSame(_tree.Operands, clone.Operands);
    }

    [Fact]
    public void Its_nodes_come_back_from_JSON() => Assert.Equal(
        "Negate(sign=Minus(), operands=[Zero(lineno=70000), Negate(sign=Plus())], lineno=1)",
        TinySchema.FromJson<Expr>(_tree.ToJson()).Dump(new DumpOptions { IncludeAttributes = true }));

    [Fact]
    public void Its_transformer_outgrows_a_small_stack() => Trees.Samples.OnSmallStack(() =>
    {
        Expr deep = _tree;
        for (int i = 0; i < 20_000; i++)
            deep = new Expr.Negate(Sign.Plus, [deep]);
        Assert.Empty(new ZeroRemover().Visit(deep).Walk<Expr.Zero>());
    });

    private sealed class ZeroRemover : NodeTransformer
    {
        protected override Replacement<Expr> VisitZero(Expr.Zero node) => null;
    }
}
