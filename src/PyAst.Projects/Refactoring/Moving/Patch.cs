using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>A place that gives a module's global another value from outside, as <c>mock.patch</c> does.</summary>
/// <param name="Owner">The module.</param>
/// <param name="Name">The global.</param>
/// <param name="Place">The place.</param>
/// <param name="HasModule">Whether it is given the module itself, and the name apart.</param>
internal sealed record Patch(ProjectModule Owner, string Name, ProjectNote Place, bool HasModule)
{
    /// <summary>The patches of some globals of a module.</summary>
    public static Patch[] FindAll(ProjectNames project, ProjectModule module, string[] globals)
    {
        IEnumerable<ProjectModule> files = project.Words.FindHolders(project.Words.GetSpellings(module.LastName))
            .Intersect(project.Words.FindHolders(globals));
        return Array.FindAll(FindIn(project, [.. files], globals), each => each.Owner == module);
    }

    /// <summary>The patches of the names by which other modules have imported one.</summary>
    public static Patch[] FindStandIns(ProjectNames project, ProjectModule module)
    {
        string[] names = project.Words.GetSpellings(module.LastName);
        ProjectModule[] files =
            [.. names.SelectMany(name => project.Words.FindHolders(name, WordUse.AsAttribute)).Distinct()];
        return Array.FindAll(FindIn(project, files, names), each =>
            each.Owner != project.Table.ParentOf(module)
            && project.Follower.Follow(new Step(each.Owner, each.Name)).OnlyModule == module);
    }

    private static Patch[] FindIn(ProjectNames project, ProjectModule[] files, string[] globals) =>
        [.. project.Options.Run(files, each => FindIn(project, each, globals).ToArray()).SelectMany(each => each)];

    private static IEnumerable<Patch> FindIn(ProjectNames project, ProjectModule user, string[] globals)
    {
        SourceFile file = project.Open(user);
        foreach (DottedUse use in new UseFinder(project.NamesIn(user, file), globals).Uses)
        {
            if ((use.Kind == UseKind.Literal || use.Node is Expr.Attribute { Ctx: not ExprContext.Load })
                && use.Parts is [_, .., var name]
                && globals.Contains(name) && use.Resolve(use.Parts.Length - 1).OnlyModule is { } owner)
            {
                yield return new Patch(owner, name, ProjectNote.At(file, use.Node, ""), use.Parts[0].Length == 0);
            }
        }
    }
}
