using PyAst.Cli.Terminals;
using PyAst.Projects;

namespace PyAst.Cli.Projects;

/// <summary><c>pyast rename</c>: a module's function, class or variable, with all its uses.</summary>
internal sealed class RenameCommand(Streams streams) : RefactorCommand(
    "rename",
    "Rename a module's function, class or variable throughout a project",
    streams,
    new("name") { Description = "Its full name, such as shop.cart.total" },
    new("new-name") { Description = "The name that it is to have, such as sum_up" })
{
    protected override RefactoringResult Plan(Project project, string oldName, string newName, bool force) =>
        project.Rename(oldName, newName, force);
}
