#if NET
using System.IO.Enumeration;
#endif
using PyAst.Analysis;
using PyAst.Files;
using PyAst.Projects.Finding.Git;

namespace PyAst.Projects.Finding;

/// <summary>One run of a search.</summary>
/// <remarks>
/// An entry has three paths. Its own is for the user. Its full one is for globs and Git. Its real one, which has no
/// link in it, tells whether it has been met. Links wait until the end, so that a file goes by its own name if it can.
/// </remarks>
internal sealed class FolderWalk(FileSearch search)
{
    private readonly Exclusions _exclusions = new([.. search.Exclude]);
    private readonly HashSet<string> _met = new(RealPath.Comparer), _searched = new(RealPath.Comparer);
    private readonly HashSet<string> _leftOut = new(RealPath.Comparer);
    private readonly List<string> _links = [];

    public IEnumerable<FoundFile> Run(string[] paths)
    {
        // A path that was named is searched in its own turn, not inside another.
        string[] roots = Array.FindAll(paths, path => !_exclusions.MatchesNamed(path));
        HashSet<string> named = [.. roots.Where(IsPath).Select(GlobPath.Of)];
        foreach (string root in roots)
        {
            string real = IsPath(root) ? RealPath.Of(root) : root;
            if (Directory.Exists(real))
            {
                foreach (FoundFile file in Search(new Entry(root, GlobPath.Of(root), real, IsFolder: true), named))
                    yield return file;
            }
            else if (_met.Add(FileStatus.Of(real).HardLinkKey ?? real))
            {
                yield return new FoundFile(root);
            }
        }

        foreach (string link in _links)
        {
            string real = RealPath.Of(link);
            var target = FileStatus.Of(real);
            bool isInside = _searched.Contains(Path.GetDirectoryName(real) ?? "") && !_leftOut.Contains(real);
            if (target.Type != FileType.Folder && _met.Add(target.HardLinkKey ?? real))
                yield return new FoundFile(link) { IsEmpty = IsEmpty(target), LeadsOutside = !isInside };
        }
    }

    private static bool IsPath(string path) => path.Length > 0 && !path.Contains('\0');

    private static bool IsEmpty(FileStatus file) =>
        file is { Type: FileType.Other } or { Type: FileType.File, Length: 0 };

    private static bool MarksEnvironment(ReadOnlySpan<char> name) => name is "pyvenv.cfg" or "conda-meta";

    private IEnumerable<FoundFile> Search(Entry root, HashSet<string> named)
    {
        string top = Exclusions.TopFor(root.Path);
        var pending = new Stack<Entry>();
        if (Enter(root, isNamed: true, pending) is { } closed)
            yield return closed;

        while (pending.Count > 0)
        {
            Entry entry = pending.Pop();
            if (named.Contains(entry.FullPath))
                continue;
            if (_exclusions.Matches(entry.FullPath, top)
                || entry.Rules?.Ignores(entry.FullPath, entry.IsFolder) == true)
            {
                _leftOut.Add(entry.RealPath);
                continue;
            }

            var status = FileStatus.Of(entry.RealPath);
            if (status.Type == FileType.Link)
            {
                if (FileStatus.Of(RealPath.Of(entry.RealPath)).Type is FileType.None or FileType.Link)
                    yield return new FoundFile(entry.Path);
                else if (!entry.IsFolder)
                    _links.Add(entry.Path);
            }
            else if (entry.IsFolder)
            {
                if (Enter(entry, isNamed: false, pending) is { } unlisted)
                    yield return unlisted;
            }
            else if (_met.Add(status.HardLinkKey ?? entry.RealPath))
            {
                yield return new FoundFile(entry.Path) { IsEmpty = IsEmpty(status) };
            }
        }
    }

    /// <summary>Pushes what is wanted of a folder, the last first.</summary>
    /// <returns>The folder, if it cannot be listed.</returns>
    private FoundFile? Enter(Entry folder, bool isNamed, Stack<Entry> pending)
    {
        List<(string Name, bool IsFolder)> names;
        try
        {
            names = _searched.Contains(folder.RealPath) ? [] : [.. List(folder.Path)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new FoundFile(folder.Path) { Failure = error };
        }

        if ((!isNamed && names.Exists(each => MarksEnvironment(each.Name.AsSpan()))) || !_searched.Add(folder.RealPath))
            return null;

        IgnoreRules? rules = isNamed && search.RespectsGitIgnore
            ? IgnoreRules.For(folder.FullPath, search.GetVariable)
            : folder.Rules?.Enter(folder.FullPath);
        string prefix = folder.Path is "." or "./" ? "" : folder.Path;
        names.Sort((left, right) => string.CompareOrdinal(right.Name, left.Name));
        foreach ((string name, bool isFolder) in names.Where(each => !MarksEnvironment(each.Name.AsSpan())))
        {
            string full = $"{folder.FullPath}/{name}", real = Path.Combine(folder.RealPath, name);
            pending.Push(new Entry(Path.Combine(prefix, name), full, real, isFolder) { Rules = rules });
        }

        return null;
    }

    private bool IsWanted(ReadOnlySpan<char> name, bool isFolder) => isFolder
        ? name[0] != '.'
        : name is "pyvenv.cfg" or [.., '.', 'p', 'y'] || SourceFile.KindOf(name) switch
        {
            FileKind.Stub => true,
            FileKind.Notebook => search.FindsNotebooks,
            _ => false,
        };

#if NET
    // This asks the system nothing about each entry.
    private FileSystemEnumerable<(string Name, bool IsFolder)> List(string folder) => new(
        folder,
        (ref entry) => (entry.FileName.ToString(), entry.IsDirectory),
        new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false })
    {
        ShouldIncludePredicate = (ref entry) => IsWanted(entry.FileName, entry.IsDirectory),
    };
#else
    private IEnumerable<(string Name, bool IsFolder)> List(string folder) => new DirectoryInfo(folder)
        .EnumerateFileSystemInfos()
        .Select(entry => (entry.Name, IsFolder: entry is DirectoryInfo))
        .Where(entry => IsWanted(entry.Name.AsSpan(), entry.IsFolder));
#endif

    private sealed record Entry(string Path, string FullPath, string RealPath, bool IsFolder)
    {
        public IgnoreRules? Rules { get; init; }
    }
}
