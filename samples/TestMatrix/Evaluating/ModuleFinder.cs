using System.Text.RegularExpressions;

namespace TestMatrix.Evaluating;

/// <summary>Finds the file behind an import, where pytest's <c>sys.path</c> would.</summary>
internal sealed partial class ModuleFinder
{
    private static readonly string[] Settings =
        ["pytest.toml", "pytest.ini", ".pytest.ini", "pyproject.toml", "tox.ini", "setup.cfg"];

    private readonly List<string> _folders = [];

    public ModuleFinder(string root)
    {
        foreach (string file in Settings.Select(name => Path.Join(root, name)).Where(File.Exists))
        {
            string listed = PythonPath.Match(File.ReadAllText(file)).Groups[1].Value;
            _folders.AddRange(listed.Split([.. " \t\r\n,[]\"'"], StringSplitOptions.RemoveEmptyEntries)
                .Select(folder => Path.Combine(root, folder)));
        }
        _folders.AddRange(Environment.GetEnvironmentVariable("PYTHONPATH")?.Split(Path.PathSeparator) ?? []);
        _folders.AddRange([root, Path.Join(root, "src"), Environment.CurrentDirectory]);
    }

    [GeneratedRegex(@"^pythonpath\s*=\s*(\[[^\]]*\]|.*(?:\n[ \t]+\S.*)*)", RegexOptions.Multiline)]
    private static partial Regex PythonPath { get; }

    /// <summary>A folder, and those above it.</summary>
    public static IEnumerable<string> Upwards(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    /// <summary>A package's <c>__init__.py</c>, a module's file, or a folder that is a namespace package.</summary>
    public static string? FindIn(string folder, string name)
    {
        string stem = Path.Join(folder, name);
        string? found = Array.Find([Path.Join(stem, "__init__.py"), stem + ".py"], File.Exists);
        return (found ?? (Directory.Exists(stem) ? stem : null)) is { } path ? Path.GetFullPath(path) : null;
    }

    public void Prepend(string folder)
    {
        _folders.Remove(folder);
        _folders.Insert(0, folder);
    }

    /// <summary>Adds the folder that pytest does when it imports a file: the first above its packages.</summary>
    public void PrependHomeOf(string file) => Prepend(
        Upwards(Path.GetDirectoryName(file)).FirstOrDefault(up => !File.Exists(Path.Join(up, "__init__.py")), file));

    public string? Find(string name)
    {
        string[] found = [.. _folders.Select(folder => FindIn(folder, name)).OfType<string>()];
        // A folder of data must not hide an installed package of the same name.
        return Array.Find(found, File.Exists) ?? Array.Find(found, HoldsCode);
    }

    private static bool HoldsCode(string folder) => Directory
        .EnumerateFiles(folder, "*.py", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 3 })
        .Any();
}
