using PyAst.Analysis;
using PyAst.Projects.Exports;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>
/// The modules that have something else under a global's name. Code that goes through the names of one, and of a holder
/// of the global, may expect the same in both.
/// </summary>
internal sealed class Namesakes(ProjectNames project, string name, Func<ProjectModule, bool> isHolder)
{
    private bool? _exist;

    public bool Exist => _exist ??= project.Options.Where(project.Words.FindHolders(name), IsOne).Length > 0;

    /// <summary>The places where one escapes, in a file where a holder does.</summary>
    /// <param name="ofHolders">Where holders escape.</param>
    /// <param name="candidates">The modules that may have the name.</param>
    public IEnumerable<ProjectNote> FindComparisons(ModuleEscape[] ofHolders, ProjectModule[] candidates)
    {
        ILookup<string?, ModuleEscape> byFile = ofHolders.Where(GivesNames).ToLookup(static each => each.Note.Path);
        if (!Exist || byFile.Count == 0)
            return [];
        ProjectModule[] all = project.Options.Where(candidates, IsOne);
        return
            from escape in new EscapeSearch(project, all.ToDictionary(each => each, _ => (string?)null)).Run()
            where GivesNames(escape) && byFile.Contains(escape.Note.Path)
            group escape by (escape.Note.Path, escape.Module) into same
            let holder = byFile[same.Key.Path].First().Module
            select same.First().Note with
            {
                Message = $"{same.Key.Module} keeps its '{name}', and may be compared with {holder} by name",
            };
    }

    private static bool GivesNames(ModuleEscape escape) => escape is { Through: null, Kind: not EscapeKind.Code };

    private bool IsOne(ProjectModule module) => module.Kind == FileKind.Module && !isHolder(module)
        && project.Exports.Lookup(module, name) is { MayBeUnbound: false };
}
