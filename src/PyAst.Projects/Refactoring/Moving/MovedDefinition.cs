using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>A global that goes from one module, its home, to another.</summary>
/// <param name="project">The project.</param>
/// <param name="home">The module that it leaves.</param>
/// <param name="name">Its name.</param>
/// <param name="target">The module that it goes to.</param>
internal sealed class MovedDefinition(ProjectNames project, ProjectModule home, string name, ModuleName target)
    : Relocation($"{home.FullName}.{name}", $"{target}.{name}")
{
    public ProjectModule Home => home;

    public ModuleName Target => target;

    public ImportPlace Place { get; } = new(target.ToString(), name);

    /// <summary>Whether its home imports it back, as code there needs it.</summary>
    public bool IsKept { get; init; }

    /// <summary>Whether something replaces it in its home, as <c>mock.patch</c> does.</summary>
    public bool IsPatched { get; init; }

    public override bool StillWorks => IsKept;

    /// <summary>A patch of the home's name must go on reaching the code that reads that name when it runs.</summary>
    private bool IsReadFromHome => IsKept && IsPatched;

    public override bool IsHolder(ProjectModule module) => project.Table.Imported(module) == home;

    public override ImportPlace? Find(ImportedName import, NamesInFile names) =>
        import.Statement is Stmt.ImportFrom && import.Alias.Name == name && names.ModuleOf(import) is { } source
        && IsHolder(source)
        && !(IsReadFromHome && import.Scope.Parent is not null)
            ? Place
            : null;

    public override MovedStart? Find(DottedUse use, NamesInFile names)
    {
        for (int count = 2; count <= use.Parts.Length && !IsReadFromHome; count++)
        {
            if (use.Parts[count - 1] == name && use.Resolve(count - 1).OnlyModule is { } owner && IsHolder(owner))
                return new MovedStart(count, Place, IsRenamed: false);
        }

        return null;
    }
}
