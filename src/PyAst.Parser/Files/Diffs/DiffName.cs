using System.Text;

namespace PyAst.Files.Diffs;

/// <summary>A file's name in a diff. Git and <c>patch</c> take only one that goes down from a folder.</summary>
internal static class DiffName
{
    private const string Escaped = "\a\b\t\n\v\f\r\"\\", Escapes = "abtnvfr\"\\";

    /// <summary>The name for a diff of one file.</summary>
    /// <param name="name">What the caller calls the file.</param>
    /// <param name="path">Its full path, if it was read from a disk.</param>
    public static string Alone(string name, string? path)
    {
        string[] steps = Split(name);
        bool isStraight = name is not (['/' or '\\', ..] or [_, ':', '/' or '\\', ..])
            && !steps.Contains("..")
            && (path is null || RealPath.Of(path) == path);
        if (isStraight)
            return string.Join("/", steps);

        string real = RealPath.Of(path ?? name);
        return From(FindRoot([Path.GetDirectoryName(real) ?? real], prefersWorkTree: false), real);
    }

    /// <summary>The way down to a file from a folder that has no link in its path.</summary>
    public static string From(string root, string path)
    {
        string[] top = Split(root), file = Split(RealPath.Of(path));
        return SharedLength(top, file) == top.Length
            ? string.Join("/", file.Skip(top.Length))
            : throw new ArgumentException($"'{path}' is not below '{root}'.", nameof(root));
    }

    public static string FindRoot(IEnumerable<string> paths, bool prefersWorkTree)
    {
        string current = RealPath.Of(".");
        string? shared = null;
        foreach (string path in paths.Select(RealPath.Of))
            shared = Above(shared ?? (Directory.Exists(path) ? path : Path.GetDirectoryName(path) ?? path), path);
        if (shared is null)
            return current;

        string withCurrent = Above(shared, current);
        bool isBelowCurrent = RealPath.Comparer.Equals(withCurrent, current);
        return (isBelowCurrent ? prefersWorkTree ? FindWorkTree(current) : null : FindWorkTree(shared)) ?? withCurrent;
    }

    /// <summary>A name as Git writes it: in ASCII, and on one line.</summary>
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

        return spelled.Length == name.Length ? name : $"\"{spelled}\"";
    }

    /// <summary>The nearest of a folder and those above it that holds a path; its drive, if none does.</summary>
    private static string Above(string folder, string path)
    {
        string[] steps = Split(folder);
        for (int extra = steps.Length - SharedLength(steps, Split(path)); extra > 0; extra--)
            folder = Path.GetDirectoryName(folder) ?? folder;
        return folder;
    }

    private static int SharedLength(string[] left, string[] right) =>
        left.Zip(right, RealPath.Comparer.Equals).TakeWhile(isSame => isSame).Count();

    private static string? FindWorkTree(string start)
    {
        for (string? folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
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
