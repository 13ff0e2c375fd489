using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>A module or a package that gets another name, with all that is under it.</summary>
internal sealed class MovedModule(ProjectNames project, ProjectModule module, ModuleName name)
    : Relocation(module.FullName, name.ToString())
{
    private readonly ProjectModule? _parent = project.Table.ParentOf(module);

    public ProjectModule Module => module;

    public ModuleName Name => name;

    /// <summary>The import that binds its last name to it.</summary>
    public ImportPlace Place { get; } = name.Parent is { } parent ? new($"{parent}", name.Last) : new($"{name}", null);

    public bool KeepsParent { get; } = Dotted.SplitLast(module.FullName).Others == (name.Parent?.ToString() ?? "");

    /// <summary>What a full name of the old project is in the new one.</summary>
    public string Apply(string fullName) => new Checking.NameChange(OldName, NewName).Apply(fullName);

    public override bool IsHolder(ProjectModule other) => project.Table.Imported(other) == _parent;

    public override ImportPlace? Find(ImportedName import, NamesInFile names)
    {
        string? member = import.Statement is Stmt.ImportFrom ? import.Alias.Name : null;
        bool isRelative = import.Statement is Stmt.ImportFrom { Level: > 0 };
        if ((isRelative ? Apply(import.Module) : Respell(import.Module, names.Module)) is var source
            && source != import.Module)
            return new ImportPlace(source, member);

        // After `from .f import f`, the package's `f` is no module.
        if (member != Word || names.ModuleOf(import) is not { } owner || !IsHolder(owner)
            || !names.Resolve(import).Definitions.Any(
                each => each.Kind == DefinitionKind.Module && each.Module == module))
        {
            return null;
        }

        return Place;
    }

    public override MovedStart? Find(DottedUse use, NamesInFile names)
    {
        for (int count = 1; count <= use.Parts.Length; count++)
        {
            if (use.Parts[count - 1] != Word || use.Resolve(count).OnlyModule != module)
                continue;

            // Another module that has imported it under this name goes on having it.
            if (count == 1
                ? use.Kind == UseKind.Literal
                : use.Resolve(count - 1).OnlyModule is { } owner && IsHolder(owner))
                return new MovedStart(count, new ImportPlace(NewName, null), KeepsParent);
        }

        return null;
    }

    /// <summary>A script may know the module by a shorter name, which stays as short if it can.</summary>
    private string Respell(string written, ProjectModule importer)
    {
        string[] parts = written.Split('.');
        for (int count = 1; count <= parts.Length; count++)
        {
            string start = string.Join(".", parts, 0, count);
            if (parts[count - 1] == Word && project.Table.Find(importer, new ImportTarget(0, start, "")) == module)
                return (KeepsParent ? Dotted.Join(Dotted.SplitLast(start).Others, name.Last) : NewName)
                    + written[start.Length..];
        }

        return written;
    }
}
