namespace PyAst.Tests.Folding;

public class ConstantFolderTests
{
    [Theory]
    [InlineData("-7 // 2, -7 % 2, 7 % -2, -7 >> 1, 2 ** -1", "(-4, 1, -1, -4, 0.5)")]
    [InlineData("-7.5 // 2, -7.5 % 2, 0.0 % -1, 0 / -1", "(-4.0, 0.5, -0.0, -0.0)")]
    [InlineData("10 ** 400 / 10 ** 399, 2 ** 64 + 0.5", "(10.0, 1.8446744073709552e+19)")]
    [InlineData("True & True, True + True, -True, not ()", "(True, 2, -1, True)")]
    [InlineData("(1 + 2j) * 2j, 1 / 2j", "((-4+2j), -0.5j)")]
    [InlineData("'a' + 'b' * 2, 2 * b'c', (1,) * -1 + (2,)", "('abb', b'cc', (2,))")]
    [InlineData("'a😀c'[1], b'abc'[-1], 'abcd'[::-2], (1, 2, 3)[1:99]", "('😀', 99, 'db', (2, 3))")]
    [InlineData(@"'\ud83d' + '\ude00'", @"'\ud83d\ude00'")]
    public void Constants_fold_to_Pythons_value(string source, string expected)
    {
        Expr tree = Ast.ParseExpression(source);
        Expr.Constant folded = Assert.IsType<Expr.Constant>(new ConstantFolder().Visit(tree));

        Assert.Equal(expected, folded.Value.ToString());
        Assert.Equal(tree.Range, folded.Range);
    }

    [Theory]
    [InlineData("x = [1 / 0, 1 % 0, 1.0 // 0, 1j / 0, 1e+200 ** 2, 1 + 'a', 'a'[1], 'a'[::0], 1 @ 2, ~1.5]")]
    [InlineData("x = ['' * 100000000000000000000, 'a' * 4097, 2 ** 1000000000000, 1 << 4096]")]
    [InlineData("x = a + 1 + 2")]
    [InlineData("() = 'ab'[0] = t'{1 + 1}'")]
    [InlineData("from __future__ import annotations\nx: 1 + 1\ny: a[1 + 1]")]
    public void What_would_raise_grow_too_large_or_change_the_program_is_left_alone(string source) =>
        Assert.Equal(source, new ConstantFolder().Visit(Ast.Parse(source)).Unparse());

    [Fact]
    public void A_cycle_is_refused_and_the_folder_still_works_afterwards()
    {
        var folder = new ConstantFolder();
        var loop = new Expr.Tuple([], ExprContext.Load);
        loop.Elts = [loop, new Expr.UnaryOp(Unaryop.USub, loop)];
        for (int run = 0; run < 2; run++)
            Assert.Throws<AstLimitException>(() => folder.Visit(loop));
        Assert.Equal("2", folder.Visit(Ast.ParseExpression("1 + 1")).Unparse());
    }

    [Fact]
    public void A_tuple_whose_array_is_null_is_left_alone()
    {
        var tuple = new Expr.Tuple(null!, ExprContext.Load);
        Assert.Same(tuple, new ConstantFolder().Visit(tuple));
    }

    [Theory]
    [InlineData("'a' + 'b'", "f'ab'")] // It must not become a docstring.
    [InlineData("(1 - 2) ** x", "(-1) ** x")]
    [InlineData("x = (('a' * 3,) * 2,) * 2", "x = (('aaa', 'aaa'),) * 2")]
    public void A_folded_tree_unparses_to_the_same_program(string source, string expected) =>
        Assert.Equal(expected, new ConstantFolder { MaxLength = 10 }.Visit(Ast.Parse(source)).Unparse());
}
