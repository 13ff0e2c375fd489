using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>Finds every use of one definition.</summary>
internal sealed class UseSearch(ProjectNames project, Definition wanted)
{
    private readonly string[] _words = project.Words.GetSpellings(
        Dotted.SplitLast(wanted.ToString()).Last);

    /// <summary>Searches the files that may hold its name or an alias.</summary>
    public List<ProjectUse> Run() => Run(project.Words.FindHolders(_words));

    public List<ProjectUse> Run(ProjectModule[] modules) =>
        [.. project.Options.Run(modules, Search).SelectMany(static uses => uses)];

    private List<ProjectUse> Search(ProjectModule module)
    {
        SourceFile file = project.Open(module);
        List<ProjectUse> uses = [];
        foreach ((SourceSpan span, UseKind kind, Resolution meaning, bool isPassedOn) in Find(
            project.NamesIn(module, file))
            .Where(each => each.Meaning.Definitions.Any(wanted.Is)).OrderBy(static each => each.Span.Start))
        {
            if (file.Locate(span) is { } place)
                uses.Add(new ProjectUse(place, kind, meaning.Definition is not null) { IsPassedOn = isPassedOn });
        }

        return uses;
    }

    private IEnumerable<(SourceSpan Span, UseKind Kind, Resolution Meaning, bool IsPassedOn)> Find(NamesInFile names)
    {
        string[] words = [.. _words,
            .. names.Model.Imports.Where(import => _words.Contains(Dotted.SplitLast(import.Alias.Name).Last))
            .Select(static import => import.Alias.Asname).OfType<string>()];
        foreach (ImportedName import in names.Model.Imports.Where(
            each => _words.Contains(Dotted.SplitLast(each.Alias.Name).Last)))
        {
            Resolution meaning = import.Statement is Stmt.Import
                ? project.Follower.Follow(names.Module, import.Alias.Name)
                : names.Resolve(import);
            yield return (names.Source.GetNameSpans(import.Alias)[0], UseKind.Import, meaning, false);
        }

        var finder = new UseFinder(names, words);
        foreach (DottedUse use in finder.Uses)
        {
            foreach (int index in Enumerable.Range(0, use.Parts.Length)
                .Where(index => words.Contains(use.Parts[index])))
            {
                bool isPassedOn = use.CodeOf(index + 1) is { } code
                    && names.ParentOf(code) is var parent && parent is not Expr.Attribute
                        && (parent as Expr.Call)?.Func != code;
                yield return (use.SpanOf(index) ?? names.Source.GetSpan(use.Node), use.Kind, use.Resolve(index + 1),
                    isPassedOn);
            }
        }

        HashSet<Expr.Constant> listed =
            finder.Strings.Count == 0 ? [] : [.. new ExportListReader(names.Model, names.Parents).Strings];
        foreach (Expr.Constant text in finder.Strings)
        {
            foreach (string word in listed.Contains(text) ? words.Distinct() : [])
            {
                foreach (SourceSpan span in TextWords.Find(names.Source.Text, names.Source.GetSpan(text), word))
                    yield return (span, UseKind.Export, project.Follower.Follow(new Step(names.Module, word)), false);
            }

            if (Doctest.Of(names, text) is not { } doctest)
                continue;
            foreach ((SourceSpan span, _, Resolution meaning, _) in Find(doctest.Names))
                yield return (doctest.ToFile(span), UseKind.Doctest, meaning, false);
        }
    }
}
