using System.Text;

namespace PyAst.Projects.Finding.Git;

/// <summary>What a working tree's own folder and its user's settings say about ignoring files.</summary>
/// <remarks>Git itself is not run: it may be absent, and a repository's settings can make it run programs.</remarks>
internal sealed class Repository
{
    private readonly string _top;
    private readonly Lazy<GitIndex> _index;

    public Repository(string top, Func<string, string?> variable)
    {
        // In a submodule or a further working tree, .git is a file that names the real folder.
        string own = Follow($"{top}/.git", "gitdir: ") ?? $"{top}/.git";
        string common = Follow($"{own}/commondir", "") ?? own;
        string? home = variable("HOME") ?? variable("USERPROFILE");
        string user = variable("XDG_CONFIG_HOME") is { Length: > 0 } folder ? $"{folder}/git" : $"{home}/.config/git";

        var config = new GitConfig(home);
        string[] global = variable("GIT_CONFIG_GLOBAL") is { } one ? [one] : [$"{user}/config", $"{home}/.gitconfig"];
        foreach (string file in (string[])["/etc/gitconfig", .. global, $"{common}/config"])
            config.Read(file);

        _top = GitText.Of(top);
        IgnoresCase = config.IsOn("core.ignoreCase");
        string excludes = Path.Combine($"{top}/", config.PathOf("core.excludesFile") ?? $"{user}/ignore");
        OwnFiles = [new(excludes, IgnoresCase), new($"{common}/info/exclude", IgnoresCase)];

        int hashLength = config["extensions.objectFormat"] == "sha256" ? 32 : 20;
        _index = new Lazy<GitIndex>(() => new GitIndex(GitText.ReadOrEmpty($"{own}/index"), hashLength));
    }

    public bool IgnoresCase { get; }

    /// <summary>The patterns that hold in the whole tree, the weakest first.</summary>
    public IgnoreFile[] OwnFiles { get; }

    public static bool IsAt(string folder) => Path.Exists($"{folder}/.git");

    /// <param name="path">A full path inside the tree, as <see cref="GitText"/>.</param>
    public bool Tracks(string path) => _index.Value.Tracks(path[(_top.Length + 1)..]);

    private static string? Follow(string file, string label) =>
        GitText.ReadLines(file, Encoding.UTF8) is [string line, ..] && line.StartsWith(label, StringComparison.Ordinal)
            ? Path.Combine(Path.GetDirectoryName(file)!, line[label.Length..])
            : null;
}
