using System.Text.RegularExpressions;
using PyAst.Analysis;
using PyAst.Projects;

namespace TestMatrix.Evaluating;

/// <summary>The <c>sys.path</c> that pytest would have. A <see cref="Project"/> finds the modules on it.</summary>
internal sealed partial class ImportPath
{
    private static readonly string[] Settings =
        ["pytest.toml", "pytest.ini", ".pytest.ini", "pyproject.toml", "tox.ini", "setup.cfg"];

    private readonly List<string> _folders = [];
    private Project? _project;

    public ImportPath(string root)
    {
        foreach (string file in Settings.Select(name => Path.Join(root, name)).Where(File.Exists))
        {
            string listed = PythonPath.Match(File.ReadAllText(file)).Groups[1].Value;
            _folders.AddRange(listed.Split([.. " \t\r\n,[]\"'"], StringSplitOptions.RemoveEmptyEntries)
                .Select(folder => Path.Combine(root, folder)));
        }
        _folders.AddRange(Environment.GetEnvironmentVariable("PYTHONPATH")?.Split(Path.PathSeparator) ?? []);
        _folders.AddRange([root, Path.Join(root, "src")]);

        // A project lists all that is under its roots, and the current folder may be anywhere.
        if (Upwards(root).Skip(1).Take(2).Contains(Environment.CurrentDirectory))
            _folders.Add(Environment.CurrentDirectory);
    }

    [GeneratedRegex(@"^pythonpath\s*=\s*(\[[^\]]*\]|.*(?:\n[ \t]+\S.*)*)", RegexOptions.Multiline)]
    private static partial Regex PythonPath { get; }

    private Project Project => _project ??= Project.Open(
        [], new() { Roots = [.. _folders.Where(Directory.Exists)], Search = new() { RespectsGitIgnore = false } });

    /// <summary>A folder, and those above it.</summary>
    public static IEnumerable<string> Upwards(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    public void Prepend(string folder)
    {
        if (_folders[0] == folder)
            return;
        _folders.Remove(folder);
        _folders.Insert(0, folder);
        _project = null;
    }

    /// <summary>Adds the folder that pytest does when it imports a file: the first above its packages.</summary>
    public void PrependHomeOf(string file) => Prepend(
        Upwards(Path.GetDirectoryName(file)).FirstOrDefault(up => !File.Exists(Path.Join(up, "__init__.py")), file));

    /// <summary>A module's file, or the folder of a namespace package.</summary>
    public string? Find(string name) => PathOf(Project.FindModule(name));

    /// <inheritdoc cref="Find"/>
    public string? FindIn(string package, string name) =>
        Project.ModuleAt(package) is { } parent ? PathOf(Project.FindSubmodule(parent, name)) : null;

    private static string? PathOf(ProjectModule? module) =>
        module is { Kind: FileKind.Module } ? Path.GetFullPath(module.Path ?? module.Folders[0]) : null;
}
