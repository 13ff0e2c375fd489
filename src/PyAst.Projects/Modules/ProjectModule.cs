using PyAst.Analysis;
using PyAst.Projects.Modules;

namespace PyAst.Projects;

/// <summary>A module, stub or notebook of a project, or a namespace package, which has no file.</summary>
/// <remarks>A project has one object for each, so they compare by reference.</remarks>
public sealed class ProjectModule
{
    internal ProjectModule(ProjectFile? file, string[] names, string[] folders, FolderPlace place) =>
        (File, Names, Folders, Place) = (file, names, folders, place);

    /// <summary>The name by which it is imported; null if no import can name it, as for a notebook.</summary>
    public ModuleName? Name => field ??= ModuleName.TryParse(FullName, out ModuleName? name) ? name : null;

    /// <summary>Its file, as the user would name it; null for a namespace package.</summary>
    public string? Path => File?.Path;

    /// <summary>Whether it is a module, a stub or a notebook.</summary>
    public FileKind Kind => File?.Kind ?? FileKind.Module;

    /// <summary>Whether it can have submodules.</summary>
    public bool IsPackage => Folders.Count > 0;

    /// <summary>The full paths of the folders that hold its submodules, like <c>__path__</c>.</summary>
    public IReadOnlyList<string> Folders { get; }

    /// <summary>Whether its file is under the project's paths and not excluded, and so may be changed.</summary>
    public bool IsChosen => File is { IsChosen: true };

    internal ProjectFile? File { get; }

    /// <summary>
    /// Its dotted name under each root that holds it, the usual one first. Its parts may be any text.
    /// </summary>
    internal string[] Names { get; }

    internal string FullName => Names[0];

    internal string LastName => Dotted.SplitLast(FullName).Last;

    /// <summary>Whether its file is one that pytest or unittest finds by its name.</summary>
    internal bool IsTest => System.IO.Path.GetFileName(Path) is { } name && (name == "conftest.py"
        || name.StartsWith("test", StringComparison.Ordinal) || name.EndsWith("_test.py", StringComparison.Ordinal));

    /// <summary>The folder that its file is in; for a namespace package, the first of its own.</summary>
    internal FolderPlace Place { get; }

    /// <summary>Its dotted name, even where no import can write that.</summary>
    public override string ToString() => FullName;
}
