using System.Text;

namespace PyAst.Tests.Files;

public sealed class DiffTests : Scratch
{
    [Fact]
    public void A_diff_has_a_hunk_for_each_distant_change()
    {
        const string Expected = "--- a/m.py\n+++ b/m.py\n@@ -1,2 +1,2 @@\n-a\n+z\n é\n@@ -4,2 +4,2 @@\n d\n"
            + "-a\n\\ No newline at end of file\n+z\n\\ No newline at end of file\n";
        ParsedSource source = Rename(ParsedSource.From("a\né\nc\nd\na"));

        Assert.Equal(Expected, source.ToDiff("m.py", context: 1));
        Assert.Equal(Encoding.UTF8.GetBytes(Expected), source.ToDiffBytes("m.py", context: 1));
        Assert.Equal("", ParsedSource.From("a\n").ToDiff());
        Assert.Empty(ParsedSource.From([0xFF]).ToDiffBytes());
        Assert.Throws<ArgumentOutOfRangeException>(() => source.ToDiffBytes(context: -1));
    }

    [Fact]
    public void A_line_that_a_replacement_repeats_is_shown_as_unchanged()
    {
        var patch = new SourcePatch(ParsedSource.From("a\nsame\nb\n"));
        patch.Replace(new SourceSpan(0, 8), "x\nsame\ny\nz");

        Assert.EndsWith("@@ -1,3 +1,4 @@\n-a\n+x\n same\n-b\n+y\n+z\n", patch.ToDiff(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("./p//./m.py", "a/p/m.py")]
    [InlineData("p/../m.py", "a/m.py")]
    [InlineData("..m.py", "a/..m.py")]
    [InlineData("m n.py", "a/m n.py\t")]
    [InlineData("é.py", "\"a/\\303\\251.py\"")]
    [InlineData("é x.py", "\"a/\\303\\251 x.py\"\t")]
    [InlineData("m\n\t\"\u001b.py", "\"a/m\\n\\t\\\"\\033.py\"")]
    public void A_name_is_spelled_as_Git_spells_it(string name, string header) =>
        Assert.StartsWith($"--- {header}\n", Rename(ParsedSource.From("a\n")).ToDiff(name), StringComparison.Ordinal);

    [Fact]
    public void A_full_path_below_the_current_folder_is_named_from_there() =>
        Assert.StartsWith("--- a/p/m.py\n", Rename(ParsedSource.From("a\n")).ToDiff(Path.GetFullPath("p/m.py")));

    [PatchTheory]
    [InlineData("p/m.py", false)]
    [InlineData("p/m.py", true)]
    [InlineData("p/../p/m.py", false)]
    [InlineData("link.py", false)]
    [InlineData("linked/m.py", true)]
    [InlineData("é 😀.py", false)]
    [InlineData("t\t\"\\.py", false)]
    public void A_diff_of_a_file_elsewhere_applies_in_its_work_tree(string name, bool isRelative)
    {
        Write("p/m.py", "a\n");
        File.CreateSymbolicLink(At("link.py"), "p/m.py");
        Directory.CreateSymbolicLink(At("linked"), "p");
        Assert.True(Run("git", "init", "-q"));
        string path = Write(name, "a\n");

        AssertApplies(name, Rename(ParsedSource.Load(isRelative ? Path.GetRelativePath(".", path) : path)), "z\n");
    }

    [PatchTheory]
    [InlineData("\u00ef\u00bb\u00bfa\r\nb\r\n", "\u00ef\u00bb\u00bfz\r\nb\r\n")]
    [InlineData("a\rb\ra", "z\rb\rz")]
    [InlineData("# coding: latin-1\n'\u00e9'\na, '\u00e8'\n", "# coding: latin-1\n'\u00e9'\nz, '\u00e8'\n")]
    [InlineData(
        "# coding: iso2022_kr\n'\u001b$)C\u000e0!\u000f', a\n",
        "# coding: iso2022_kr\n'\u001b$)C\u000e0!\u000f', z\n")]
    [InlineData("# coding: cp932\na\n'\u0087\u0090'\n", "# coding: cp932\nz\n'\u0081\u00e0'\n")]
    [InlineData("# coding: utf-7\nb+AAo-a\nc\n", "# coding: utf-7\nb\nz\nc\n")]
    public void A_diff_as_bytes_gives_what_Save_would(string before, string after)
    {
        ParsedSource source = Rename(ParsedSource.Load(Write("m.py", before), new() { FileName = "m.py" }));

        Assert.Equal(after, Encoding.Latin1.GetString(source.ToBytes()));
        AssertApplies("m.py", source, after);
    }

    [Fact]
    public void A_diff_as_bytes_follows_a_new_coding_line_and_refuses_what_no_file_can_hold()
    {
        var source = ParsedSource.From("#!python\na\n'é'\n"u8);
        SourcePatch recoded = new(source), broken = new(source);
        recoded.Insert("#!python\n".Length, "# coding: latin-1\n");
        broken.Insert(0, "\ud800");

        Assert.EndsWith(
            "+# coding: latin-1\n a\n-'\u00c3\u00a9'\n+'\u00e9'\n", Encoding.Latin1.GetString(recoded.ToDiffBytes()));
        Assert.Throws<PythonSyntaxException>(() => broken.ToDiffBytes());
    }

    private void AssertApplies(string name, ParsedSource source, string expected)
    {
        string before = Read(name);
        File.WriteAllBytes(At("fix.diff"), source.ToDiffBytes());
        foreach (string[] command in (string[][])[["git", "apply", "--whitespace=nowarn"], ["patch", "-tp1", "-i"]])
        {
            Write(name, before);
            Assert.True(Run(command[0], [.. command[1..], "fix.diff"]), $"{command[0]} refused {Read("fix.diff")}");
            Assert.Equal(expected, Read(name));
        }
    }
}
