using PyAst.Projects.Refactoring.Renaming;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects;

/// <summary>Finds a definition's uses throughout a project, and renames it.</summary>
/// <example><code>
/// RefactoringResult result = Project.Open(".").Rename("shop.cart.total", "sum_up");
/// if (result.Succeeded)
///     result.Changes.Save();
/// </code></example>
public static class ProjectRenaming
{
    /// <summary>Every use of a definition, under any alias, by file and in source order.</summary>
    /// <param name="project">The project.</param>
    /// <param name="definition">A module or a global of the project, or something outside it.</param>
    /// <exception cref="ArgumentException">It is a local variable, whose uses its file's model has.</exception>
    public static IReadOnlyList<ProjectUse> FindUses(this Project project, Definition definition)
    {
        ArgumentNullException.ThrowIfNull(project);
        ArgumentNullException.ThrowIfNull(definition);
        return definition.Kind == DefinitionKind.Local
            ? throw new ArgumentException($"'{definition.Name}' is local to one file.", nameof(definition))
            : new UseSearch(project.Names, definition).Run();
    }

    /// <summary>
    /// Plans the rename of a module's function, class or variable, and checks the project that results.
    /// </summary>
    /// <param name="project">The project.</param>
    /// <param name="qualifiedName">Its full name, or that of a re-export.</param>
    /// <param name="newName">The name that it is to have, with no dots.</param>
    /// <param name="force">Whether to go on past doubts. A refusal still stops it.</param>
    public static RefactoringResult Rename(
        this Project project, string qualifiedName, string newName, bool force = false)
    {
        ArgumentNullException.ThrowIfNull(project);
        ArgumentNullException.ThrowIfNull(qualifiedName);
        ArgumentNullException.ThrowIfNull(newName);
        return GlobalRename.Run(project, qualifiedName, newName, force);
    }

    /// <summary>Plans the rename of a parameter of a module's function, with its callers' keywords.</summary>
    /// <param name="project">The project.</param>
    /// <param name="qualifiedName">The function's full name, or that of a re-export.</param>
    /// <param name="parameter">The parameter's name.</param>
    /// <param name="newName">The name that it is to have.</param>
    /// <param name="force">Whether to go on past doubts. A refusal still stops it.</param>
    public static RefactoringResult RenameParameter(
        this Project project, string qualifiedName, string parameter, string newName, bool force = false)
    {
        ArgumentNullException.ThrowIfNull(project);
        ArgumentNullException.ThrowIfNull(qualifiedName);
        ArgumentNullException.ThrowIfNull(parameter);
        ArgumentNullException.ThrowIfNull(newName);
        return ParameterRename.Run(project, qualifiedName, parameter, newName, force);
    }
}
