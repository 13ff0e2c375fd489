using PyAst.Cli.Terminals;
using PyAst.Projects;

namespace PyAst.Cli.Projects;

/// <summary><c>pyast move</c>: a module, a package or a top-level definition, with all its uses.</summary>
internal sealed class MoveCommand(Streams streams) : RefactorCommand(
    "move",
    "Move a module, a package or a top-level definition within a project",
    streams,
    new("name") { Description = "Its full name, such as shop.cart or shop.cart.total" },
    new("new-name") { Description = "The full name that it is to have, such as shop.sums.total" })
{
    protected override RefactoringResult Plan(Project project, string oldName, string newName, bool force) =>
        project.Move(oldName, newName, force);
}
