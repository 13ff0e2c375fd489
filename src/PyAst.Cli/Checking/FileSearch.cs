using System.IO.Enumeration;

namespace PyAst.Cli.Checking;

/// <summary>Finds the Python files under some paths: lazily, each once, and in the same order every time.</summary>
internal sealed class FileSearch(Exclusions exclusions)
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private enum EntryKind
    {
        File,
        EmptyFile,
        Folder,
        EnvironmentMark,
    }

    public List<Finding> UnreadableFolders { get; } = [];

    /// <summary>
    /// How many files were counted but not yielded, as they have no length. An empty file is valid, and pipes and
    /// devices, which .NET cannot tell from one, might never end.
    /// </summary>
    public int EmptyFiles { get; private set; }

    public IEnumerable<string> Find(string[] paths)
    {
        string[] roots = [.. paths.Where(path => path.Length == 0 || !exclusions.Matches(path)).DistinctBy(Key)];

        // A path that was named is searched in its own turn, not again inside another.
        HashSet<string> named = roots.Length > 1 ? [.. roots.Select(Key)] : [];
        return roots.SelectMany(root => Directory.Exists(root) ? Search(root, named) : [root]);
    }

    private static string Key(string path) =>
        path.Length == 0 ? path : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static bool IsWanted(ref FileSystemEntry entry) => entry.IsDirectory
        ? entry.FileName[0] != '.' && !IsLink(ref entry)
        : entry.FileName is "pyvenv.cfg" || Path.GetExtension(entry.FileName) is ".py" or ".pyi";

    // Links to folders are not followed, so no loop of them matters.
    private static bool IsLink(ref FileSystemEntry entry) =>
        entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFileSystemInfo().LinkTarget is not null;

    private static EntryKind KindOf(ref FileSystemEntry entry)
    {
        if (entry.FileName is "pyvenv.cfg" or "conda-meta")
            return EntryKind.EnvironmentMark;
        if (entry.IsDirectory)
            return EntryKind.Folder;

        // A file that cannot be found has no length either, and reading it will say why.
        bool isEmpty = IsLink(ref entry)
            ? TargetIsEmpty(entry.ToFullPath())
            : entry.Length == 0 && File.Exists(entry.ToFullPath());
        return isEmpty ? EntryKind.EmptyFile : EntryKind.File;
    }

    private static bool TargetIsEmpty(string link)
    {
        try
        {
            return File.ResolveLinkTarget(link, returnFinalTarget: true) is FileInfo { Exists: true, Length: 0 };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private IEnumerable<string> Search(string root, HashSet<string> named)
    {
        var pending = new Stack<Entry>();
        PushEntries(root, pending, skipEnvironment: false);
        while (pending.TryPop(out Entry? entry))
        {
            if (exclusions.Matches(entry.Path) || (named.Count > 0 && named.Contains(Key(entry.Path))))
                continue;

            if (entry.Kind == EntryKind.Folder)
                PushEntries(entry.Path, pending, skipEnvironment: true);
            else if (entry.Kind == EntryKind.EmptyFile)
                EmptyFiles++;
            else if (entry.Kind == EntryKind.File)
                yield return entry.Path;
        }
    }

    private void PushEntries(string folder, Stack<Entry> pending, bool skipEnvironment)
    {
        string prefix = folder is "." or "./" ? "" : folder;
        try
        {
            List<Entry> entries =
            [
                .. new FileSystemEnumerable<Entry>(
                    folder,
                    (ref entry) => new Entry(Path.Join(prefix, entry.FileName), KindOf(ref entry)),
                    Everything) { ShouldIncludePredicate = IsWanted },
            ];
            if (skipEnvironment && entries.Exists(entry => entry.Kind == EntryKind.EnvironmentMark))
                return;

            entries.Sort((left, right) => string.CompareOrdinal(right.Path, left.Path));
            entries.ForEach(pending.Push);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            UnreadableFolders.Add(Finding.Of(folder, error));
        }
    }

    private sealed record Entry(string Path, EntryKind Kind);
}
