namespace PyAst.Cli.Terminals;

/// <summary>Expands <c>*</c> and <c>?</c> in a path, which Windows' shells leave to the program.</summary>
internal static class Wildcards
{
    /// <summary>The paths that match, in order; or the path itself if none does, so that it is reported.</summary>
    public static IEnumerable<string> Expand(string path)
    {
        string root = Path.GetPathRoot(path) ?? "";
        if (!HasWildcard(path[root.Length..]))
            return [path];

        IEnumerable<string> found = [root];
        foreach (string name in path[root.Length..].Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
            found = found.SelectMany(folder => HasWildcard(name) ? Matching(folder, name) : [Path.Join(folder, name)]);
        return found.Where(Path.Exists).DefaultIfEmpty(path);
    }

    private static bool HasWildcard(string text) => text.AsSpan().ContainsAny('*', '?');

    private static IEnumerable<string> Matching(string folder, string pattern)
    {
        var listed = new DirectoryInfo(folder.Length == 0 ? "." : folder);
        if (!listed.Exists)
            return [];
        if (pattern == "**")
        {
            var deep = new EnumerationOptions { RecurseSubdirectories = true };
            deep.AttributesToSkip |= FileAttributes.ReparsePoint;
            return listed.EnumerateDirectories("*", deep)
                .Select(each => Path.Join(folder, Path.GetRelativePath(listed.FullName, each.FullName)))
                .Append(folder)
                .Order(StringComparer.Ordinal);
        }

        return listed.EnumerateFileSystemInfos(pattern, new EnumerationOptions())
            .Select(each => Path.Join(folder, each.Name))
            .Order(StringComparer.Ordinal);
    }
}
