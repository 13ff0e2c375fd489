namespace PyAst.Parser.Tests.Editing;

public class NodeTextTests
{
    [Theory]
    [InlineData("'é'; ((a + b))", NodeKind.BinOp, "a + b", "((a + b))")]
    [InlineData("f((a + b))", NodeKind.BinOp, "a + b", "(a + b)")]
    [InlineData("class A(a + b): ...", NodeKind.BinOp, "a + b", "a + b")]
    [InlineData("@ (d)\ndef f(): a;  # c", NodeKind.FunctionDef, "def f(): a", "@ (d)\ndef f(): a")]
    [InlineData("def f[T: (a)](*, b=(1)): ...", NodeKind.Arguments, "*, b=(1)", "*, b=(1)")]
    [InlineData("lambda: (a)", NodeKind.Arguments, "", "")]
    [InlineData("[a async for a in (b)]", NodeKind.Comprehension, "async for a in (b)", "async for a in (b)")]
    [InlineData("with (a as b): ...", NodeKind.Withitem, "a as b", "a as b")]
    [InlineData("match a:\n case (1): b\n", NodeKind.MatchCase, "case (1): b", "case (1): b")]
    [InlineData("f'a{b!r}'", NodeKind.FormattedValue, "{b!r}", "{b!r}")]
    public void A_node_has_its_text_with_or_without_what_surrounds_it(
        string text, NodeKind kind, string inner, string outer)
    {
        var source = ParsedSource.From(text);
        PythonNode node = Ast.Walk(source.Root).First(node => node.NodeKind == kind);
        Assert.Equal((inner, outer), (source.GetText(node), source.GetText(node, outer: true)));
    }

    [Fact]
    public void A_node_has_its_tokens_and_comments()
    {
        var source = ParsedSource.From(
            "# far\n\n# one\n# two\n@d\ndef f(a,  # first\n      b):  # header\n    c  # body\n");
        var def = (Stmt.FunctionDef)source.Root.Body[0];
        Assert.Equal(["# one", "# two"], source.GetLeadingComments(def).Select(comment => comment.Text));
        Assert.Empty(source.GetLeadingComments(def.Args));
        Assert.Equal("# header", source.GetTrailingComment(def)?.Text);
        Assert.Equal("# first", source.GetTrailingComment(def.Args.Args[0])?.Text);
        Assert.Null(source.GetTrailingComment(def.DecoratorList[0]));
        Assert.Equal(("def", "c"), (source.GetFirstToken(def)?.Text, source.GetLastToken(def)?.Text));
        Assert.Equal(["a", ",", "# first", "\n", "b"], source.GetTokens(def.Args).Select(token => token.Text));
    }

    [Fact]
    public void A_position_has_its_token()
    {
        var source = ParsedSource.From("'😀' + abc\n");
        Assert.Equal(("abc", "abc"), (source.TokenAt(7)?.Text, source.TokenAt(1, 9)?.Text));
        Assert.All([source.TokenAt(4), source.TokenAt(-1), source.TokenAt(99), source.TokenAt(1, 99)], Assert.Null);
    }

    [Fact]
    public void A_changed_node_still_has_its_old_text_and_a_new_one_has_none()
    {
        var source = ParsedSource.From("a  + b");
        Stmt statement = Ast.IncrementLineno(source.Root, 3).Body[0];
        Assert.Equal("a  + b", source.GetText(statement));
        Assert.Throws<ArgumentException>(() => source.GetText(Ast.Clone(statement)));
    }
}
