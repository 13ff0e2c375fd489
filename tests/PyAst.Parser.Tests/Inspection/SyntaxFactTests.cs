using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Parser.Tests.Inspection;

public sealed class SyntaxFactTests
{
    [Theory]
    [InlineData("a", true, false, true)]
    [InlineData("größe_1", true, false, true)]
    [InlineData("\U00020000", true, false, true)]
    [InlineData("match", true, false, true)]
    [InlineData("class", true, true, false)]
    [InlineData("None", true, true, false)]
    [InlineData("\uFB01le", true, false, false)]
    [InlineData("1a", false, false, false)]
    [InlineData("a.b", false, false, false)]
    [InlineData("a ", false, false, false)]
    [InlineData("", false, false, false)]
    public void A_name_is_what_parses_back_to_itself(string text, bool identifier, bool keyword, bool name)
    {
        Assert.Equal(
            (identifier, keyword, name),
            (PythonNames.IsIdentifier(text), PythonNames.IsKeyword(text), PythonNames.IsName(text)));
        Assert.Equal(
            name,
            ParsedSource.From(text) is { Errors: [], Root.Body: [Stmt.Expr { Value: Expr.Name read }] }
            && read.Id == text);
    }

    [Theory]
    [InlineData("os.path", true)]
    [InlineData("os..path", false)]
    [InlineData(".os", false)]
    [InlineData("os.if", false)]
    public void A_dotted_name_is_names_and_dots(string text, bool expected) =>
        Assert.Equal(expected, PythonNames.IsDottedName(text));

    [Theory]
    [InlineData("x = 1", "")]
    [InlineData("if a: b", "If.body!")]
    [InlineData("while a: b\nelse: c", "While.body! While.orelse")]
    [InlineData("try: a\nfinally: b", "Try.body! Try.finalbody!")]
    [InlineData("try: a\nexcept* E: b\nfinally: c", "TryStar.body! ExceptHandler.body! TryStar.finalbody")]
    [InlineData("match a:\n case 1: b\n case 2: c", "match_case.body! match_case.body!")]
    public void Blocks_come_in_source_order(string source, string expected) => Assert.Equal(
        expected,
        string.Join(" ", StatementBlock.Of(Ast.Parse(source).Body[0]).Select(it => it + (it.IsRequired ? "!" : ""))));

    [Fact]
    public void A_block_is_its_owners_field()
    {
        Mod.Module tree = Ast.Parse("a\nb");
        StatementBlock.Of(tree)[0].Statements = [tree.Body[1]];
        Assert.Equal("b", tree.Unparse());
        Assert.Equal(StatementBlock.Of(tree)[0], StatementBlock.Of(tree)[0]);
    }

    [Theory]
    [InlineData("a, [b.c, d[0]]", true, true)]
    [InlineData("a, *b", true, false)]
    [InlineData("a, f()", false, false)]
    public void Targets_are_those_that_the_parser_takes(string source, bool store, bool delete)
    {
        Expr node = Ast.ParseExpression($"({source})");
        Assert.Equal((store, delete), (Targets.Allows(node, ExprContext.Store), Targets.Allows(node, ExprContext.Del)));
        Assert.Equal(store, ParsedSource.From($"{source} = 1").Errors is []);
        Assert.Equal(delete, ParsedSource.From($"del {source}").Errors is []);
    }

    [Fact]
    public void A_copy_takes_the_context_and_leaves_the_original()
    {
        Expr value = Ast.ParseExpression("[a, *b.c]");
        Expr target = ((Stmt.Assign)Ast.Parse("[a, *b.c] = 1").Body[0]).Targets[0];
        Assert.True(Ast.Compare(target, Targets.WithContext(value, ExprContext.Store)));
        Assert.Same(value, Targets.WithContext(value, ExprContext.Load));
    }

    [Fact]
    public void A_target_that_holds_itself_is_refused()
    {
        var star = new Expr.Starred(new Expr.Name("a", ExprContext.Load), ExprContext.Load);
        star.Value = star;
        Assert.Throws<AstLimitException>(() => Targets.Unpack(star));
        Assert.Throws<AstLimitException>(() => Targets.Allows(star, ExprContext.Store));
        Assert.Throws<AstLimitException>(() => Targets.WithContext(star, ExprContext.Store));
    }

    [Theory]
    [InlineData("'doc'\nfrom __future__ import division, annotations", true)]
    [InlineData("import a\nfrom __future__ import annotations", false)]
    [InlineData("from .__future__ import annotations", false)]
    public void Only_leading_future_imports_count(string source, bool expected) =>
        Assert.Equal(expected, FutureImports.Enable(Ast.Parse(source), FutureImports.Annotations));

    [Fact]
    public void Any_text_has_lines()
    {
        var lines = new SourceLines("é\r\nb\rc\n");
        Assert.Equal((4, "b", 3, ""), (lines.LineCount, lines.TextOf(2), lines.LineOf(5), lines.TextOf(int.MaxValue)));
        Assert.Equal(0, new SourceLines("").EndOf(0));
        Assert.Equal(new TextPosition(1, 2), lines.GetPosition(1, ColumnUnit.Utf8));
    }
}
