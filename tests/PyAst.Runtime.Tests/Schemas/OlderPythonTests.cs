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
    public void A_schema_with_Index_nodes_is_called_too_old() => Assert.EndsWith(
        "takes slice, not expr. This is a schema of Python 3.8 or older; conversion needs that of 3.9 or later.",
        Assert.Throws<AstConversionException>(() => OldPython.PythonSchema.Convert<OldPython.Expr>(
            new Expr.Subscript(new Expr.Name("a"), new Expr.Name("i")))).Message,
        StringComparison.Ordinal);
}
