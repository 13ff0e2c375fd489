using System.Collections.Concurrent;
using PyAst.Analysis;
using PyAst.Files;
using PyAst.Syntax;

namespace PyAst.Projects;

/// <summary>Learns what the folders above a file say of it. It looks at each once, and threads may share it.</summary>
public sealed class FolderLookup
{
    private readonly ConcurrentDictionary<string, string?> _packages = new(RealPath.Comparer);
    private readonly ConcurrentDictionary<string, PyProject?> _projects = new(RealPath.Comparer);

    /// <summary>A file's kind, its module's name, and the oldest Python of its <c>pyproject.toml</c>.</summary>
    public AnalysisOptions GetOptions(string path)
    {
        AnalysisOptions options = GetModule(path);
        options.TargetVersion = options.Kind == FileKind.Stub ? null : FindPyProject(path)?.OldestPython;
        return options;
    }

    /// <summary>A file's kind, and its module's name by the <c>__init__</c> files above it.</summary>
    /// <remarks>
    /// Outside a package it has no name. A file in one that no import can name, such as <c>0001_initial.py</c>, is that
    /// package's <c>__main__</c>, so that its relative imports resolve.
    /// </remarks>
    public AnalysisOptions GetModule(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var options = new AnalysisOptions { Kind = SourceFile.KindOf(path.AsSpan()) };
        if (options.Kind != FileKind.Notebook && PackageAt(FolderOf(path)) is { } package)
        {
            string name = Path.GetFileNameWithoutExtension(path);
            options.IsPackage = name == "__init__";
            options.ModuleName = ModuleName.Parse(
                options.IsPackage ? package : $"{package}.{(PythonNames.IsName(name) ? name : "__main__")}");
        }

        return options;
    }

    /// <summary>
    /// The nearest <c>pyproject.toml</c> in or above a folder, or above a file, within its repository.
    /// </summary>
    public PyProject? FindPyProject(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ProjectAt(Directory.Exists(path) ? Path.GetFullPath(Path.Combine(path, ".")) : FolderOf(path));
    }

    private static string? FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path));

    private static FileType TypeOf(string folder, string name) => FileStatus.Of(Path.Combine(folder, name)).Type;

    private string? PackageAt(string? folder) => folder is null ? null : _packages.GetOrAdd(folder, FindPackage);

    private PyProject? ProjectAt(string? folder) => folder is null ? null : _projects.GetOrAdd(folder, FindProject);

    private string? FindPackage(string folder)
    {
        string name = Path.GetFileName(folder);
        if (!PythonNames.IsName(name)
            || (TypeOf(folder, "__init__.py") == FileType.None && TypeOf(folder, "__init__.pyi") == FileType.None))
        {
            return null;
        }

        return PackageAt(Path.GetDirectoryName(folder)) is { } parent ? $"{parent}.{name}" : name;
    }

    private PyProject? FindProject(string folder)
    {
        // A pipe might never end.
        string path = Path.Combine(folder, "pyproject.toml");
        if (File.Exists(path) && FileStatus.Of(RealPath.Of(path)).Type == FileType.File)
            return PyProject.Load(path);
        return TypeOf(folder, ".git") == FileType.None ? ProjectAt(Path.GetDirectoryName(folder)) : null;
    }
}
