namespace PyAst.Tests.Errors;

public class ErrorDisplayTests
{
    [Theory]
    [InlineData("x = = 1\n", 5, 6, "x = = 1", "    ^")]
    [InlineData("\ta\tbc", 4, 6, "    a   bc", "        ^^")]
    [InlineData("日本 😀語", 4, 6, "日本 😀語", "     ^^^^")]
    [InlineData("e\u0301 $", 4, 4, "e\u0301 $", "  ^")]
    [InlineData("'\e[2J\u202E' $", 9, -1, "'\\x1b[2J\\u202e' $", "                ^")]
    [InlineData("if x", 5, 6, "if x", "    ^")]
    [InlineData("f(", 0, 0, "f(", "^")]
    public void Carets_stand_under_the_fault(string text, int offset, int endOffset, string line, string carets)
    {
        Assert.Equal($"  12 | {line}\n     | {carets}", Excerpt(Error(text, offset, endOffset)));
    }

    [Fact]
    public void An_error_that_spans_lines_is_marked_to_the_end_of_the_first()
    {
        Assert.Equal("  12 | x = (a,\n     |     ^^^", Excerpt(Error("x = (a,\r\n b)", 5, 2, endLineno: 13)));
    }

    [Fact]
    public void A_huge_line_is_cut_down_around_the_fault()
    {
        string half = new('a', 100_000);

        string[] lines = Excerpt(Error($"{half}${half}", 100_001, 100_002)).Split('\n');

        Assert.Matches(@"^  12 \| \.\.\.a{60}\$a{99}\.\.\.$", lines[0]);
        Assert.Equal(lines[0].IndexOf('$', StringComparison.Ordinal), lines[1].IndexOf('^', StringComparison.Ordinal));
    }

    [Fact]
    public void An_error_without_a_position_shows_its_words_escaped()
    {
        var error = new PythonSyntaxError(PythonErrorKind.Tab, "bad\a", "a\n.py", 0, 0, 0, 0, null, default, "mend it");

        Assert.Equal("a\\x0a.py: TabError: bad\\x07\n  hint: mend it", error.ToDisplayString());
    }

    private static PythonSyntaxError Error(string text, int offset, int endOffset, int endLineno = 12) =>
        new(PythonErrorKind.Syntax, "invalid syntax", "a.py", 12, offset, endLineno, endOffset, text, default);

    private static string Excerpt(PythonSyntaxError error) => error.ToDisplayString().Split('\n', 2)[1];
}
