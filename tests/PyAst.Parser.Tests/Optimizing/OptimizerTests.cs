namespace PyAst.Tests.Optimizing;

public class OptimizerTests
{
    [Theory]
    [InlineData(1, "'doc'\nassert __debug__, 1 + 2", "\"\"\"doc\"\"\"\nassert False, 1 + 2")]
    [InlineData(1, "'%s%% %-05.07r %10.a' % (a, b, c)", "f'{a!s}% {b!r:5.7} {c!a:>10.0}'")]
    [InlineData(1, "'%d' % (a,), '%100s' % (a,), '%s' % (*a,), '%s' % (), '%' % ()", null)]
    [InlineData(1, "from __future__ import annotations\nx: __debug__\ny: a['%s' % (b,)]", null)]
    [InlineData(1, "match a:\n    case __debug__.b | {__debug__.c: _}:\n        pass", null)]
    [InlineData(1, "match a:\n case +1-2j | {-1+2j: _}: pass", "match a:\n    case (1-2j) | {-1+2j: _}:\n        pass")]
    [InlineData(2, "'a'\n'b'\nclass C: 'c'", "f'b'\n\nclass C:\n    pass")]
    public void A_level_changes_what_CPython_changes(int level, string source, string? expected) => Assert.Equal(
        expected ?? Ast.Parse(source).Unparse(),
        Ast.Parse(source, new PythonParseOptions { Optimize = level }).Unparse());

    [Fact]
    public void New_nodes_get_CPythons_positions()
    {
        Mod.Module tree = Ast.Parse("def f(a='x%s' % (b,)): ''", new PythonParseOptions { Optimize = 2 });

        Assert.Equal(new SourceRange(1, 23, 1, 27), tree.Walk<Stmt.Pass>().Single().Range);
        Assert.Equal(new SourceRange(-1, -1, -1, -1), tree.Walk<Expr.Constant>().Single().Range);
        Assert.Equal(new SourceRange(1, 17, 1, 18), tree.Walk<Expr.FormattedValue>().Single().Range);
    }
}
