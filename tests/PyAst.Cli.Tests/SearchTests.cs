namespace PyAst.Cli.Tests;

[Collection(nameof(CurrentFolder))]
public sealed class SearchTests : IDisposable
{
    private const string Broken = "x = = 1\n";

    private readonly CurrentFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("tests/proj", ". --exclude tests/**", "a.py")]
    [InlineData("tests/proj", "a.py tests/b.py --exclude tests/**", "a.py")]
    [InlineData("tests/proj", ". --exclude proj", "a.py tests/b.py")]
    [InlineData("tests/proj", "ROOT/tests/proj --exclude tests/**/*.py", "ROOT/tests/proj/a.py")]
    [InlineData("tests/proj/tests", ".. --exclude tests/**", "../a.py")]
    [InlineData("other", "ROOT/tests/proj --exclude tests/**", "ROOT/tests/proj/a.py")]
    [InlineData("other", "../tests/proj --exclude tests/proj/tests", "../tests/proj/a.py")]
    public void A_glob_does_not_see_the_folders_above_the_project(string current, string line, string expected)
    {
        _folder.Write(Broken, "tests/proj/a.py", "tests/proj/tests/b.py", "other/c.py");
        _folder.Enter(current);

        Assert.Equal(expected, _folder.FilesWithErrors(line));
    }

    [Theory]
    [InlineData("./build")]
    [InlineData("./b[tu]ild/")]
    [InlineData("../p[1]/build")]
    [InlineData("ROOT/p[1]/build")]
    [InlineData("ROOT/p*/build")]
    public void The_current_folders_name_is_no_glob(string glob)
    {
        _folder.Write(Broken, "p[1]/build/a.py", "p[1]/src/build/b.py");
        _folder.Enter("p[1]");

        Assert.Equal("src/build/b.py", _folder.FilesWithErrors($". --exclude {glob}"));
    }

    [Theory]
    [InlineData("*.py", "a.py b.py")]
    [InlineData("s?c/*.py", "src/c.py")]
    [InlineData("s*", "src/c.py src/deep/d.py")]
    [InlineData("**/*.py", "a.py b.py src/c.py src/deep/d.py")]
    [InlineData("ROOT/*/c.py", "ROOT/src/c.py")]
    [InlineData("*.pyx", "*.pyx")]
    public void Wildcards_are_expanded_where_the_shell_leaves_them(string path, string expected)
    {
        _folder.Write(Broken, "b.py", "a.py", "a.pyc", "src/c.py", "src/deep/d.py");

        Assert.Equal(expected, _folder.FilesWithErrors(path, asOnWindows: true));
        Assert.Equal(path, _folder.FilesWithErrors(path));
    }

    [UnixFact]
    public void An_annotation_has_the_full_path_and_its_message_has_the_place()
    {
        _folder.Write(Broken, "sub/a.py");
        _folder.Enter("sub");

        string annotation = Outcome.Of("check . --format github").Output;

        Assert.StartsWith($"::error file={_folder.Root}/sub/a.py,line=1,", annotation, StringComparison.Ordinal);
        Assert.EndsWith("::a.py:1:5: invalid syntax\n", annotation, StringComparison.Ordinal);
    }
}
