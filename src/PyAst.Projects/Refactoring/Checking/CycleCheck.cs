namespace PyAst.Projects.Refactoring.Checking;

/// <summary>Finds the imports that a change makes come too soon. What already did may stay as it was.</summary>
/// <param name="before">The project.</param>
/// <param name="after">The changed project.</param>
/// <param name="change">What is meant to change.</param>
/// <param name="reads">Whether a module's reads count, besides its imports.</param>
internal sealed class CycleCheck(Project before, Project after, NameChange change, Func<ProjectModule, bool> reads)
{
    /// <param name="old">The modules that change, as they were.</param>
    /// <param name="changed">What they become.</param>
    public List<ProjectNote> FindNew(IEnumerable<ProjectModule?> old, IEnumerable<ProjectModule> changed)
    {
        ImportFailure[] failures = [.. after.Graph.FindAllFailures(changed, reads)];
        if (failures.Length == 0)
            return [];
        IEnumerable<ProjectModule> around = failures.Select(each => before.Names.Table.At(each.Where!.File!.FullPath))
            .Concat(old).OfType<ProjectModule>();
        var known = before.Graph.FindAllFailures(around, reads).ToLookup(each => KeyOf(each, change.Apply));
        HashSet<string> oldModules = [.. before.Modules.Select(each => change.Apply(each.FullName))];
        HashSet<Key> fromAnyStart = [.. known.Select(static each => each.Key with { First = "" })];

        List<ProjectNote> notes = [];
        HashSet<ProjectNote> said = [];
        foreach (IGrouping<Key, ImportFailure> same in failures.GroupBy(static each => KeyOf(each, name => name)))
        {
            bool isOld = oldModules.Contains(same.Key.First)
                ? same.Count() <= known[same.Key].Count()
                : fromAnyStart.Contains(same.Key with { First = "" });
            (ProjectModule first, ProjectNote note) = same.Last();
            if (!isOld && said.Add(note))
                notes.Add(note with { Message = $"importing {first} first would fail in a cycle: {note.Message}" });
        }

        return notes;
    }

    private static Key KeyOf(ImportFailure failure, Func<string, string> respell) => new(
        respell(failure.First.FullName),
        respell(failure.Where!.FullName),
        respell(NameChange.KeyOf(failure.Taken.Module, failure.Taken.Name)),
        failure.Changes);

    /// <summary>Two failures with one key are the same: they take the same value, or the same lack of one.</summary>
    private sealed record Key(string First, string Where, string Taken, (int Done, int Left) Changes);
}
