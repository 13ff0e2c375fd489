using System.Text.RegularExpressions;

namespace PyAst.Cli.Checking;

/// <summary>The globs of <c>--exclude</c>. Each matches the end of a path, from the start of any name in it.</summary>
internal sealed partial class Exclusions(string[] globs)
{
    private readonly Regex[] _patterns = Array.ConvertAll(globs, Translate);

    public bool Matches(string path)
    {
        if (_patterns.Length == 0)
            return false;

        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        string slashed = full.Replace(Path.DirectorySeparatorChar, '/');
        return _patterns.Any(pattern => pattern.IsMatch(slashed));
    }

    private static Regex Translate(string glob)
    {
        glob = glob.Replace(Path.DirectorySeparatorChar, '/');
        bool isAnchored = Path.IsPathRooted(glob) || glob.Split('/')[0] is "." or "..";
        if (isAnchored)
            glob = Path.GetFullPath(glob).Replace(Path.DirectorySeparatorChar, '/');

        string body = Piece().Replace(glob.TrimEnd('/'), piece => piece.Value switch
        {
            "**/" => "(?:.*/)?",
            "**" => ".*",
            "*" => "[^/]*",
            "?" => "[^/]",
            ['[', '!' or '^', .. string members, ']'] when members.Length > 0 => $"(?!{AnyOf(members)})[^/]",
            ['[', .. string members, ']'] => AnyOf(members),
            string literal => Regex.Escape(literal),
        });
        return new Regex($"{(isAnchored ? "^" : "/")}{body}\\z", RegexOptions.Singleline);
    }

    /// <summary>The pattern for the inside of brackets. A range that runs backwards matches nothing.</summary>
    private static string AnyOf(string members)
    {
        string ranges = Member().Replace(members, member =>
        {
            int first = member.Value[0], last = member.Value[^1];
            return first <= last ? $"\\u{first:x4}-\\u{last:x4}" : "";
        });
        return $"[\\0{ranges}]";
    }

    [GeneratedRegex(@"\*\*/?|\[[^\]]+\]|.", RegexOptions.Singleline)]
    private static partial Regex Piece();

    [GeneratedRegex(".-.|.", RegexOptions.Singleline)]
    private static partial Regex Member();
}
