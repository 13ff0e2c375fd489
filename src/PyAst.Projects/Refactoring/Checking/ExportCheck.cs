using PyAst.Analysis;
using PyAst.Projects.Exports;

namespace PyAst.Projects.Refactoring.Checking;

/// <summary>
/// Finds the names of modules that a change would make something else. Even if no code is seen to use one, a
/// <c>getattr</c> or code outside the project may.
/// </summary>
/// <param name="before">The project.</param>
/// <param name="after">The changed project.</param>
/// <param name="change">What is meant to change.</param>
internal sealed class ExportCheck(ProjectNames before, ProjectNames after, NameChange change)
{
    private readonly MeaningKeys _old = new(change, isBefore: true), _new = new(change, isBefore: false);

    /// <summary>The modules that may have one of some names.</summary>
    public ProjectModule[] FindHavers(string[] names) =>
        before.Words.FindHolders(names) is [_, ..] holders ? before.WithStarUsers(holders) : [];

    /// <summary>A module must keep what it defines. What it passes on it may lose, but not for another thing.</summary>
    public IEnumerable<ProjectNote> Compare(ProjectModule old, ProjectModule now, IEnumerable<string> names)
    {
        foreach (string name in now.Kind == FileKind.Module ? names : [])
        {
            Resolution was = before.Follower.Follow(new Step(old, name));
            if (was.IsMissing || was.Definitions.Any(IsSubject))
                continue;
            bool isOwn = was.Definition is { } only && only.Module == old && only.Name == name;
            if (!isOwn && !was.Definitions.Any(static each => each.Module is not null)
                && before.Exports.Has(old, name) != Certainty.Yes)
            {
                continue;
            }

            Resolution becomes = after.Follower.Follow(new Step(now, name));
            if (_old.Of(was) == _new.Of(becomes) || (!isOwn && becomes.Definitions.Count == 0))
                continue;
            yield return isOwn
                ? new(old.Path, was.Definition!.Line, 0, $"{was.Definition} would be hidden by {becomes}")
                : new(old.Path, 0, 0, $"'{name}' of {old} would be {becomes}, and not {was}");
        }
    }

    private bool IsSubject(Definition each) =>
        each.Module is not null && NameChange.KeyOf(each.Module, each.Name) == change.Old;
}
