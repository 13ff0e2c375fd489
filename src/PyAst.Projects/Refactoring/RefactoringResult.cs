namespace PyAst.Projects;

/// <summary>What came of a rename or a move: the changes, or why there are none. Nothing has been saved.</summary>
public sealed class RefactoringResult
{
    internal RefactoringResult(
        ChangeSet? changes, ProjectNote[] refusals, ProjectNote[] doubts, ProjectNote[] mentions) =>
        (Succeeded, Changes, Refusals, Doubts, Mentions) =
            (changes is not null, changes ?? new(), refusals, doubts, mentions);

    /// <summary>Whether there is no refusal, and no doubt that was not forced.</summary>
    public bool Succeeded { get; }

    /// <summary>The changes, to show or to save. It is empty unless they <see cref="Succeeded"/>.</summary>
    public ChangeSet Changes { get; }

    /// <summary>Why it cannot be done, as where a name would change its meaning.</summary>
    public IReadOnlyList<ProjectNote> Refusals { get; }

    /// <summary>Where the old name may reach the definition in a way that cannot be followed.</summary>
    public IReadOnlyList<ProjectNote> Doubts { get; }

    /// <summary>
    /// Where the old name is still written, in comments, other strings and files that are not Python.
    /// </summary>
    public IReadOnlyList<ProjectNote> Mentions { get; }

    /// <summary>The number of changed files, or the first thing in the way.</summary>
    public override string ToString() => Succeeded ? $"files to change: {Changes.Changes.Count}"
        : Refusals is [var refusal, ..] ? $"refused: {refusal}"
        : $"in doubt: {Doubts[0]}";
}
