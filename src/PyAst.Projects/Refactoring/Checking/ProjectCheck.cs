using System.Collections.Concurrent;
using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Refactoring.Checking;

/// <summary>
/// Compares a project with what some changes would make of it. Every file must still compile, every name must have the
/// definition that it had, and no import may newly fail. It knows nothing of how the changes were made.
/// </summary>
/// <remarks>
/// The uses of a file are paired in source order, without its imports, so a change may rewrite imports and dotted names
/// freely, but must neither add nor reorder other code. Only the definition that moves is paired across files.
/// </remarks>
internal sealed class ProjectCheck(Project before, NameChange change, Objections objections)
{
    private readonly ConcurrentDictionary<ProjectModule, FileMeanings> _known = new();

    /// <summary>For a rename: the modules that define a word, and the files that read one from a module.</summary>
    private readonly ConcurrentDictionary<ProjectModule, bool> _definers = new();
    private readonly ConcurrentDictionary<string, bool> _readers = new();

    /// <summary>A name that holds none of these cannot change its meaning in a file that stays as it is.</summary>
    private string[] Words { get; set; } = [change.OldWord, change.NewWord];

    /// <summary>Takes the meanings of a file that a rename has open anyway, which spares a parse.</summary>
    public void Remember(SourceFile file, NamesInFile names) =>
        _known[names.Module] = Read(file, names, Words, isBefore: true);

    /// <summary>Adds a refusal for each thing that the changes would break, and a doubt for what they may.</summary>
    public void Run(ChangeSet changes)
    {
        Project after = before.With(changes);
        List<Pair> changed = [];
        foreach (Files.FileChange each in changes.Changes)
        {
            if (after.ModuleAt(each.NewPath) is { } module)
                changed.Add(
                    new Pair(each.OldPath is null ? null : before.ModuleAt(each.OldPath), module, IsChanged: true));
        }

        if (!change.IsRename)
            Words = before.Names.Words.GetSpellings(
                [.. Words, .. changed.SelectMany(each => FindChangedExports(each, after))]);
        HashSet<ProjectModule?> seen = [.. changed.Select(static pair => pair.Old)];
        Pair[] pairs =
        [
            .. changed,
            .. before.Names.Words.FindHolders(Words).Where(seen.Add)
                .Select(each => new Pair(each, after.Names.Table.At(each.File!.FullPath)!, false)),
        ];
        List<(List<Meaning> Old, List<Meaning> New)> moved = before.Options.Run(pairs, pair => Compare(pair, after));
        foreach (bool inStubs in (bool[])[false, true])
        {
            var own = moved.Where((_, index) => pairs[index].New.Kind == FileKind.Stub == inStubs).ToList();
            Compare([.. own.SelectMany(static each => each.Old)], [.. own.SelectMany(static each => each.New)]);
        }

        if (!objections.IsRefused)
            CompareExports(after, pairs);
        if (!objections.IsRefused)
        {
            // After a rename, only a read of the new word can be one that newly comes too soon.
            bool Reads(ProjectModule module) => !change.IsRename || _readers.ContainsKey(module.File!.FullPath);
            new CycleCheck(before, after, change, Reads)
                .FindNew(changed.Select(static pair => pair.Old), changed.Select(static pair => pair.New))
                .ForEach(objections.Refuse);
        }

        var loads = new LoadCheck(before, after, change);
        foreach (Pair pair in change.IsRename || objections.IsRefused ? [] : changed)
        {
            foreach (ProjectNote note in pair.Old is null ? [] : loads.Compare(pair.Old, pair.New))
                objections.Doubt(note);
        }
    }

    private static string Text(Resolution meaning) => meaning.IsMissing ? "" : string.Join(" ", meaning.Definitions);

    /// <summary>
    /// The names that a changed module gains, loses or gives another meaning, which any file may take.
    /// </summary>
    private IEnumerable<string> FindChangedExports(Pair pair, Project after)
    {
        if (pair.Old is null)
            return [Dotted.SplitLast(pair.New.FullName).Last];
        (ProjectNames old, ProjectNames now) = (before.Names, after.Names);
        return old.Exports.CandidatesOf(pair.Old).Union(now.Exports.CandidatesOf(pair.New)).Where(name =>
            old.Exports.StarBinds(pair.Old, name) != now.Exports.StarBinds(pair.New, name)
            || Text(old.Follower.Follow(new Step(pair.Old, name)))
                .Replace(change.Old.Replace(':', '.'), change.New.Replace(':', '.'))
                != Text(now.Follower.Follow(new Step(pair.New, name))));
    }

