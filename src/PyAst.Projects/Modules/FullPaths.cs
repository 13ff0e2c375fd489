namespace PyAst.Projects.Modules;

/// <summary>Questions about full paths that need no disk.</summary>
internal static class FullPaths
{
    private static readonly char Separator = Path.DirectorySeparatorChar;

    /// <summary>The full path, with no separator at its end unless it is a drive's root.</summary>
    public static string Of(string path)
    {
        string full = Path.GetFullPath(path);
        return full[^1] == Separator && Path.GetDirectoryName(full) is { } folder ? folder : full;
    }

    /// <summary>Whether a path is a folder, or lies under it.</summary>
    public static bool IsIn(string path, string folder) => path.StartsWith(folder, StringComparison.Ordinal)
        && (path.Length == folder.Length || path[folder.Length] == Separator || folder[^1] == Separator);

    /// <summary>The names that lead from a folder to a path that is in it.</summary>
    public static string[] PartsBelow(string folder, string path) =>
        path[folder.Length..].Split([Separator], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A folder, and those above it.</summary>
    public static IEnumerable<string> Upwards(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    /// <summary>How a user in the current folder would name a path.</summary>
    public static string ForUser(string path) =>
        Environment.CurrentDirectory is var here && IsIn(path, here)
            ? (path == here ? "." : Path.Combine(PartsBelow(here, path)))
            : path;
}
