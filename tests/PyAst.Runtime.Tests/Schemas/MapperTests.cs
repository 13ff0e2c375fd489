using Core;
using Source = Surface.Expr;

namespace PyAst.Runtime.Tests.Schemas;

public class MapperTests
{
    [Fact]
    public void What_fits_is_copied_with_its_enums_attributes_and_imported_nodes()
    {
        Source[] values =
        [
            new Source.Binary(new Source.Num(1), Surface.Op.Add, new Source.Num(2)) { Lineno = 3, ColOffset = 6 },
            new Source.Row([null, new Source.Cast(new Source.Num(4), Surface.Type.Real)], new Surface.Unit("m", 2)),
        ];
        var print = new Surface.Stmt.Print(values, ["a"]) { Lineno = 3, ColOffset = 0, Note = "why" };

        var mapped = (Stmt.Print)new Lower().Map(print);

        Assert.Equal(print.Dump(), mapped.Dump());
        Assert.Equal(("why", 3, SourceRange.Missing), (mapped.Note, mapped.Lineno, mapped.Range.ColOffset));
        Assert.Equal(values[0].Range, mapped.Values[0].Range);
        Assert.NotSame(print.Labels, mapped.Labels);
    }

    [Fact]
    public void An_overrides_result_gets_the_position_unless_it_has_one()
    {
        var number = new Source.Num(3) { Lineno = 1, ColOffset = 2 };
        Term negated = new Lower().Map(new Source.Neg(number) { Lineno = 1, ColOffset = 1 });
        Term grouped = new Lower().Map(new Source.Group(number) { Lineno = 1, ColOffset = 1 });

        Assert.Equal("Binary(left=Num(value=0), op=Sub(), right=Num(value=3))", negated.Dump());
        Assert.Equal((1, 2), (negated.ColOffset, grouped.ColOffset));
    }

    [Fact]
    public void A_member_that_the_other_enum_lacks_goes_to_its_own_method() =>
        Assert.Equal([Op.Sub, Op.Add], new Lower().Map([Surface.Op.Minus, Surface.Op.Add]));

    [Fact]
    public void A_deep_tree_is_mapped()
    {
        Source tree = new Source.Num(1);
        for (int depth = 0; depth < 500_000; depth++)
            tree = new Source.Binary(tree, Surface.Op.Add, new Source.Num(depth));

        Assert.Equal(1_000_001, new Lower().Map(tree).Walk().Count());
    }

    [Fact]
    public void A_tree_that_contains_itself_is_refused()
    {
        var loop = new Source.Neg(null!);
        loop.Of = loop;

        Assert.Throws<AstLimitException>(() => new Lower().Map(loop));
    }

    private sealed class Lower : FromSurface
    {
        protected override Term MapNeg(Source.Neg node) => new Term.Binary(new Term.Num(0), Op.Sub, Map(node.Of));

        protected override Term MapGroup(Source.Group node) => Map(node.Inner);

        protected override Stmt MapUnless(Surface.Stmt.Unless node) => CopyAttributes(node, new Stmt.Skip());

        protected override Op MapMinus() => Op.Sub;
    }
}
