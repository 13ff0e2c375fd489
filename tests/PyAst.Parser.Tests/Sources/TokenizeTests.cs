namespace PyAst.Parser.Tests.Sources;

public sealed class TokenizeTests
{
    [Theory]
    [InlineData("", "1,0-1,0: ENDMARKER ''")]
    [InlineData("é += 1",
        "1,0-1,1: NAME 'é'|1,2-1,4: PLUSEQUAL '+='|1,5-1,6: NUMBER '1'|1,6-1,7: NEWLINE ''|2,0-2,0: ENDMARKER ''")]
    [InlineData("# a", "1,0-1,3: COMMENT '# a'|1,3-1,4: NL ''|2,0-2,0: ENDMARKER ''")]
    [InlineData(
        "(\r\n) # a\r\n",
        @"1,0-1,1: LPAR '('|1,1-1,3: NL '\r\n'|2,0-2,1: RPAR ')'|2,2-2,5: COMMENT '# a'|"
        + @"2,5-2,7: NEWLINE '\r\n'|3,0-3,0: ENDMARKER ''")]
    [InlineData(
        "a\n\tb \\\n c\n\n",
        @"1,0-1,1: NAME 'a'|1,1-1,2: NEWLINE '\n'|2,0-2,1: INDENT '\t'|2,1-2,2: NAME 'b'|3,1-3,2: NAME 'c'|"
        + @"3,2-3,3: NEWLINE '\n'|4,0-4,1: NL '\n'|5,0-5,0: DEDENT ''|5,0-5,0: ENDMARKER ''")]
    [InlineData(
        "t'{{{a}'\n",
        @"1,0-1,2: TSTRING_START ""t'""|1,2-1,3: TSTRING_MIDDLE '{'|1,4-1,5: LBRACE '{'|1,5-1,6: NAME 'a'|"
        + @"1,6-1,7: RBRACE '}'|1,7-1,8: TSTRING_END ""'""|1,8-1,9: NEWLINE '\n'|2,0-2,0: ENDMARKER ''")]
    [InlineData("0755 $)\n",
        @"1,0-1,4: NUMBER '0755'|1,5-1,6: OP '$'|1,6-1,7: RPAR ')'|1,7-1,8: NEWLINE '\n'|2,0-2,0: ENDMARKER ''")]
    public void Tokens_are_those_of_the_tokenize_module(string source, string expected)
    {
        Assert.Equal(expected, string.Join('|', Ast.Tokenize(source)));
    }

    [Fact]
    public void An_unclosed_string_is_an_error_but_a_parsed_source_reads_on()
    {
        const string Source = "a = 'b\nc # d\n";

        Assert.Equal(1, Assert.Throws<PythonSyntaxException>(() => Ast.Tokenize(Source)).Lineno);
        Assert.Equal(
            ["NAME a", "EQUAL =", "ERRORTOKEN 'b", "NEWLINE \n", "NAME c", "COMMENT # d", "NEWLINE \n", "ENDMARKER "],
            ParsedSource.From(Source).Tokens.Select(token => $"{token.KindName} {token.Text}"));
    }

    [Fact]
    public void Columns_count_code_points_all_along_a_huge_line()
    {
        string source = string.Concat(Enumerable.Repeat("'é€😀',", 500));

        PythonToken[] strings = [.. Ast.Tokenize(source).Where(token => token.Kind == PythonTokenKind.String)];

        Assert.Equal(Enumerable.Range(0, 500).Select(index => (index * 6, index * 7)),
            strings.Select(token => (token.Column, token.Span.Start)));
    }
}
