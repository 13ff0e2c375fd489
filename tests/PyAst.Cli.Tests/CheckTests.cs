using System.Text.Json;

namespace PyAst.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private const string Broken = "x = = 1\n";

    private readonly string _root = Directory.CreateTempSubdirectory("pyast-").FullName + Path.DirectorySeparatorChar;

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Fact]
    public void Clean_files_exit_with_0_and_print_only_a_summary()
    {
        Write("x = 1  # type: a comment\n# type: int\n", "a.py");
        Write("", "sub/__init__.py");

        Assert.Equal(new Outcome(0, "", "Checked 2 files: no errors.\n"), Check());
    }

    [Theory]
    [InlineData("full", "a.py:1:5: SyntaxError: invalid syntax\n  1 | x = = 1\n    |     ^\n\n")]
    [InlineData("concise", "a.py:1:5: invalid syntax\n")]
    [InlineData(
        "github",
        "::error file=a.py,line=1,col=5,endColumn=6,endLine=1,title=SyntaxError::a.py:1:5: invalid syntax\n")]
    public void An_error_is_shown_in_the_chosen_format(string format, string expected)
    {
        Write(Broken, "a.py");

        Assert.Equal(new Outcome(1, expected, "Checked 1 file: 1 error in 1 file.\n"), Check("--format", format));
    }

    [Fact]
    public void JSON_lists_every_error_of_a_file()
    {
        Write($"{Broken}y = 2\n{Broken}", "a.py");

        using var errors = JsonDocument.Parse(Check("--format", "json").Output);

        Assert.Equal([1, 3], errors.RootElement.EnumerateArray().Select(error => error.GetProperty("line").GetInt32()));
        Assert.Equal("[]\n", Outcome.Of("check - --format json", "x").Output);
    }

    [Fact]
    public void Folders_are_searched_in_order_but_not_hidden_ones_or_environments()
    {
        Write(Broken, "b.py", "a/z.pyi", "B.py", "c.txt", ".git/d.py", "env/pyvenv.cfg", "env/e.py");
        Write(Broken, "conda/conda-meta/history", "conda/f.py", "venv/g.py");

        Assert.Equal("B.py a/z.pyi b.py venv/g.py", FilesWithErrors());
    }

    [Fact]
    public void A_named_path_is_checked_whatever_its_name_and_only_once()
    {
        Write(Broken, "a.py", "script", ".hidden/b.py");

        string found = FilesWithErrors($"{_root}script", $"{_root}a.py", $"{_root}.hidden", _root);

        Assert.Equal("script a.py .hidden/b.py", found);
    }

    [Theory]
    [InlineData("gen", "a.py src/a_pb2.py src/b.pyi")]
    [InlineData("*_pb?.py", "a.py src/b.pyi src/gen/c.py")]
    [InlineData("src/*.py", "a.py src/b.pyi src/gen/c.py")]
    [InlineData("src/**/*.py", "a.py src/b.pyi")]
    [InlineData("[a-b].py*", "src/a_pb2.py src/gen/c.py")]
    [InlineData("[!a]*.py", "a.py src/a_pb2.py src/b.pyi")]
    [InlineData("src/", "a.py")]
    [InlineData("[z-a](", "a.py src/a_pb2.py src/b.pyi src/gen/c.py")]
    public void A_glob_excludes_files_and_folders(string glob, string expected)
    {
        Write(Broken, "a.py", "src/a_pb2.py", "src/b.pyi", "src/gen/c.py");

        Assert.Equal(expected, FilesWithErrors("--exclude", glob));
    }

    [UnixFact]
    public void Link_loops_and_dead_links_do_not_stop_the_search()
    {
        Write(Broken, "z.py");
        Directory.CreateSymbolicLink($"{_root}loop", _root);
        File.CreateSymbolicLink($"{_root}dead.py", "nowhere");
        File.CreateSymbolicLink($"{_root}self.py", "self.py");

        Assert.Equal("dead.py self.py z.py", FilesWithErrors());
    }

    [UnixFact]
    public void A_files_name_cannot_steer_a_terminal_or_a_workflow()
    {
        Write(Broken, "\e[2J\n::a,b%.py");

        Assert.StartsWith(@"\x1b[2J\x0a::a,b%.py:1:5", Check().Output, StringComparison.Ordinal);
        Assert.StartsWith(@"\x1b[2J\x0a::a,b%.py:1:5", Check("--format", "concise").Output, StringComparison.Ordinal);
        Assert.Equal(@"::error file=\x1b[2J%0A%3A%3Aa%2Cb%25.py", Check("--format", "github").Output.Split(',')[0]);
    }

    [Fact]
    public void The_progress_bar_is_for_terminals_and_is_wiped()
    {
        Write("x", "a.py", "b.py");

        Assert.Matches(@"^\r█+░+ 1/2.*\r +\rChecked 2 files", Outcome.Of(["check", _root], [], onTerminal: true).Error);
    }

    [Theory]
    [InlineData("check --format concise missing.py", "", "missing.py:1:1: cannot read: no such file or folder\n")]
    [InlineData("check --format concise -", Broken, "<stdin>:1:5: invalid syntax\n")]
    [InlineData("check --format concise --stdin-filename a/b.py -", Broken, "a/b.py:1:5: invalid syntax\n")]
    [InlineData("check --format concise --stdin-filename a/b.py", Broken, "a/b.py:1:5: invalid syntax\n")]
    public void Other_inputs_are_reported_alike(string line, string input, string expected)
    {
        var outcome = Outcome.Of(line, input);

        Assert.Equal((1, expected), (outcome.Status, outcome.Output));
    }

    [Fact]
    public void Standard_input_is_excluded_by_the_name_that_it_stands_for()
    {
        Assert.Equal(0, Outcome.Of("check --stdin-filename gen/a.py --exclude gen/**", Broken).Status);
    }

    [Fact]
    public void Quiet_leaves_only_the_errors()
    {
        Assert.Equal(new Outcome(0, "", ""), Outcome.Of("check - --quiet", "x", onTerminal: true));
        Assert.Equal(
            new Outcome(1, "<stdin>:1:5: invalid syntax\n", ""),
            Outcome.Of("check - -q --format concise", Broken, onTerminal: true));
    }

    [Theory]
    [InlineData("", 0, "", "no errors")]
    [InlineData("--compile", 1, "2:1", "1 error in 1 file")]
    [InlineData("--target-version 3.11", 1, "2:1", "1 error in 1 file")]
    [InlineData("--target-version 3.10", 1, "2:1 4:3", "2 errors in 1 file")]
    [InlineData("--warnings", 0, "1:2", "no errors, and 1 warning in 1 file")]
    [InlineData("--warnings --compile", 1, "1:2 2:1 3:5", "1 error and 2 warnings in 1 file")]
    public void Flags_add_what_compile_and_older_Pythons_say(string flags, int status, string places, string summary)
    {
        var outcome = Outcome.Of($"check - --format json {flags}", "'\\d'\nreturn\nx = a is 1\na[*b]\n");

        using var found = JsonDocument.Parse(outcome.Output);
        IEnumerable<string> seen = found.RootElement.EnumerateArray()
            .Select(each => $"{each.GetProperty("line")}:{each.GetProperty("column")}");
        Assert.Equal(places, string.Join(' ', seen));
        Assert.Equal((status, $"Checked 1 file: {summary}.\n"), (outcome.Status, outcome.Error));
    }

    [Theory]
    [InlineData("full", "<stdin>:1:1: SyntaxWarning: \"is\" with 'int' literal")]
    [InlineData("concise", "<stdin>:1:1: warning: \"is\" with 'int' literal")]
    [InlineData("github", "::warning file=<stdin>,line=1,")]
    public void A_warning_says_that_it_is_one(string format, string expected)
    {
        string output = Outcome.Of($"check - --compile --warnings --format {format}", "a is 1").Output;

        Assert.StartsWith(expected, output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(20_000, "")]
    [InlineData(200_000, "")]
    [InlineData(20_000, "--compile")]
    public void A_file_that_is_too_deep_meets_a_limit_however_it_is_checked(int depth, string flags)
    {
        string output = Outcome.Of($"check - {flags}", new string('-', depth) + "1").Output;

        Assert.StartsWith("<stdin>: LimitError: ", output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_feature_version_refuses_newer_syntax()
    {
        Write("type T = int\n", "a.py");

        Assert.Equal((0, 1), (Check("--feature-version", "3.12").Status, Check("--feature-version", "3.11").Status));
    }

    private void Write(string text, params string[] names)
    {
        foreach (string name in names)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_root + name)!);
            File.WriteAllText(_root + name, text);
        }
    }

    private Outcome Check(params string[] words)
    {
        var outcome = Outcome.Of(["check", _root, .. words], []);
        return outcome with { Output = outcome.Output.Replace(_root, "").Replace(_root.Replace(":", "%3A"), "") };
    }

    private string FilesWithErrors(params string[] words) => string.Join(
        ' ',
        Check(["--format", "concise", .. words]).Output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(':')[0].Replace('\\', '/')));
}
