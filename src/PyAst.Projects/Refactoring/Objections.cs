using System.Collections.Concurrent;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring;

/// <summary>Gathers what a refactoring has to tell its user. Threads may share it.</summary>
internal sealed class Objections
{
    private readonly HashSet<ProjectNote> _refusals = [], _doubts = [], _mentions = [];
    private readonly ConcurrentDictionary<string, ILookup<string, string>> _built = new();

    public bool IsRefused
    {
        get
        {
            lock (_refusals)
                return _refusals.Count > 0;
        }
    }

    public static RefactoringResult Refused(ProjectNote note) => new(null, [note], [], []);

    public void Refuse(ProjectNote note) => Add(_refusals, note);

    public void Doubt(ProjectNote note) => Add(_doubts, note);

    public void Mention(ProjectNote note) => Add(_mentions, note);

    /// <summary>Adds a file's new text to the changes, or refuses if the file may not or cannot be changed.</summary>
    /// <param name="changes">The changes.</param>
    /// <param name="module">The file's module.</param>
    /// <param name="file">The file.</param>
    /// <param name="edits">What to replace; null if its tree has been changed instead.</param>
    /// <returns>Whether it was added.</returns>
    public bool Edit(ChangeSet changes, ProjectModule module, SourceFile file, TextEdits? edits)
    {
        if (edits is { IsEmpty: true })
            return false;
        ProjectNote Here(string message) =>
            edits is null ? new(file.Path, 0, 0, message) : ProjectNote.At(file, edits.First, message);
        if (!module.IsChosen || module.File!.LeadsOutside)
        {
            Refuse(Here(module.IsChosen
                ? "this would have to change, and is a link to a file that was not searched"
                : "this would have to change, and is excluded or not under the given paths"));
            return false;
        }

        if (module is { Kind: Analysis.FileKind.Module, File.Text: null }
            && _built.GetOrAdd(module.File.Folder, CompiledCode.FindBuilt)[Path.GetFileNameWithoutExtension(file.Path)]
                .FirstOrDefault() is { } built)
        {
            Doubt(Here($"this would change, and Python loads {Path.GetFileName(built)} in its place"));
        }

        try
        {
            if (edits is not null)
                file.Replace(edits.Apply(file.Source.Text));
            lock (changes)
                changes.Edit(file);
            return true;
        }
        catch (Exception error) when (error is PythonSyntaxException or InvalidOperationException)
        {
            Refuse(Here($"this cannot be changed: {error.Message}"));
            return false;
        }
    }

    /// <summary>Doubts a file that may hold the old name and could not be read whole.</summary>
    public void DoubtIfBroken(ProjectModule module)
    {
        if (module.File?.Problem is { } problem)
            Doubt(problem with
            {
                Message = $"a use may be hidden in this file, which cannot be read: {problem.Message}",
            });
    }

    public RefactoringResult ToResult(ChangeSet changes, bool force)
    {
        HashSet<(string?, int?, int)> doubted = [.. _doubts.Select(static each => (each.Path, each.Cell, each.Line))];
        _mentions.RemoveWhere(each => doubted.Contains((each.Path, each.Cell, each.Line)));
        bool succeeds = _refusals.Count == 0 && (force || _doubts.Count == 0);
        return new RefactoringResult(
            succeeds ? changes : null, InOrder(_refusals), InOrder(_doubts), InOrder(_mentions));
    }

    private static void Add(HashSet<ProjectNote> notes, ProjectNote note)
    {
        lock (notes)
            notes.Add(note);
    }

    private static ProjectNote[] InOrder(HashSet<ProjectNote> notes) =>
    [
        .. notes.OrderBy(static each => each.Path, StringComparer.Ordinal).ThenBy(static each => each.Cell)
            .ThenBy(static each => each.Line).ThenBy(static each => each.Column)
            .ThenBy(static each => each.Message, StringComparer.Ordinal),
    ];
}
