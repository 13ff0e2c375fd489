using System.Text;
using PyAst.Files.Native;

namespace PyAst.Files;

/// <summary>Finds where a path leads.</summary>
public static class RealPath
{
    /// <summary>How this platform's usual file system compares names.</summary>
    public static StringComparer Comparer { get; } =
        Win32.IsPresent || Libc.IsMac ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The full path, with no symbolic link in it.</summary>
    /// <param name="path">Any path. The part of it that does not exist, or leads nowhere, stays as it is.</param>
    public static string Of(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string full = Path.GetFullPath(path);
        for (string? start = full; start is not null; start = Path.GetDirectoryName(start))
        {
            if (Resolve(start) is { } real)
                return Path.Combine(real, full[start.Length..].TrimStart(Path.DirectorySeparatorChar));
        }

        return full;
    }

    private static string? Resolve(string path)
    {
        if (!Libc.IsPresent)
            return Win32.IsPresent ? Win32.RealPath(path) : null;

        byte[] real = new byte[Libc.LongestPath];
        return Libc.RealPath(Libc.Name(path), real) == 0
            ? null
            : Encoding.UTF8.GetString(real, 0, Array.IndexOf(real, (byte)0));
    }
}
