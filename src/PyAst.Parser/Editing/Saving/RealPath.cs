using System.Runtime.InteropServices;

namespace PyAst.Editing.Saving;

/// <summary>Finds where a path leads. netstandard2.0 cannot read a link, so there none is followed.</summary>
internal static class RealPath
{
    /// <summary>How this platform's usual file system compares names.</summary>
    public static StringComparison Comparison { get; } =
        RuntimeInformation.IsOSPlatform(OSPlatform.Windows) || RuntimeInformation.IsOSPlatform(OSPlatform.OSX)
            ? StringComparison.OrdinalIgnoreCase
            : StringComparison.Ordinal;

    /// <summary>The full path with no link in it, or just the full path if a link cannot be followed.</summary>
    public static string Of(string path)
    {
        string full = Path.GetFullPath(path);
#if NET
        // As many as Linux follows.
        int linksLeft = 40;
        return Resolve("", full, ref linksLeft) ?? full;
#else
        return full;
#endif
    }

    /// <summary>The file that a write to a path would reach.</summary>
    /// <exception cref="IOException">The path is a link, and its file cannot be found.</exception>
    public static string TargetOf(string path)
    {
        string full = Path.GetFullPath(path);
        if (!IsLink(full))
            return full;
#if NET
        string target = Of(full);
        return File.Exists(target) && new FileInfo(target).LinkTarget is null
            ? target
            : throw new IOException($"'{full}' is a link that leads to no file.");
#else
        throw new IOException($"'{full}' is a link, which this framework cannot follow. Save to its target.");
#endif
    }

    private static bool IsLink(string path) =>
        new FileInfo(path) is { Exists: true } file && (file.Attributes & FileAttributes.ReparsePoint) != 0;
#if NET

    /// <summary>
    /// Goes a name at a time: .NET resolves <c>..</c> by spelling, which is wrong under a linked folder.
    /// </summary>
    /// <returns>Null for a loop of links.</returns>
    private static string? Resolve(string folder, string path, ref int linksLeft)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string reached = root.Length > 0 ? root : folder;
        foreach (string name in path[root.Length..].Split(Path.DirectorySeparatorChar, '/'))
        {
            string next = Path.GetFullPath(Path.Combine(reached, name));
            if (new FileInfo(next).LinkTarget is not { } link)
                reached = next;
            else if (--linksLeft >= 0 && Resolve(reached, link, ref linksLeft) is { } target)
                reached = target;
            else
                return null;
        }

        return reached;
    }
#endif
}
