using System.Text;
using static PyAst.Parser.Tests.Editing.LayoutTests;

namespace PyAst.Parser.Tests.Editing;

/// <summary>How changed and new strings are spelled.</summary>
public class StringTests
{
    [Theory]
    [InlineData(@"p = r'old\d+'")]
    [InlineData("q = '''\\\nold \\u00e9\n'''")]
    [InlineData("m = (\n    'the old '  # one\n    \"text\"  # two\n)")]
    [InlineData("m = ('old \\x41\\101'\r\n  R'\\n' \"\"\"\r\nold\"\"\" u'\\N{EN DASH}' '')")]
    [InlineData(@"b = B'\0 old\d' br'\0'")]
    [InlineData("f = 'old {' F'{{ { a  !r:>{b}\\x41} old {c = }' rf\"\\d{d['old']}\"")]
    [InlineData("t = t'old {a} \\t' t'old'")]
    public void Only_the_changed_word_differs(string text)
    {
        foreach (string word in (string[])["new", "older", "bold", "o"])
            Assert.Equal(text.Replace("old", word), Replace(text, "old", word));
    }

    [Theory]
    [InlineData(@"r'a\d'", "'", @"r""'\d""")]
    [InlineData(@"r'a\d'", "\n", @"'\n\\d'")]
    [InlineData(@"r'\da'", "\\", @"'\\d\\'")]
    [InlineData(@"'\d\-a'", "n", @"'\d\-n'")]
    [InlineData(@"'\1a'", "2", @"'\x012'")]
    [InlineData(@"'a\''", "'", @"'\'\''")]
    [InlineData("\"\"\"\"\"a\"\"\"", "\"", "\"\"\"\"\"\\\"\"\"\"")]
    [InlineData(@"'\xe9 a'", "ü", @"'\xe9 \xfc'")]
    [InlineData("'é a'", "ü\0", @"'é ü\x00'")]
    [InlineData(@"b'\xFE\x61'", "no", @"b'\xFE\x6E\x6F'")]
    [InlineData("f'a{b}'", "{c}", "f'{{c}}{b}'")]
    [InlineData("f'{a=}'", "x", "f'x={a!r}'")]
    [InlineData("f'{b:a}'", "{run()}", @"f'{b:\x7brun()\x7d}'")]
    [InlineData("('a'  # one\n 'b'  # two\n 'c')", "", "('b'  # two\n 'c')")]
    public void What_is_put_in_a_string_stays_text(string text, string value, string expected) =>
        Assert.Equal(expected, Replace(text, "a", value));

    [Fact]
    public void A_lone_backslash_does_not_take_in_a_new_letter() =>
        Assert.Equal(@"'\\n \d'", Replace(@"'\q \d'", "q", "n"));

    [Fact]
    public void A_new_constant_takes_the_spelling_of_the_one_that_it_replaces() => Assert.Equal(
        @"p = r""new\d""", Edit<Stmt.Assign>(@"p = r""old\d""", p => p.Value = new Expr.Constant(@"new\d")));

    [Fact]
    public void An_f_string_takes_the_spelling_of_the_format_that_it_replaces() => Assert.Equal(
        @"p = rf""\d{{2}} {x+1}""",
        Edit<Stmt.Assign>(@"p = r""\d{2} %s"" % (x+1)", p => p.Value = new Expr.JoinedStr(
            [new Expr.Constant(@"\d{2} "), new Expr.FormattedValue(((Expr.BinOp)p.Value).Right, -1)])));

    [Theory]
    [InlineData("f(x+1, 0xFF)", "f(f'{x+1}', f'{0xFF}')")]
    [InlineData("f(d['k'], {1})", "f(f\"{d['k']}\", f'{ {1}}')")]
    [InlineData("f(a +  # c\n  b)", "f(f'{a + b}')  # c")]
    public void Code_keeps_its_text_in_a_new_f_string(string text, string expected) =>
        Assert.Equal(expected, Edit<Expr.Call>(text, Format));

    [Theory]
    [InlineData("Say \"hi\"", "'''Say \"hi\"'''")]
    [InlineData("Say \"hi\".", "\"\"\"Say \"hi\".\"\"\"")]
    public void A_new_docstring_has_triple_quotes(string value, string expected) => Assert.Equal(
        expected + "\na\n", Edit("a\n", root => root.Body = [new Stmt.Expr(new Expr.Constant(value)), .. root.Body]));

    [Theory]
    [InlineData("f(\"it's\")", "f(f\"\"\"{\"it's\"}\"\"\")")]
    [InlineData("f(a['b'] + c[\"d\"])", "f(f'{a[\"b\"] + c[\"d\"]}')")]
    [InlineData("f(f\"{a['b']}\")", "f(f\"\"\"{f\"{a['b']}\"}\"\"\")")]
    public void Before_3_12_quotes_are_not_used_twice(string text, string expected) =>
        Assert.Equal(expected, FormatFor(11, text));

    [Fact]
    public void Before_3_12_a_backslash_in_a_field_is_refused()
    {
        const string Text = "f('\\n'.join(x))";
        Assert.Contains("needs Python 3.12", Assert.Throws<InvalidTreeException>(() => FormatFor(11, Text)).Message);
        Assert.Equal("f(f\"{'\\n'.join(x)}\")", FormatFor(12, Text));
    }

    [Fact]
    public void An_f_string_that_needed_3_12_keeps_its_quotes() =>
        Assert.Equal("f\"new{d[\"k\"]}\"", Replace("f\"old{d[\"k\"]}\"", "old", "new"));

    private static void Format(Expr.Call call) =>
        call.Args = [.. call.Args.Select(value => new Expr.JoinedStr([new Expr.FormattedValue(value, -1)]))];

    private static string FormatFor(int minor, string text)
    {
        var file = ParsedSource.From(text, new PythonParseOptions { FeatureVersion = new Version(3, minor) });
        Format(file.Root.Descendants<Expr.Call>().First());
        return file.ToSource();
    }

    private static string Replace(string text, string old, string now) => Edit(text, root =>
    {
        foreach (Expr.Constant constant in root.Descendants<Expr.Constant>())
        {
            constant.Value = constant.Value is PyBytes bytes
                ? new PyBytes(Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(bytes.ToArray()).Replace(old, now)))
                : ((PyStr)constant.Value).Value.Replace(old, now);
        }
    });
}
