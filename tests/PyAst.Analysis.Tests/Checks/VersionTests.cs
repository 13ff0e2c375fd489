namespace PyAst.Analysis.Tests.Checks;

// Each version is the oldest real CPython that compiles the text.
public class VersionTests
{
    [Theory]
    [InlineData("with (a, b): pass", 8)]
    [InlineData("with (a) as b: pass", 8)]
    [InlineData("with (a as b): pass", 9)]
    [InlineData("with (  # (\n (a), b as c): pass", 9)]
    [InlineData("@a.b(c)\ndef f(): pass", 8)]
    [InlineData("@(a)\ndef f(): pass", 9)]
    [InlineData("@a[0]\ndef f(): pass", 9)]
    [InlineData("for a in *b, c: pass", 9)]
    [InlineData("for a in (*b, c): pass", 8)]
    [InlineData("{a := 1}", 9)]
    [InlineData("{(a := 1)}", 8)]
    [InlineData("f(a := 1 for b in c)", 9)]
    [InlineData("a[b := 1]", 10)]
    [InlineData("match a:\n case 1: pass", 10)]
    [InlineData("a[*b]", 11)]
    [InlineData("a[(*b,)]", 8)]
    [InlineData("def f(*a: *b): pass", 11)]
    [InlineData("try: pass\nexcept* E: pass", 11)]
    [InlineData("async def f(): [[await a for a in b] for c in d]", 11)]
    [InlineData("type A = int", 12)]
    [InlineData("f'{a[\"b\"]:{c}}' f\"{'#'}\"", 8)]
    [InlineData("f'{a['b']}'", 12)]
    [InlineData("'é' f'{a[\"\\n\"]}'", 12)]
    [InlineData("f'{a +\n b}'", 12)]
    [InlineData("f\"\"\"{a  # b\n}\"\"\"", 12)]
    [InlineData("f'{a!r }'", 12)]
    [InlineData("f'{a:{b:{c}}}'", 12)]
    [InlineData("f'{f\"{f\"{a}\"}\"}'", 12)]
    [InlineData("𑼄 = 1", 12)]
    [InlineData("'\\N{SHAKING FACE}'", 12)]
    [InlineData("r'\\N{SHAKING FACE}', '\\\\N{SHAKING FACE}', '𑼄'", 8)]
    [InlineData("def f[T = int](): pass", 13)]
    [InlineData("class C:\n type A = lambda: 1", 13)]
    [InlineData("try: pass\nexcept E: global a\nelse: a = 1", 13)]
    [InlineData("def f(a: b): pass\nglobal b", 14)]
    [InlineData("t''", 14)]
    [InlineData("try: pass\nexcept (A), (B): pass", 14)]
    [InlineData("lazy import a", 15)]
    [InlineData("[*a for a in b]", 15)]
    [InlineData("match a:\n case +1: pass", 15)]
    public void Code_is_refused_by_each_version_before_its_lowest(string source, int lowest)
    {
        foreach (string newline in new[] { "\n", "\r\n", "\r" })
        {
            var file = ParsedSource.From(source.Replace("\n", newline));

            Assert.Equal(new Version(3, lowest), Compiler.GetLowestVersion(file));
            for (int minor = 8; minor <= 15; minor++)
                Assert.Equal(minor >= lowest, Compiler.Check(file, new() { TargetVersion = new(3, minor) }).IsValid);
        }
    }

    [Fact]
    public void Each_construct_is_named_with_its_place_and_version()
    {
        var file = ParsedSource.From("é[*b]\nmatch a:\n case 1: lazy import c\n");

        Assert.Equal(
            [
                "<unknown>:1:3: SyntaxError: a star in a subscript needs Python 3.11 or later",
                "<unknown>:3:10: SyntaxError: a lazy import needs Python 3.15 or later",
            ],
            Compiler.Check(file, new() { TargetVersion = new(3, 10) }).Errors.Select(error => error.ToString()));
        Assert.Equal(new SourceRange(2, 0, 2, 5), Compiler.GetRequirements(file)[1].Range);
    }

    [Theory]
    [InlineData(3, 7)]
    [InlineData(3, 16)]
    [InlineData(2, 9)]
    public void An_unknown_target_is_refused(int major, int minor)
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new CheckOptions { TargetVersion = new(major, minor) });
    }
}
