using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Checking;

/// <summary>What the names of one file mean, in a form that can be compared once its tree is gone.</summary>
internal sealed class FileMeanings
{
    private readonly NameChange _change;
    private readonly MeaningKeys _keys;

    /// <param name="file">The file.</param>
    /// <param name="names">Its names, in the project as it is before or after.</param>
    /// <param name="change">What is meant to change.</param>
    /// <param name="words">The words whose uses count; null for all.</param>
    /// <param name="isBefore">Whether the change has yet to be applied to each meaning.</param>
    public FileMeanings(SourceFile file, NamesInFile names, NameChange change, string[]? words, bool isBefore)
    {
        (_change, _keys) = (change, new MeaningKeys(change, isBefore));
        Stmt[] body = names.Source.Root.Body;
        int statement = 0;
        foreach (DottedUse use in new UseFinder(names, words).Uses)
        {
            while (statement + 1 < body.Length && Moment.After(body[statement]) <= Moment.Before(use.Node))
                statement++;
            if (IsExportList(body[statement]) || IsTypingGuard(body[statement], use))
                continue;
            Resolution meaning = use.Resolve(use.Parts.Length);
            bool isMoved = !change.IsRename && TopLevel.DefinedBy(body[statement]) is { } name
                && NameChange.KeyOf(names.Module, name) == (isBefore ? change.Old : change.New);
            string shown = meaning.Definitions.Count > 0 ? string.Join(" or ", meaning.Definitions) : meaning.IsMissing
                ? "nothing" : "something unknown";
            var place = ProjectNote.At(file, use.Node, use.ToString());
            (isMoved ? Moved : Others).Add(new Meaning(Describe(meaning, use, names), shown, place)
            {
                Unloaded = change.IsRename ? null : FindUnloaded(use, names),
                Unbound = change.IsRename ? null : FindUnbound(use, names),
            });
        }

        CheckImports(file, names, words);
    }

    /// <summary>The uses within the definition that moves, in source order.</summary>
    public List<Meaning> Moved { get; } = [];

    public List<Meaning> Others { get; } = [];

    /// <summary>The imports and the entries of <c>__all__</c> that find nothing.</summary>
    public List<ProjectNote> Faults { get; } = [];

    /// <summary>It comes and goes with the imports under it.</summary>
    private bool IsTypingGuard(Stmt statement, DottedUse use) =>
        !_change.IsRename && (statement as Stmt.If)?.Test == use.Node && use.Parts[^1] == "TYPE_CHECKING";

    /// <summary>A move may add to the list or take from it. What it then holds is checked by itself.</summary>
    private bool IsExportList(Stmt statement) => !_change.IsRename && (TopLevel.DefinedBy(statement) == "__all__"
        || statement is Stmt.Expr { Value: Expr.Call { Func: Expr.Attribute { Value: Expr.Name { Id: "__all__" } } } });

    /// <summary>
    /// A function may seem to run before a global that hides a built-in is bound. The rename judges that.
    /// </summary>
    private string Describe(Resolution meaning, DottedUse use, NamesInFile names) =>
        _change.IsRename && meaning.Definitions.Count > 1 && use.CodeOf(1) is Expr.Name root
        && names.Model.GetScope(root).Kind is not (ScopeKind.Module or ScopeKind.Class)
            ? _keys.Of(WithoutBuiltIns(meaning))
            : _keys.Of(meaning);

    private static Resolution WithoutBuiltIns(Resolution meaning) =>
        new([.. meaning.Definitions.Where(static each => !Dotted.IsWithin(each.Name, "builtins"))], [], [])
        {
            Unknown = meaning.Unknown,
        };

    /// <summary>A function may be called, as its module runs, before a global that it reads is bound.</summary>
    private static string? FindUnbound(DottedUse use, NamesInFile names) =>
        use.CodeOf(1) is Expr.Name { Ctx: ExprContext.Load } root
        && names.Model.GetVariable(root) is { Kind: VariableKind.Defined, Scope.Parent: null }
        && names.Model.GetScope(root).Kind != ScopeKind.Annotation
        && names.Narrow(names.Model.GetReach(root)).MayBeUnbound
            ? root.Id
            : null;

    private void CheckImports(SourceFile file, NamesInFile names, string[]? words)
    {
        foreach (ImportedName import in names.Model.Imports)
        {
            if (import is { IsStar: false, Statement: Stmt.ImportFrom } && words?.Contains(import.Alias.Name) != false
                && names.Resolve(import) is { IsMissing: true, Unknown: { } why })
            {
                Faults.Add(ProjectNote.At(file, import.Alias, $"this import would fail: {why.Message}"));
            }
        }

        if (names.Model.Module.Find("__all__") is not { Bindings: [Binding first, ..] })
            return;
        foreach (KeyValuePair<string, bool> each in names.Project.Exports.ListOf(names.Module)?.Names ?? [])
        {
            if (words?.Contains(each.Key) != false
                && names.Project.Follower.Follow(new Step(names.Module, each.Key)).IsMissing)
                Faults.Add(ProjectNote.At(
                    file, first.Node, $"__all__ would list '{each.Key}', which {names.Module} would not have"));
        }
    }

    /// <summary>A submodule is an attribute of its package only once something has imported it.</summary>
    private static ProjectModule? FindUnloaded(DottedUse use, NamesInFile names)
    {
        ProjectNames project = names.Project;
        for (int count = 1; use.Kind == UseKind.Code && count < use.Parts.Length
            && use.Resolve(count).OnlyModule is { } package; count++)
        {
            if (project.Table.FindChild(package, use.Parts[count]) is { } child
                && project.Exports.Has(package, use.Parts[count]) != Certainty.Yes
                && !names.Module.File!.Imports.Any(import => Loads(import, child))
                && !project.Imports.IsLoadedBy(child, names.Module, long.MaxValue))
            {
                return child;
            }
        }

        return null;

        bool Loads(WrittenImport import, ProjectModule child) =>
            project.Table.Find(names.Module, import.Target) is { } source
            && project.Imports.WithParents(source).Concat(project.Imports.SubmodulesOf(source, import, names.Module))
                .Contains(child);
    }
}

/// <summary>What one written name means.</summary>
/// <param name="Key">Equal before and after a change that keeps the meaning.</param>
/// <param name="Shown">The meaning for the user.</param>
/// <param name="Place">The place, with the name as its message.</param>
internal sealed record Meaning(string Key, string Shown, ProjectNote Place)
{
    /// <summary>A submodule that it reads, and that nothing is seen to import.</summary>
    public ProjectModule? Unloaded { get; init; }

    /// <summary>Its first name, if that may have no value yet.</summary>
    public string? Unbound { get; init; }
}
