using System.Runtime.Versioning;
using System.Text;

namespace PyAst.Parser.Tests.Editing;

/// <summary>Bytes, edits as data, diffs and saving.</summary>
public sealed class OutputTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pyast-test-");

    public void Dispose() => _folder.Delete(recursive: true);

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

    [Fact]
    public void A_diff_has_a_hunk_for_each_distant_change()
    {
        Assert.Equal("", ParsedSource.From("a\n").ToDiff());
        Assert.Equal(
            "--- a/m.py\n+++ b/m.py\n@@ -1,2 +1,2 @@\n-a\n+z\n b\n@@ -4,2 +4,2 @@\n d\n"
            + "-a\n\\ No newline at end of file\n+z\n\\ No newline at end of file\n",
            Rename(ParsedSource.From("a\nb\nc\nd\na"), "z").ToDiff("m.py", context: 1));
        Assert.StartsWith("--- \"a/m\\012.py\"\n", Rename(ParsedSource.From("a\n"), "z").ToDiff("m\n.py"));
    }

    [Fact]
    public void Save_writes_only_a_change_and_leaves_nothing_behind()
    {
        string path = Path.Join(_folder.FullName, "m.py");
        Assert.True(ParsedSource.From("a  # c\n").Save(path));
        Assert.False(ParsedSource.Load(path).Save());
        Assert.Throws<InvalidTreeException>(() => Rename(ParsedSource.Load(path), "1").Save());
        Assert.True(Rename(ParsedSource.Load(path), "z").Save());
        Assert.Equal("z  # c\n", File.ReadAllText(Assert.Single(_folder.GetFiles()).FullName));
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void Save_keeps_permissions_and_follows_links()
    {
        const UnixFileMode Mode =
            UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute | UnixFileMode.GroupWrite;
        string real = _folder.CreateSubdirectory("real/inner").Parent!.FullName, path = Path.Join(real, "m.py");
        File.WriteAllText(path, "a\n");
        File.SetUnixFileMode(path, Mode);
        File.CreateSymbolicLink(Path.Join(real, "inner", "link.py"), "../m.py");
        Directory.CreateSymbolicLink(Path.Join(_folder.FullName, "short"), "real/inner");

        Rename(ParsedSource.Load(Path.Join(_folder.FullName, "short", "link.py")), "z").Save();

        Assert.Equal(("z\n", Mode), (File.ReadAllText(path), File.GetUnixFileMode(path)));
        Assert.NotNull(new FileInfo(Path.Join(real, "inner", "link.py")).LinkTarget);
    }

    private static ParsedSource Rename(ParsedSource source, string id)
    {
        foreach (Expr.Name name in source.Root.Descendants<Expr.Name>().Where(name => name.Id == "a"))
            name.Id = id;
        return source;
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs Unix's permissions." : null;
    }
}
