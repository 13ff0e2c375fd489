namespace PyAst.Tests.Inspection;

public class InspectionTests
{
    [Theory]
    [InlineData("'''  a\n\n    b\n      c\n    '''", "a\n\nb\n  c")]
    [InlineData("'''\n😀\tb\n\tc\n'''", "😀       b\n        c")]
    [InlineData("'''a\n  '''", "a\n  ")]
    [InlineData("''", "")]
    [InlineData("b'a'", null)]
    [InlineData("f'a'", null)]
    [InlineData("", null)]
    public void A_docstring_is_cleaned_as_in_Python(string source, string? expected) =>
        Assert.Equal(expected, Ast.GetDocstring(Ast.Parse(source)));

    [Fact]
    public void A_docstring_can_be_had_raw_and_only_from_a_definition()
    {
        Assert.Equal(" a\t", Ast.Parse("class A: ' a\\t'").Body[0].GetDocstring(clean: false));
        Assert.Throws<ArgumentException>(() => Ast.Parse("if a: 'b'").Body[0].GetDocstring());
    }

    [Theory]
    [InlineData("é = '😀' + b", false, "'😀' + b")]
    [InlineData("a\ré = '😀' + b", true, "'😀' + b")]
    [InlineData("𝐚\t= (b +\r\n c)", false, "b +\r\n c")]
    [InlineData("𝐚\t= (b +\r\n c)", true, " \t   b +\r\n c")]
    public void A_segment_is_the_nodes_own_text(string source, bool padded, string expected) =>
        Assert.Equal(expected, Ast.GetSourceSegment(source, Ast.Parse(source).Walk<Expr.BinOp>().Single(), padded));

    [Fact]
    public void Every_segment_of_one_long_line_is_found()
    {
        string[] items = [.. Enumerable.Range(0, 50_000).Select(number => $"'é€😀{number}'")];
        string source = string.Join(", ", items);

        Assert.Equal(
            items, ((Expr.Tuple)Ast.ParseExpression(source)).Elts.Select(item => Ast.GetSourceSegment(source, item)));
    }

    [Fact]
    public void A_node_without_a_position_has_no_segment_and_one_from_other_source_is_refused()
    {
        Assert.Null(Ast.GetSourceSegment("a", Ast.Parse("a")));
        Assert.Null(Ast.GetSourceSegment("a", new Stmt.Pass()));
        Assert.Throws<ArgumentException>(() => Ast.GetSourceSegment("a", Ast.Parse("\n\na").Body[0]));
    }

    [Fact]
    public void Parameters_are_paired_with_their_kinds_and_defaults()
    {
        var function = (Stmt.FunctionDef)Ast.Parse("def f(a, b=1, /, c=2, *d: int, e, f=3, **g): pass").Body[0];

        Assert.Equal(
            [
                "PositionalOnly a", "PositionalOnly b=1", "PositionalOrKeyword c=2", "VarPositional *d: int",
                "KeywordOnly e", "KeywordOnly f=3", "VarKeyword **g",
            ],
            function.Args.GetParameters().Select(parameter => $"{parameter.Kind} {parameter}"));
        function.Args.KwDefaults = [];
        Assert.Throws<InvalidTreeException>(function.Args.GetParameters);
    }

    [Theory]
    [InlineData("f()", "function call")]
    [InlineData("{}", "dict literal")]
    [InlineData("t''", "t-string expression")]
    [InlineData("...", "ellipsis")]
    [InlineData("None", "None")]
    [InlineData("1", "literal")]
    [InlineData("-a", "expression")]
    public void An_expression_is_described_as_in_error_messages(string source, string expected) =>
        Assert.Equal(expected, Ast.Describe(Ast.ParseExpression(source)));
}
