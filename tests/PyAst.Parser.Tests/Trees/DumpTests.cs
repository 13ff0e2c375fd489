using System.Globalization;
using System.Numerics;

namespace PyAst.Parser.Tests.Trees;

/// <summary>Each expected text is what CPython 3.15 prints.</summary>
public class DumpTests
{
    [Theory]
    [InlineData("f(a)", true, false, "Call(func=Name(id='f'), args=[Name(id='a')])")]
    [InlineData("{**a}", true, false, "Dict(keys=[None], values=[Name(id='a')])")]
    [InlineData("f()", true, true, "Call(func=Name(id='f', ctx=Load()), args=[], keywords=[])")]
    [InlineData("f(k=a)", false, false, "Call(Name('f'), [], [keyword('k', Name('a'))])")]
    [InlineData("a[:b]", false, false, "Subscript(Name('a'), Slice(upper=Name('b')))")]
    [InlineData(
        "lambda *, k: 0", false, false, "Lambda(arguments(kwonlyargs=[arg('k')], kw_defaults=[None]), Constant(0))")]
    public void Empty_fields_show_only_where_they_are_needed(string source, bool names, bool empty, string expected) =>
        Assert.Equal(expected, Dump(source, new() { AnnotateFields = names, ShowEmpty = empty }));

    [Fact]
    public void An_indented_node_stays_on_one_line_if_it_has_three_simple_items_at_most()
    {
        Assert.Equal(
            "BinOp(\n left=Name(id='a'),\n op=Add(),\n right=Constant(value=1))", Dump("a+1", new() { Indent = 1 }));
        Assert.Equal(
            "Lambda(\n\targs=arguments(),\n\tbody=Constant(value=1))", Dump("lambda: 1", new() { IndentText = "\t" }));
        Assert.Equal(
            "Name(\nid='a',\nlineno=1,\ncol_offset=0,\nend_lineno=1,\nend_col_offset=1)",
            Dump("a", new() { Indent = -1, IncludeAttributes = true }));
    }

    [Fact]
    public void Colours_are_Pythons()
    {
        Assert.Equal(
            "\e[36mConstant\e[0m(\e[34mvalue\e[0m=\e[1;34mNone\e[0m)", Dump("None", new() { Color = true }));
        Assert.StartsWith(
            "\e[36mName\e[0m(\e[34mid\e[0m=\e[32m'a'\e[0m, \e[90mlineno\e[0m=\e[33m1\e[0m, ",
            Dump("a", new() { Color = true, IncludeAttributes = true }),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_minus_sign_does_not_follow_the_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NegativeSign = "\u2212" } };
        Assert.Contains("conversion=-1", Dump("f'{a}'", new()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_huge_int_is_refused_unless_the_limit_is_lifted_but_ToString_never_throws()
    {
        var huge = new Expr.Constant(BigInteger.Pow(10, 5000));
        Assert.Throws<AstLimitException>(() => Ast.Dump(huge));
        Assert.Equal(5017, Ast.Dump(huge, new DumpOptions { MaxIntDigits = 0 }).Length);
        Assert.Equal("Constant(value=..., kind=None)", huge.ToString());
    }

    [Fact]
    public void ToString_is_Pythons_repr() => Assert.Equal(
        "Module(body=[Assign(targets=[Name(id='x', ctx=Store(...))], value=List(elts=[Constant(...), ..., "
            + "Constant(...)], ctx=Load(...)), type_comment=None), ..., Expr(value=BinOp(left=Call(...), "
            + "op=Add(...), right=Constant(...)))], type_ignores=[])",
        Ast.Parse("x = [1, 2, 3]\na\nf(b) + 1").ToString());

    private static string Dump(string source, DumpOptions options) => Ast.Dump(Ast.ParseExpression(source), options);
}
