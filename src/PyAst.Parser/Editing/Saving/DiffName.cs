using System.Text;

namespace PyAst.Editing.Saving;

/// <summary>A file's name in a diff. Git and <c>patch</c> take only one that goes down from a folder.</summary>
internal static class DiffName
{
    private const string Escaped = "\a\b\t\n\v\f\r\"\\", Escapes = "abtnvfr\"\\";

    /// <param name="name">What the caller calls the file.</param>
    /// <param name="loaded">The file that the source came from, if any.</param>
    public static string Of(string name, LoadedFile? loaded)
    {
        string[] steps = Split(name);
        string? path = loaded?.Name == name ? loaded.Path : null;
        bool isStraight = name is not (['/' or '\\', ..] or [_, ':', '/' or '\\', ..])
            && !steps.Contains("..")
            && (path is null || RealPath.Of(path) == path);
        return string.Join("/", isStraight ? steps : Locate(RealPath.Of(path ?? name)));
    }

    /// <summary>A name as Git writes it: in ASCII, on one line, and with a tab after it if it has a space.</summary>
    public static string Quote(string name)
    {
        var spelled = new StringBuilder();
        foreach (byte unit in Encoding.UTF8.GetBytes(name))
        {
            if (Escaped.IndexOf((char)unit) is >= 0 and var escape)
                spelled.Append('\\').Append(Escapes[escape]);
            else if (unit is < 0x20 or >= 0x7F)
                spelled.Append('\\').Append(Convert.ToString(unit, 8).PadLeft(3, '0'));
            else
                spelled.Append((char)unit);
        }

        return (spelled.Length == name.Length ? name : $"\"{spelled}\"") + (name.Contains(' ') ? "\t" : "");
    }

    /// <summary>
    /// The way to a file from the current folder, or else from its work tree, or else from the nearest folder that is
    /// above both it and the current one.
    /// </summary>
    private static string[] Locate(string path)
    {
        string[] file = Split(path), current = Split(RealPath.Of("."));
        int shared = 0;
        while (shared < Math.Min(file.Length - 1, current.Length)
            && string.Equals(file[shared], current[shared], RealPath.Comparison))
        {
            shared++;
        }

        int root = Split(Path.GetPathRoot(path) ?? "").Length;
        int depth = shared < current.Length && FindWorkTree(path) is { } tree ? Split(tree).Length : shared;
        return [.. file.Skip(Math.Max(root, depth))];
    }

    private static string? FindWorkTree(string path)
    {
        for (string? folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            // It is a file in a submodule or a linked work tree.
            string git = Path.Combine(folder, ".git");
            if (Directory.Exists(git) || File.Exists(git))
                return folder;
        }

        return null;
    }

    private static string[] Split(string path) =>
        [.. path.Split(Path.DirectorySeparatorChar, '/').Where(step => step is not ("" or "."))];
}
