using System.Text;

namespace PyAst.Parser.Tests.Editing;

/// <summary>Bytes, and edits as data.</summary>
public sealed class OutputTests
{
    [Theory]
    [InlineData("\u00ef\u00bb\u00bfa = 1\r\n\tb")]
    [InlineData("# coding: latin-1\na = '\u00e9'\r")]
    [InlineData("a = '\u00ff'")]
    [InlineData("")]
    public void Unchanged_bytes_come_back(string latin1) =>
        Assert.Equal(Encoding.Latin1.GetBytes(latin1), ParsedSource.From(Encoding.Latin1.GetBytes(latin1)).ToBytes());

    [Theory]
    [InlineData("\u00ef\u00bb\u00bfa\r\n", "\u00ef\u00bb\u00bf\u00c3\u00a9\r\n")]
    [InlineData("# coding: latin-1\na", "# coding: latin-1\n\u00e9")]
    public void Changed_bytes_keep_their_encoding(string latin1, string expected) =>
        Assert.Equal(
            expected,
            Encoding.Latin1.GetString(Rename(ParsedSource.From(Encoding.Latin1.GetBytes(latin1)), "é").ToBytes()));

    [Fact]
    public void Text_that_the_encoding_lacks_is_an_error() =>
        Assert.Throws<PythonSyntaxException>(() => Rename(ParsedSource.From("# coding: latin-1\na"u8), "λ").ToBytes());

    [Fact]
    public void Edits_are_spans_of_the_old_text()
    {
        var source = ParsedSource.From("'😀'; f(a)\n");
        Expr.Call call = source.Root.Descendants<Expr.Call>().Single();
        call.Args[0] = new Expr.Call(LayoutTests.Name("g"), [call.Args[0]]);
        Assert.Equal(["[8..8) -> 'g('", "[9..9) -> ')'"], source.GetEdits().Select(edit => edit.ToString()));
    }

    private static ParsedSource Rename(ParsedSource source, string id)
    {
        foreach (Expr.Name name in source.Root.Descendants<Expr.Name>().Where(name => name.Id == "a"))
            name.Id = id;
        return source;
    }
}
