namespace PyAst.Parser.Tests.Editing;

public sealed class BlankLineRequestTests
{
    [Theory]
    [InlineData("a\nb\n", 2, "a\n\n\nb\n")]
    [InlineData("a\r\n\r\n \r\n# b\r\nb\r\n", 1, "a\r\n\r\n# b\r\nb\r\n")]
    [InlineData("a\n\n# Free.\n\nb\n", 0, "a\n\n# Free.\nb\n")]
    [InlineData("a\n@d\ndef f(): pass\n", 1, "a\n\n@d\ndef f(): pass\n")]
    [InlineData("a; b\n", 1, "a; b\n")]
    public void Blank_lines_are_set_above_a_statement_and_its_comments(string source, int count, string expected)
    {
        var file = ParsedSource.From(source);
        file.SetBlankLinesBefore(file.Root.Body[1], count);
        Assert.Equal(expected, file.ToSource());
    }

    [Fact]
    public void A_new_statement_can_be_kept_with_the_next()
    {
        var file = ParsedSource.From("a\n\n# Part two.\n\nb\n");
        var added = new Stmt.Pass();
        file.Root.Body = [file.Root.Body[0], added, file.Root.Body[1]];
        file.KeepWithNext(added);
        Assert.Equal("a\n\n# Part two.\n\npass\nb\n", file.ToSource());
    }
}
