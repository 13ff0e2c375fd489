using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace PyAst.Cli.Tests;

[Collection(nameof(CurrentFolder))]
public sealed class GitIgnoreTests : IDisposable
{
    private const string Broken = "x = = 1\n", Respecting = ". --respect-gitignore";

    private readonly CurrentFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.py", "d/b.py")]
    [InlineData("a.py\r", "d/b.py")]
    [InlineData("/a.py", "d/a.py d/b.py")]
    [InlineData("\uFEFFd/\r\n!d/a.py\r\n", "a.py")]
    [InlineData("d/*  \n!d/a.py", "a.py d/a.py")]
    [InlineData("*\n!*/\n!b.py", "d/b.py")]
    [InlineData("[a.py\n#a.py\n a.py\nA.py", "a.py d/a.py d/b.py")]
    public void Patterns_are_obeyed_on_request_even_outside_a_repository(string patterns, string expected)
    {
        _folder.Write(Broken, "a.py", "d/a.py", "d/b.py");
        _folder.Write(patterns, ".gitignore");

        Assert.Equal(expected, _folder.FilesWithErrors(Respecting));
        Assert.Equal("a.py d/a.py d/b.py", _folder.FilesWithErrors("."));
    }

    [Fact]
    public void Rules_come_from_above_as_far_as_the_repository_goes()
    {
        _folder.Write(Broken, "repo/src/a.py", "repo/src/b.py", "repo/src/c.py", "repo/src/d.py", "repo/src/sub/b.py");
        _folder.Write("a.py", ".gitignore");
        _folder.Write("b.py", "repo/.gitignore");
        _folder.Write("/src/c.py", "repo/.git/info/exclude");
        _folder.Write("d.py", "my ignores");
        _folder.Write("[core]\n\texcludesfile = \"~/my ignores\" # mine", ".gitconfig");
        _folder.Write("gitdir: ../../.git/modules/sub", "repo/src/sub/.git");
        _folder.Enter("repo/src");

        Assert.Equal("a.py sub/b.py", _folder.FilesWithErrors(Respecting));
    }

    [Fact]
    public void What_is_named_is_checked_though_git_ignores_it()
    {
        _folder.Write(Broken, "a.py", "build/b.py");
        _folder.Write("*", ".gitignore", ".git/HEAD");

        Assert.Equal("a.py build/b.py", _folder.FilesWithErrors("a.py build --respect-gitignore"));
    }

    [GitTheory]
    [InlineData(1, "2", "sha1", false)]
    [InlineData(2, "3", "sha1", true)]
    [InlineData(3, "4", "sha256", false)]
    public void Random_patterns_skip_what_git_check_ignore_lists(int seed, string index, string hash, bool anyCase)
    {
        string[] folders = ["", "a/", "a/b/", "a/b/a/", "ab/", "B/"];
        string[] names = ["a.py", "b.py", "Ab.py", "é.py", "1.py", "[a].py", "!a.py", "#.py", "a-.py"];
        string[] pieces =
        [
            "a", "b", "A", "B", "/", "/", "*", "*", "**", "**/", "/**", "?", "??", ".py", "*.py", "*.py", "é", "!", "#",
            " ", "\\", "\\!", "[", "]", "[/]",
            "[a-c]", "[!a]", "[^b]", "[]a]", "[b-a]", "[a-]", "[[:digit:]]", "[[:upper:]]",
        ];
        var random = new Random(seed);

        // Against its own manual, git lets the stars in a**/b cross folders when only plain text is before them.
        string Pattern() => Regex.Replace(
            (random.Next(4) == 0 ? "!" : "") + string.Concat(random.GetItems(pieces, random.Next(1, 4))),
            @"^(?!!?\*)([^*?[\\]*[^*?[\\/])\*+",
            "$1*");

        List<string> files = [];
        foreach (string top in Enumerable.Range(0, 40).Select(number => $"t{number}/"))
        {
            files.AddRange(
                folders.SelectMany(folder => random.GetItems(names, 3).Distinct().Select(n => top + folder + n)));
            foreach (string path in folders[..3].Select(folder => $"{top}{folder}.gitignore"))
                _folder.Write(string.Join('\n', Enumerable.Range(0, 6).Select(_ => Pattern())), path);
        }

        _folder.Write(Broken, files);
        Git($"init -q --object-format={hash}");
        Git($"config core.ignoreCase {anyCase}");
        Git("update-index --add -z --stdin", files.Where(_ => random.Next(8) == 0));
        Git("add --force --intent-to-add t0");
        Git($"update-index --index-version {index}");

        // Git reads these paths as globs too, and finds that [a].py is tracked if a.py is.
        string[] ignored = Git("check-ignore -z --stdin", files).Split('\0');
        static bool IsComparable(string file) => !file.Contains('[', StringComparison.Ordinal);

        Assert.InRange(ignored.Length, files.Count / 10, files.Count * 9 / 10);
        Assert.Equal(
            files.Except(ignored).Where(IsComparable).Order(StringComparer.Ordinal),
            _folder.FilesWithErrors(Respecting).Split(' ').Where(IsComparable).Order(StringComparer.Ordinal));
    }

    private string Git(string arguments, IEnumerable<string>? paths = null)
    {
        var utf8 = new UTF8Encoding(false);
        using Process git = Process.Start(new ProcessStartInfo("git", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            Environment = { ["HOME"] = _folder.Root, ["XDG_CONFIG_HOME"] = "" },
        })!;
        Task<string> output = git.StandardOutput.ReadToEndAsync();
        git.StandardInput.Write(string.Concat(paths?.Select(path => path + '\0') ?? []));
        git.StandardInput.Close();
        git.WaitForExit();
        Assert.Equal(0, git.ExitCode);
        return output.Result;
    }

    private sealed class GitTheoryAttribute : TheoryAttribute
    {
        public GitTheoryAttribute()
        {
            string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
            Skip = folders.Any(folder => File.Exists(Path.Join(folder, "git"))) ? null : "It needs git, on Unix.";
        }
    }
}
