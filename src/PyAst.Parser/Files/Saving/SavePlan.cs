namespace PyAst.Files.Saving;

/// <summary>Turns changes into steps: new folders, edits, moves, and then new files.</summary>
/// <remarks>A file that moves is edited where it is, so that at every moment it is whole in one place.</remarks>
internal static class SavePlan
{
    public static List<SaveStep> For(FileChange[] changes)
    {
        List<SaveStep> folders = [], edits = [], moves = [], creations = [];
        HashSet<string> read = new(RealPath.Comparer), taken = new(RealPath.Comparer), made = new(RealPath.Comparer);
        var vacated = changes.Where(change => change.IsMove).Select(change => PlaceOf(change.OldPath!)).ToList();
        var isVacated = new HashSet<string>(vacated, RealPath.Comparer);
        foreach (FileChange change in changes)
        {
            if (change is { OldPath: { } path, Before: { } before, After: { } after } && change.ChangesContent)
            {
                if (!read.Add(IdentityOf(path)))
                    throw new IOException($"'{path}' is changed twice, perhaps under two names.");
                edits.Add(new EditStep(TargetOf(path), before, after));
            }

            if (change.OldPath == change.NewPath)
                continue;

            string place = PlaceOf(change.NewPath);
            if (!taken.Add(place))
                throw new IOException($"Two files are to be at '{place}'.");
            AddFolders(folders, made, place, change.OldPath ?? change.Model);
            if (change.OldPath is null)
                creations.Add(new CreateStep(place, change.After!.Value, change.Model, isVacated.Contains(place)));
            else
                moves.Add(new MoveStep(PlaceOf(change.OldPath), place, change.Before, change.After));
        }

        if (isVacated.Count < vacated.Count)
            throw new IOException($"'{vacated.Find(path => !isVacated.Remove(path))}' is moved twice.");

        // With one order for all, the first file that two saves share decides which of them goes on.
        edits.Sort((left, right) => string.CompareOrdinal(left.Target, right.Target));
        return [.. folders, .. edits, .. moves, .. creations];
    }

    /// <summary>The file that a write to a path would reach.</summary>
    /// <exception cref="IOException">The path is a link, and its file cannot be found.</exception>
    public static string TargetOf(string path)
    {
        string full = Path.GetFullPath(path);
        if (FileStatus.Of(full).Type != FileType.Link)
            return full;
        string target = RealPath.Of(full);
        return FileStatus.Of(target).Type is FileType.Link or FileType.None
            ? throw new IOException($"'{full}' is a link that leads to no file.")
            : target;
    }

    /// <summary>A text that is the same for all the paths of one file.</summary>
    public static string IdentityOf(string path)
    {
        string real = RealPath.Of(path);
        return FileStatus.Of(real).HardLinkKey ?? real;
    }

    /// <summary>The entry in a folder that a path names, which may itself be a link.</summary>
    private static string PlaceOf(string path) =>
        Path.Combine(RealPath.Of(Path.GetDirectoryName(path) ?? path), Path.GetFileName(path));

    private static void AddFolders(List<SaveStep> steps, HashSet<string> made, string file, string? source)
    {
        int first = steps.Count;
        string? folder = Path.GetDirectoryName(file);
        while (folder is not null && !Directory.Exists(folder) && made.Add(folder))
        {
            steps.Insert(first, new FolderStep(folder, source is null ? null : Path.GetDirectoryName(source)));
            folder = Path.GetDirectoryName(folder);
        }
    }
}
