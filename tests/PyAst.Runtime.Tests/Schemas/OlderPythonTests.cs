using NewPython;

namespace PyAst.Runtime.Tests.Schemas;

public class OlderPythonTests
{
    [Fact]
    public void The_lists_that_hold_nulls_in_Python_need_no_setting()
    {
        var tree = new Expr.Dict([null], [new Expr.Lambda(new Arguments([null]))]);
        OldPython.Expr.Dict old = OldPython.PythonSchema.Convert<OldPython.Expr.Dict>(tree);
        Assert.Equal(tree.Dump(), old.Dump());
        Assert.Equal(tree.Dump(), OldPython.PythonSchema.FromJson<OldPython.Expr>(old.ToJson()).Dump());

        // Warnings are errors here, so this line also holds the items to their type.
        OldPython.Expr[] keys = old.Keys;
        Assert.Null(Assert.Single(keys));
    }

    [Fact]
    public void An_index_gets_the_node_that_it_had_up_to_3_8()
    {
        Expr i = new Expr.Name("i"), all = new Expr.Slice();
        string Index(Expr index) =>
            Convert<OldPython.Expr.Subscript>(new Expr.Subscript(new Expr.Name("a"), index)).Slice.Dump();

        Assert.Equal("Index(value=Name(id='i'))", Index(i));
        Assert.Equal("Slice()", Index(all));
        Assert.Equal("Index(value=Tuple(elts=[Name(id='i')]))", Index(new Expr.Tuple([i])));
        Assert.Equal("ExtSlice(dims=[Index(value=Tuple()), Slice()])", Index(new Expr.Tuple([new Expr.Tuple(), all])));
    }

    [Fact]
    public void A_constant_gets_the_node_that_it_had_up_to_3_7()
    {
        PyValue[] values = [1, 2.5, "a", new byte[] { 98 }, true, PyNone.Instance, PyEllipsis.Instance];
        var tree = new Expr.Tuple([.. values.Select(value => new Expr.Constant(value, "u") { Lineno = 4 })]);

        OldPython.Expr[] items = Convert<OldPython.Expr.Tuple>(tree).Elts;

        Assert.Equal(
            "Num(n=1) Num(n=2.5) Str(s='a') Bytes(s=b'b') NameConstant(value=True) NameConstant(value=None) Ellipsis()",
            string.Join(" ", items.Select(item => item.Dump())));
        Assert.All(items, item => Assert.Equal(4, item.Lineno));
    }

    [Fact]
    public void A_Str_shows_two_lone_surrogates_apart() => Assert.Equal(
        @"Str(s='\ud83d\ude00')",
        Convert<OldPython.Expr>(new Expr.Constant(PyStr.FromCodePoints([0xD83D, 0xDE00]))).Dump());

    private static T Convert<T>(Expr tree)
        where T : OldPython.Expr => OldPython.PythonSchema.Convert<T>(tree);
}
