using PyAst.Analysis;
using PyAst.Projects.Refactoring;
using PyAst.Projects.Refactoring.Moving;

namespace PyAst.Projects;

/// <summary>Moves a module, a package or a top-level definition, and has its users follow.</summary>
/// <example><code>
/// RefactoringResult result = Project.Open(".").Move("shop.cart.total", "shop.sums.total");
/// if (result.Succeeded)
///     result.Changes.Save();
/// </code></example>
public static class ProjectMoving
{
    /// <summary>Plans a move, and checks the project that results.</summary>
    /// <param name="project">The project.</param>
    /// <param name="qualifiedName">
    /// The full name of a module, a package, or a definition at the top of a module.
    /// </param>
    /// <param name="newName">The full name that it is to have. Modules and packages on the way are made.</param>
    /// <param name="force">Whether to go on past doubts. A refusal still stops it.</param>
    public static RefactoringResult Move(this Project project, string qualifiedName, string newName, bool force = false)
    {
        ArgumentNullException.ThrowIfNull(project);
        ArgumentNullException.ThrowIfNull(qualifiedName);
        ArgumentNullException.ThrowIfNull(newName);
        if (!ModuleName.TryParse(newName, out ModuleName? name))
            return Objections.Refused(ProjectNote.Of($"{new PyStr(newName)} is not a name that can be imported"));
        ProjectModule? module = project.FindModule(qualifiedName);
        if ((module ?? project.Resolve(qualifiedName).Definition?.Module) is { } home
            && Subjects.FindSecondName(project, home, qualifiedName) is { } ambiguity)
        {
            return Objections.Refused(ambiguity);
        }

        return module is null
            ? DefinitionMove.Run(project, qualifiedName, name, force)
            : ModuleMove.Run(project, module, name, force);
    }
}
