using System.Text;
using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Parser.Tests.Parsing;

public sealed class LiteralTests
{
    [Fact]
    public void Every_keyword_is_recognised_and_no_name_like_one()
    {
        for (TokenKind kind = TokenKind.Identifier + 1; kind < TokenKind.LeftParen; kind++)
        {
            string keyword = TokenSpellings.ByKind[(int)kind];
            Assert.Equal(kind, KindOf(keyword));
            Assert.Equal(TokenKind.Identifier, KindOf(keyword + "x"));
            Assert.Equal(TokenKind.Identifier, KindOf(keyword + "12345678"));
        }

        static TokenKind KindOf(string name) =>
            Lexicon.KindOfName(Encoding.ASCII.GetBytes(name + new string(' ', 16)), 0, name.Length);
    }

    [Fact]
    public void Names_of_every_length_keep_their_text_and_repeats_share_a_string()
    {
        string[] names = [.. Enumerable.Range(1, 80).SelectMany(length => Enumerable.Range(0, length).Select(
            changed => new string('a', changed) + "b" + new string('a', length - changed - 1)))];

        Expr.Name[] parsed =
            [.. Ast.Walk(Ast.Parse(string.Join(",", names.Select(name => $"{name},{name}")))).OfType<Expr.Name>()];

        Assert.Equal(names, parsed.Chunk(2).Select(pair => pair[1].Id));
        Assert.All(parsed.Chunk(2).Where(pair => pair[0].Id.Length <= 64), pair => Assert.Same(pair[0].Id, pair[1].Id));
    }

    [Theory]
    [InlineData("'\\d\\e'", "\"\\d\" is an invalid escape sequence.", 1, "\\d")]
    [InlineData("é = '''\r\n\\777'''", "\"\\777\" is an invalid octal escape sequence.", 2, "\\7")]
    [InlineData("f'\\{a}'", "\"\\{\" is an invalid escape sequence.", 1, "\\{")]
    [InlineData("x = 1if a else 2", "invalid decimal literal", 1, "1")]
    [InlineData("from . lazy import a", "'from . lazy import' is the same as", 1, "lazy")]
    [InlineData("x = '\\d' +", "\"\\d\" is an invalid escape sequence.", 1, "\\d")]
    public void A_warning_has_its_words_line_and_cause(string source, string message, int line, string cause)
    {
        PythonSyntaxWarning warning = Assert.Single(ParsedSource.From(source).Warnings);

        Assert.StartsWith(message, warning.Message);
        Assert.Equal((line, cause), (warning.Lineno, source.Substring(warning.Span.Start, warning.Span.Length)));
    }

    [Theory]
    [InlineData("x = '😀' + (a b)", "a b")]
    [InlineData("é\r\nf(😀)", "😀")]
    [InlineData("a\r\n(b,\r\n c) += 1", "(b,\r\n c)")]
    [InlineData("a\nb = '\0'", "\0")]
    [InlineData("𝐍𝐨𝐧𝐞 + 1", "𝐍𝐨𝐧𝐞")]
    public void An_error_spans_its_cause_in_UTF16(string source, string cause)
    {
        SourceSpan span = Assert.Throws<PythonSyntaxException>(() => Ast.Parse(source)).Span;

        Assert.Equal(cause, source.Substring(span.Start, span.Length));
    }

    [Fact]
    public void A_lone_surrogate_in_the_text_is_refused()
    {
        Assert.Contains("U+D800", Assert.Throws<PythonSyntaxException>(() => Ast.Parse("'\ud800'")).Message);
    }

    [Theory]
    [InlineData("f'{a:{b:{c=}}}'", 11, "f-string: '=' is not allowed in the format spec of a nested field")]
    [InlineData("t'{a:{b:{c=!r}}}'", 11, "t-string: '=' is not allowed in the format spec of a nested field")]
    [InlineData("x = 𝐍one", 5, "identifier field can't represent 'None' constant")]
    public void What_CPython_refuses_with_a_ValueError_is_a_syntax_error(string source, int offset, string message)
    {
        PythonSyntaxException error = Assert.Throws<PythonSyntaxException>(() => Ast.Parse(source));
        Assert.Equal((offset, message), (error.Offset, error.Message));
    }
}