    private (List<Meaning> Old, List<Meaning> New) Compare(Pair pair, Project after)
    {
        string[]? words = pair.IsChanged && !change.IsRename ? null : Words;
        SourceFile? oldFile = null;
        FileMeanings? old = null;
        if (pair.Old is not null && !_known.TryRemove(pair.Old, out old))
        {
            oldFile = before.Names.Open(pair.Old);
            old = Read(oldFile, before.Names.NamesIn(pair.Old, oldFile), words, isBefore: true);
        }

        SourceFile file = after.Names.Open(pair.New);
        FileMeanings now = Read(file, after.Names.NamesIn(pair.New, file), words, isBefore: false);
        if (pair.IsChanged && FindErrors(file) is [_, ..] errors)
            RefuseNew(pair.Old is null ? [] : FindErrors(oldFile ?? before.Names.Open(pair.Old)), errors);
        RefuseNew(old?.Faults ?? [], now.Faults);
        Compare(old?.Others ?? [], now.Others);
        if (!change.IsRename)
            RefuseNew(pair.Old is null ? [] : FindLostModules(before, pair.Old), FindLostModules(after, pair.New));
        return (old?.Moved ?? [], now.Moved);
    }

    private FileMeanings Read(SourceFile file, NamesInFile names, string[]? words, bool isBefore)
    {
        names.Module.File!.Learn(file, change.IsRename ? Words : []);
        var meanings = new FileMeanings(file, names, change, words, isBefore);
        if (!change.IsRename)
            return meanings;
        IEnumerable<Binding> bindings = Words.SelectMany(word => names.Model.Module.Lookup(word).Bindings);
        if (isBefore && bindings.Any(static each => each.Import is null))
            _definers[names.Module] = true;
        if (names.Model.HasStarImport
            || meanings.Others.Exists(each => !Words.Contains(Dotted.SplitFirst(each.Place.Message).First)))
            _readers[names.Module.File.FullPath] = true;

        // A rename keeps every import in its place. If each keeps its meaning, so do the uses of its alias.
        foreach (ImportedName import in names.Model.Imports.Where(each => Words.Contains(each.Alias.Name)))
        {
            Resolution meaning = names.Resolve(import);
            ProjectNote place = ProjectNote.At(file, import.Alias, import.Alias.Name);
            meanings.Others.Add(new Meaning(new MeaningKeys(change, isBefore).Of(meaning), meaning.ToString(), place));
        }

        return meanings;
    }

    private static List<ProjectNote> FindErrors(SourceFile file) =>
    [
        .. (file.Errors.Count > 0 ? file.Errors : Compiler.Check(file.Analyzed).Errors)
            .Select(error =>
                new ProjectNote(file.Path, error.Lineno, error.Offset, $"this would not compile: {error.Message}")),
    ];

    /// <summary>The imports of modules that are not there, or no longer the project's.</summary>
    private List<ProjectNote> FindLostModules(Project project, ProjectModule module) =>
    [
        .. project.Graph.GetImports(module)
            .Where(edge => edge.Module is null && (edge.IsMissing || before.FindModule(edge.Name) is not null))
            .Select(edge =>
                new ProjectNote(module.Path, edge.Line, 0, $"this import would fail: there would be no {edge.Name}")),
    ];

    /// <summary>What was already broken may stay so.</summary>
    private void RefuseNew(List<ProjectNote> old, List<ProjectNote> now)
    {
        if (now.Count <= old.Count)
            return;
        List<ProjectNote> fresh = now.FindAll(note => !old.Exists(each => each.Message == note.Message));
        (fresh.Count > 0 ? fresh : now).ForEach(objections.Refuse);
    }

    private void Compare(List<Meaning> old, List<Meaning> now)
    {
        for (int index = 0; index < Math.Max(old.Count, now.Count); index++)
        {
            (Meaning? was, Meaning? becomes) = (old.ElementAtOrDefault(index), now.ElementAtOrDefault(index));
            if (was is { Unloaded: null } && becomes?.Unloaded is { } child)
                objections.Refuse(becomes.Place with { Message = $"nothing here would import {child}" });
            if (was is { Unbound: null } && becomes?.Unbound is { } name)
                objections.Refuse(becomes.Place with { Message = $"'{name}' might be read before it is bound" });
            if (was?.Key == becomes?.Key)
                continue;
            ProjectNote place = (was ?? becomes)!.Place;
            objections.Refuse(place with
            {
                Message = was is null || becomes is null
                    ? $"'{place.Message}' would {(was is null ? "be new here" : "be lost")}"
                    : $"'{place.Message}' would mean {becomes.Shown}, and not {was.Shown}",
            });

            // Once the lists are out of step, each later pair differs for that reason alone.
            if (old.Count != now.Count)
                return;
        }
    }

    private void CompareExports(Project after, Pair[] pairs)
    {
        var check = new ExportCheck(before.Names, after.Names, change);
        Dictionary<ProjectModule, ProjectModule> becomes =
            pairs.Where(static pair => pair.Old is not null).ToDictionary(pair => pair.Old!, pair => pair.New);

        // A rename gives no module its old word, so only those that define it can lose anything by that.
        string[] words = change.IsRename ? [change.NewWord] : Words;
        before.Options.Run([.. check.FindHavers(words).Union(_definers.Keys)], module =>
        {
            ProjectModule now = becomes.GetValueOrDefault(module) ?? after.Names.Table.At(module.File!.FullPath)!;
            foreach (ProjectNote note in check.Compare(module, now, _definers.ContainsKey(module) ? Words : words))
                objections.Refuse(note);
            return true;
        });
    }

    private sealed record Pair(ProjectModule? Old, ProjectModule New, bool IsChanged);
}
