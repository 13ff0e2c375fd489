using System.Text;

namespace PyAst.Projects.Finding.Git;

/// <summary>The patterns of one file such as <c>.gitignore</c>.</summary>
internal sealed class IgnoreFile
{
    private const int MostWithoutIndex = 32;

    // The last first.
    private readonly Rule[] _rules;
    private readonly GlobIndex? _index;

    public IgnoreFile(string path, bool ignoreCase)
    {
        string[] lines = GitText.ReadLines(path, Encoding.Latin1);
        _rules = [.. lines.Select(line => Read(line, ignoreCase)).OfType<Rule>().Reverse()];
        _index = _rules.Length > MostWithoutIndex ? new GlobIndex(Array.ConvertAll(_rules, rule => rule.Glob)) : null;
    }

    /// <summary>Whether the last pattern that matches ignores a path or keeps it; null if none matches.</summary>
    /// <param name="relative">The path from the folder that the patterns are for, as <see cref="GitText"/>.</param>
    /// <param name="isFolder">Whether it is a folder.</param>
    public bool? Ignores(ReadOnlySpan<char> relative, bool isFolder)
    {
        ReadOnlySpan<char> name = relative[(relative.LastIndexOf('/') + 1)..];
        List<int>? candidates = _index?.Candidates(relative);
        for (int next = 0; next < (candidates?.Count ?? _rules.Length); next++)
        {
            Rule rule = _rules[candidates?[next] ?? next];
            if ((isFolder || !rule.IsForFolders) && rule.Glob.Matches(rule.IsAnchored ? relative : name))
                return !rule.Keeps;
        }

        return null;
    }

    private static Rule? Read(string line, bool ignoreCase)
    {
        if (line[0] == '#')
            return null;

        // Spaces at the end do not count, but for one that is escaped.
        string pattern = line.TrimEnd(' ');
        if (pattern.Length < line.Length && (pattern.Length - pattern.TrimEnd('\\').Length) % 2 == 1)
            pattern += ' ';

        bool keeps = pattern.StartsWith('!'), isForFolders = pattern.EndsWith('/');
        pattern = pattern[(keeps ? 1 : 0)..^(isForFolders ? 1 : 0)];
        return Glob.ParseAsGit(pattern.StartsWith('/') ? pattern[1..] : pattern, ignoreCase) is { } glob
            ? new Rule(glob, keeps, isForFolders, IsAnchored: pattern.Contains('/'))
            : null;
    }

    private sealed record Rule(Glob Glob, bool Keeps, bool IsForFolders, bool IsAnchored);
}
