using PyAst.Projects.Exports;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>A place that gives a module's global another value from outside, as <c>mock.patch</c> does.</summary>
/// <param name="Name">The global.</param>
/// <param name="Place">The place.</param>
/// <param name="HasModule">Whether it is given the module itself, and the name apart.</param>
internal sealed record Patch(string Name, ProjectNote Place, bool HasModule)
{
    /// <summary>The patches of some globals of a module.</summary>
    public static Patch[] FindAll(ProjectNames project, ProjectModule module, string[] globals)
    {
        string word = Modules.Dotted.SplitLast(module.FullName).Last;
        ProjectModule[] files = [.. project.Words.FindHolders(project.Words.GetSpellings(word))
            .Intersect(project.Words.FindHolders(globals))];
        return [.. project.Options.Run(files, each => FindIn(project, each, module, globals).ToArray())
            .SelectMany(static each => each)];
    }

    private static IEnumerable<Patch> FindIn(
        ProjectNames project, ProjectModule user, ProjectModule module, string[] globals)
    {
        SourceFile file = project.Open(user);
        foreach (DottedUse use in new UseFinder(project.NamesIn(user, file), globals).Uses)
        {
            if ((use.Kind == UseKind.Literal || use.Node is Expr.Attribute { Ctx: not ExprContext.Load })
                && use.Parts is [_, .., var name]
                && globals.Contains(name) && use.Resolve(use.Parts.Length - 1).OnlyModule == module)
            {
                yield return new Patch(name, ProjectNote.At(file, use.Node, ""), use.Parts[0].Length == 0);
            }
        }
    }
}
