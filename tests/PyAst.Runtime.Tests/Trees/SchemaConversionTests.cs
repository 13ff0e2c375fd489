using Toy;
using static PyAst.Runtime.Tests.Trees.Samples;

namespace PyAst.Runtime.Tests.Trees;

public class SchemaConversionTests
{
    private static readonly Dictionary<string, Expr> Misfits = new()
    {
        ["Measure at line 3, column 4 does not fit the schema Toy: it has no such node."] =
            new Expr.Measure(1, null, true),
        ["it has no field Literal.unit."] = new Expr.Literal(1, "m"),
        ["it has no field Row.separators."] = new Expr.Row([], [Op.Add]),
        ["its op has no Pow."] = new Expr.Binary(Name("a"), Op.Pow, Name("b")),
        ["its Row.cells cannot hold null. Name that field in the schema's NullableItems setting."] =
            new Expr.Row([null]),
    };

    public static TheoryData<string> Messages => [.. Misfits.Keys];

    [Fact]
    public void Fields_that_say_nothing_are_dropped_and_come_back_empty()
    {
        OldToy.Stmt.Block old = OldToy.ToySchema.Convert<OldToy.Stmt.Block>(TwoPrints());
        Assert.Equal(
            "Print(value=Name(id='c', lineno=2, col_offset=6), lineno=2, col_offset=0)",
            old.Body[1].Dump(new DumpOptions { IncludeAttributes = true }));
        Assert.Equal(OldToy.Op.Add, old.Descendants<OldToy.Expr.Binary>().Single().Op);
        Assert.True(ToySchema.Convert<Stmt>(old).Compare(TwoPrints()));
    }

    [Theory]
    [MemberData(nameof(Messages))]
    public void What_does_not_fit_is_named_with_the_nearest_position(string message)
    {
        var print = new Stmt.Print(Misfits[message]) { Range = new(3, 4, 3, 9) };
        var error = Assert.Throws<AstConversionException>(() => OldToy.ToySchema.Convert<OldToy.Stmt>(print));
        Assert.EndsWith(message, error.Message, StringComparison.Ordinal);
        Assert.Equal((print.Value, 3), (error.Node, error.Range.Lineno));
    }

    [Fact]
    public void A_required_field_that_the_source_lacks_or_a_wrong_root_is_an_error()
    {
        Assert.Throws<AstConversionException>(() => OldToy.ToySchema.Convert<OldToy.Stmt>(new Stmt.Skip()));
        Assert.Throws<AstConversionException>(() => OldToy.ToySchema.Convert<OldToy.Stmt>(Name("a")));
    }
}
