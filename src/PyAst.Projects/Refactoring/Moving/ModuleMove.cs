using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Checking;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>Moves the files of a module or a package, and has every file that may name it follow.</summary>
internal sealed class ModuleMove
{
    private readonly ProjectNames _project;
    private readonly MovedModule _moved;
    private readonly Destination _destination;
    private readonly Objections _objections = new();
    private readonly ChangeSet _changes = new();
    private readonly LooseNames _loose;

    /// <summary>The new full path of each file that moves, by its old one.</summary>
    private readonly Dictionary<string, string> _paths = [];

    private ModuleMove(ProjectNames project, MovedModule moved, Destination destination)
    {
        (_project, _moved, _destination) = (project, moved, destination);
        _loose = new LooseNames(project, moved.Word, moved.IsHolder, _objections);
    }

    public static RefactoringResult Run(Project project, ProjectModule module, ModuleName name, bool force)
    {
        if (module.FullName == name.ToString())
            return new Objections().ToResult(new ChangeSet(), force);
        Destination destination = null!;
        string? reason = name.ToString().StartsWith($"{module.FullName}.", StringComparison.Ordinal)
            ? $"{module} cannot move into itself"
            : module.Folders.Count > 1 ? $"{module} is a namespace package that lies in several folders"
            : module.Kind == FileKind.Stub
            ? $"{module} is only declared here, and the code that defines it cannot be read"
            : Destination.Find(project, name, module, out destination);
        if (reason is not null)
            return Objections.Refused(new ProjectNote(module.Path, 0, 0, reason));
        return new ModuleMove(project.Names, new MovedModule(project.Names, module, name), destination)
            .Run(project, force);
    }

    /// <summary>All that a folder holds, but for Python's caches. A link is a file, wherever it leads.</summary>
    private static IEnumerable<string> ListFiles(string folder)
    {
        for (var pending = new Stack<DirectoryInfo>([new DirectoryInfo(folder)]); pending.Count > 0;)
        {
            foreach (FileSystemInfo entry in pending.Pop().EnumerateFileSystemInfos())
            {
                if (entry is not DirectoryInfo inner || (entry.Attributes & FileAttributes.ReparsePoint) != 0)
                    yield return entry.FullName;
                else if (entry.Name != "__pycache__")
                    pending.Push(inner);
            }
        }
    }

    private RefactoringResult Run(Project project, bool force)
    {
        FindFiles();
        ProjectModule[] files =
        [
            .. _paths.Keys.Select(_project.Table.At).OfType<ProjectModule>()
                .Union(_project.Words.FindHolders(_moved.Word)),
        ];
        _project.Options.Run(files, Plan);
        foreach (KeyValuePair<string, string> each in _paths.Where(each => _project.Table.At(each.Key) is null))
            _changes.Move(each.Key, each.Value);
        _destination.MakePackages(_changes);

        foreach (ProjectModule module in _project.Table.Modules.Where(static each => each.File!.IsUnreadable))
            _objections.DoubtIfBroken(module);
        if (!_objections.IsRefused)
            new ProjectCheck(project, new NameChange(_moved.OldName, _moved.NewName), _objections).Run(_changes);
        _loose.Settle();
        foreach (ProjectNote note in Mentions.InOtherFiles(_project, _moved.OldName))
            _objections.Mention(note);
        return _objections.ToResult(_changes, force);
    }

    private void FindFiles()
    {
        ProjectModule module = _moved.Module;
        string stem = module.IsPackage ? module.Folders[0] : Path.ChangeExtension(module.File!.FullPath, null);
        IEnumerable<string> listed = _project.Table.Modules.Select(static each => each.File!.FullPath)
            .Where(path => module.IsPackage ? FullPaths.IsIn(path, stem)
                : path == $"{stem}.py" || path == $"{stem}.pyi");
        try
        {
            foreach (string path in listed.Concat(module.IsPackage && _project.Table.IsOnDisk ? ListFiles(stem) : []))
                _paths[path] = _destination.Stem + path[stem.Length..];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _objections.Refuse(new ProjectNote(FullPaths.ForUser(stem), 0, 0, error.Message));
        }

        foreach (KeyValuePair<string, string> each in _project.Table.IsOnDisk ? _paths : [])
        {
            if (File.Exists(each.Value))
                _objections.Refuse(new ProjectNote(FullPaths.ForUser(each.Value), 0, 0, "this file exists already"));
            else if (_project.Table.At(each.Key) is null
                && Path.GetExtension(each.Key) is ".py" or ".pyx" or ".so" or ".pyd")
                _objections.Doubt(new ProjectNote(
                    FullPaths.ForUser(each.Key), 0, 0, "this code would move, and its imports cannot be followed"));
        }
    }

    private bool Plan(ProjectModule module)
    {
        SourceFile file = _project.Open(module);
        NamesInFile names = _project.NamesIn(module, file);
        var user = new ModuleUser(file, names, _moved, _objections, _loose);
        user.Plan();
        ModuleName? package = ImportPlace.PackageOf(file.Options);
        if (_paths.TryGetValue(module.File!.FullPath, out string? path))
        {
            DoubtOwnPlace(file, names);
            package = _moved.Module.IsPackage && package is not null
                ? ModuleName.Parse(_moved.Apply(package.ToString())) : _moved.Name.Parent;
        }
        else if (user.Edit.IsEmpty)
        {
            return false;
        }

        user.Edit.Apply(_ => package);
        if (_objections.Edit(_changes, module, file, null) && path is not null)
            _changes.Move(file, path);
        return true;
    }

    /// <summary>Code that finds files beside or above its own may not find them from another folder.</summary>
    private void DoubtOwnPlace(SourceFile file, NamesInFile names)
    {
        foreach (string name in _moved.KeepsParent ? [] : (string[])["__file__", "__package__", "__path__"])
        {
            if (names.Model.Module.Lookup(name).References is [var read, ..]
                && (!_moved.Module.IsPackage || name == "__file__"))
                _objections.Doubt(
                    ProjectNote.At(file, read.Node, $"{name} would be another, and may be how this finds something"));
        }
    }
}
