namespace PyAst.Projects.Finding;

/// <summary>Absolute paths as globs see them: with <c>/</c> between names, and never at the end.</summary>
internal static class GlobPath
{
    public static string Of(string path) => Slashed(Path.GetFullPath(path)).TrimEnd('/');

    public static string Slashed(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The folder that holds a path; null for the file system's root.</summary>
    public static string? Parent(string path) => path.LastIndexOf('/') is >= 0 and int slash ? path[..slash] : null;

    /// <summary>Whether a path is a folder, or lies somewhere in it.</summary>
    public static bool IsWithin(string path, string folder) =>
        path.StartsWith(folder, StringComparison.Ordinal) && path.AsSpan(folder.Length) is [] or ['/', ..];
}
