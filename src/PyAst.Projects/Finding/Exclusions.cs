namespace PyAst.Projects.Finding;

/// <summary>The globs of <see cref="FileSearch.Exclude"/>.</summary>
internal sealed class Exclusions(string[] globs)
{
    private readonly Rule[] _rules = Array.ConvertAll(globs, Read);

    /// <summary>The folder above which no name counts, when a path that was named is searched.</summary>
    /// <remarks>So a glob means the same wherever the project has been put.</remarks>
    public static string TopFor(string named)
    {
        string path = GlobPath.Of(named), shared = SharedWithCurrentFolder(path);
        bool isElsewhere = shared != path && shared != GlobPath.Of(".");
        return isElsewhere && Path.IsPathRooted(named) && Directory.Exists(named) ? GlobPath.Parent(path)! : shared;
    }

    public bool MatchesNamed(string path) =>
        _rules.Length > 0 && path.Length > 0 && Matches(GlobPath.Of(path), TopFor(path));

    /// <param name="path">A full path.</param>
    /// <param name="top">What <see cref="TopFor"/> gave for it, or for the folder in which it was found.</param>
    public bool Matches(string path, string top)
    {
        foreach (Rule rule in _rules)
        {
            string folder = rule.Anchor ?? top;
            if (GlobPath.IsWithin(path, folder) && rule.Glob.Matches(path.AsSpan(folder.Length)))
                return true;
        }

        return false;
    }

    private static Rule Read(string glob)
    {
        string[] names = GlobPath.Slashed(glob).TrimEnd('/').Split('/');
        if (!Path.IsPathRooted(glob) && names[0] is not ("." or ".."))
            return new Rule(null, Glob.Parse($"**/{string.Join('/', names)}"));

        // The folders that lead to the current one are names, whatever signs they have in them.
        string full = GlobPath.Of(glob), anchor = SharedWithCurrentFolder(full);
        return new Rule(anchor, Glob.Parse(full[anchor.Length..]));
    }

    private static string SharedWithCurrentFolder(string path)
    {
        string? shared = GlobPath.Of(".");
        while (shared is not null && !GlobPath.IsWithin(path, shared))
            shared = GlobPath.Parent(shared);

        // On Windows, it may be on another drive.
        return shared ?? path.Split('/')[0];
    }

    private sealed record Rule(string? Anchor, Glob Glob);
}
