using System.IO.Enumeration;
using PyAst.Cli.Reporting;
using PyAst.Cli.Searching.Git;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Searching;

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

    public bool FindsNotebooks { get; init; }

    /// <summary>Gives git's rules for a folder that was named. If it is null, nothing is ignored.</summary>
    public Func<string, IgnoreRules>? GitRules { get; init; }

    /// <summary>The folders that could not be listed, and the notebooks that have no length.</summary>
    public List<Finding> Unreadable { get; } = [];

    /// <summary>
    /// How many files were counted but not yielded, as they have no length. An empty file is valid, and pipes and
    /// devices, which .NET cannot tell from one, might never end.
    /// </summary>
    public int EmptyFiles { get; private set; }

    public IEnumerable<string> Find(string[] paths)
    {
        string[] roots = [.. paths.Where(path => !Excludes(path)).DistinctBy(Key)];

        // A path that was named is searched in its own turn, not again inside another.
        HashSet<string?> named = roots.Length > 1 ? [.. roots.Select(Key)] : [];
        return roots.SelectMany(root => Directory.Exists(root) ? Search(root, named) : [root]);
    }

    /// <summary>Whether a glob excludes a path that the user named.</summary>
    public bool Excludes(string path) =>
        !exclusions.IsEmpty && path.Length > 0 && exclusions.Matches(FullPath.Of(path), Exclusions.TopFor(path));

    private static string? Key(string path) => path.Length == 0 ? null : FullPath.Of(path);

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

    private bool IsWanted(ref FileSystemEntry entry) => entry.IsDirectory
        ? entry.FileName[0] != '.' && !IsLink(ref entry)
        : entry.FileName is "pyvenv.cfg" || Path.GetExtension(entry.FileName) is ".py" or ".pyi"
            || (FindsNotebooks && Input.NamesNotebook(entry.FileName));

    private IEnumerable<string> Search(string root, HashSet<string?> named)
    {
        string top = Exclusions.TopFor(root), full = FullPath.Of(root);
        var pending = new Stack<Entry>(List(root, full, GitRules?.Invoke(full)));
        while (pending.TryPop(out Entry? entry))
        {
            if (exclusions.Matches(entry.FullPath, top) || named.Contains(entry.FullPath)
                || entry.Rules?.Ignores(entry.FullPath, entry.Kind == EntryKind.Folder) == true)
            {
                continue;
            }

            if (entry.Kind == EntryKind.Folder)
            {
                List<Entry> entries = List(entry.Path, entry.FullPath, entry.Rules?.Enter(entry.FullPath));
                if (!entries.Exists(each => each.Kind == EntryKind.EnvironmentMark))
                    entries.ForEach(pending.Push);
            }
            else if (entry.Kind == EntryKind.EmptyFile && Input.NamesNotebook(entry.Path))
            {
                var refusal = new InvalidDataException("This is not a notebook: it is empty.");
                Unreadable.Add(Finding.Of(entry.Path, refusal));
            }
            else if (entry.Kind == EntryKind.EmptyFile)
            {
                EmptyFiles++;
            }
            else if (entry.Kind == EntryKind.File)
            {
                yield return entry.Path;
            }
        }
    }

    /// <summary>What is wanted of a folder, the last first.</summary>
    private List<Entry> List(string folder, string full, IgnoreRules? rules)
    {
        string prefix = folder is "." or "./" ? "" : folder;
        try
        {
            var found = new FileSystemEnumerable<Entry>(folder, Describe, Everything);
            found.ShouldIncludePredicate = IsWanted;
            List<Entry> entries = [.. found];
            entries.Sort((left, right) => string.CompareOrdinal(right.Path, left.Path));
            return entries;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Unreadable.Add(Finding.Of(folder, error));
            return [];
        }

        Entry Describe(ref FileSystemEntry entry) =>
            new(Path.Join(prefix, entry.FileName), string.Concat(full, "/", entry.FileName), KindOf(ref entry), rules);
    }

    private sealed record Entry(string Path, string FullPath, EntryKind Kind, IgnoreRules? Rules);
}
