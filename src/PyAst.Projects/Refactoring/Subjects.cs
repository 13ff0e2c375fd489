using PyAst.Analysis;
using PyAst.Projects.Modules;
using PyAst.Syntax;

namespace PyAst.Projects.Refactoring;

/// <summary>Reads the names that a user gives to a refactoring.</summary>
internal static class Subjects
{
    /// <summary>Why a text cannot be a variable's name; null if it can.</summary>
    public static string? WhyNoName(string text) =>
        PythonNames.IsName(text) && text != "__debug__" ? null : $"{new PyStr(text)} is not a name that can be bound";

    /// <summary>Finds the global that a dotted name leads to, through any re-exports.</summary>
    /// <returns>Why there is none; null if there is.</returns>
    public static ProjectNote? FindGlobal(Project project, string qualifiedName, out Definition definition)
    {
        Resolution found = project.Resolve(qualifiedName);

        // After `from .f import f`, the name of the module is also that of the function.
        if (found.OnlyModule is not null && Dotted.SplitLast(qualifiedName) is (not "" and var package, var last)
            && project.Names.Follower.Follow(
                null, new ImportTarget(0, package, ""), last) is { Definition.Name: not "" } attribute)
        {
            found = attribute;
        }

        // A module's own definition is meant even where an import may take its place.
        definition = found.Definition ?? found.Definitions.FirstOrDefault(
            each => found.CertainSteps.Any(step => step.Module == each.Module && step.Attributes == each.Name))!;
        definition ??= FindDeleted(project, qualifiedName)!;
        if (definition is null)
            return found.Unknown ?? ProjectNote.Of($"{qualifiedName} may be {found}: name the one that you mean");
        string? reason = definition switch
        {
            { Kind: DefinitionKind.Outside } when definition.Name == qualifiedName =>
                $"the project has no {qualifiedName}; its roots are "
                + string.Join(", ", project.Roots.Take(5).Select(FullPaths.ForUser)),
            { Kind: DefinitionKind.Outside } => $"{qualifiedName} is {definition}, which is not the project's",
            { Kind: DefinitionKind.Module } => $"{qualifiedName} is a module, which is renamed by moving it",
            { Attributes: not "" } =>
                $"{qualifiedName} is an attribute of {definition with { Attributes = "" }}, "
                + "and only types could tell its uses",
            _ => null,
        };
        return reason is null ? null : new ProjectNote(definition.Module?.Path, definition.Line, 0, reason);
    }

    /// <summary>
    /// A place that names a module from another root than its usual name has. A move would write names that only one
    /// of the two can import.
    /// </summary>
    public static ProjectNote? FindSecondName(Project project, ProjectModule module, string given)
    {
        string usual = Dotted.SplitFirst(module.FullName).First;
        foreach (string other in module.Names.Where(name => Dotted.SplitFirst(name).First != usual))
        {
            string top = Dotted.SplitFirst(other).First;
            string message = $"{module} is also called {other}: give --root, so that it has one name";
            if (Dotted.IsWithin(given, top))
                return ProjectNote.Of(message);
            foreach (ProjectModule user in project.Names.Words.FindHolders(module.LastName))
            {
                if (Array.Find(user.File!.Imports, each => each.Level == 0 && Dotted.IsWithin(each.Module, top)
                    && project.Names.Table.Find(user, each.Target) is not null) is { } import)
                {
                    return new ProjectNote(user.Path, import.Line, 0, message);
                }
            }
        }

        return null;
    }

    /// <summary>A global that its module defines, and deletes before its end.</summary>
    private static Definition? FindDeleted(Project project, string qualifiedName)
    {
        (string owner, string name) = Dotted.SplitLast(qualifiedName);
        if (project.FindModule(owner) is not { File: not null } module)
            return null;
        IReadOnlyList<Binding> bindings = project.Names.OpenShared(module).Analyzed.Model.Module.Lookup(name).Bindings;
        return bindings is [{ Import: null } first, .., { Kind: BindingKind.Deletion }]
            ? Definition.OfGlobal(module, name, first.Kind, first.Node.GetRange().Lineno)
            : null;
    }
}
