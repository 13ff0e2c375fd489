using System.Text;

namespace PyAst.Projects.Modules;

/// <summary>Decides which files make up a project, and what its roots are.</summary>
/// <remarks>
/// The user's paths choose some files. The project also has the rest of the folders that hold them, since those may
/// define or use the same names.
/// </remarks>
internal sealed class FileListing
{
    private readonly Dictionary<string, ProjectFile> _byPath = [];
    private readonly List<ProjectFile> _files = [];
    private readonly List<ProjectNote> _problems = [];

    private FileListing(string[] roots, bool areGiven, bool isOnDisk) =>
        (MainRoots, AreRootsGiven, IsOnDisk) = (roots, areGiven, isOnDisk);

    /// <summary>The folders that could not be listed.</summary>
    public IReadOnlyList<ProjectNote> Problems => _problems;

    /// <summary>What the search of the user's paths gave.</summary>
    public List<FoundFile> Found { get; } = [];

    private string[] MainRoots { get; }

    private bool AreRootsGiven { get; }

    private bool IsOnDisk { get; }

    public static FileListing OfDisk(IReadOnlyList<string> paths, ProjectOptions options)
    {
        string[] full = [.. paths.Select(FullPaths.Of)], given = [.. options.Roots.Select(FullPaths.Of)];
        List<string> roots = [.. given], around = [.. given];
        foreach (string path in given.Length == 0 ? full : [])
            FindSurroundings(path, roots, around);
        var listing = new FileListing([.. roots.Distinct()], given.Length > 0, isOnDisk: true);
        FileSearch search = options.Search;
        HashSet<string> named = [.. full];

        // Asking for the current folder is a system call.
        string here = Environment.CurrentDirectory;
        string FullPathOf(FoundFile found) => FullPaths.Of(Path.Combine(here, found.Path));
        foreach (FoundFile found in Widen(search, search.Exclude).Find(paths))
        {
            string path = FullPathOf(found);
            bool isChosen = search.FindsNotebooks || !IsNotebook(path) || named.Contains(path);
            listing.Add(found, path, isChosen);
            if (isChosen)
                listing.Found.Add(found);
        }

        if (search.Exclude.Count > 0)
            around.AddRange(full.Where(Directory.Exists));
        else
            around.RemoveAll(folder => FullPaths.Upwards(folder).Any(named.Contains));
        foreach (FoundFile found in Widen(search, []).Find(around.Distinct().Select(FullPaths.ForUser)))
            listing.Add(found, FullPathOf(found), isChosen: false);
        return listing;
    }

    public static FileListing OfTexts(IReadOnlyList<KeyValuePair<string, string>> texts, ProjectOptions options)
    {
        string[] paths = [.. texts.Select(text => FullPaths.Of(text.Key))];
        string[] roots = [.. options.Roots.Select(FullPaths.Of)];
        if (roots.Length == 0)
        {
            string? first = texts.Any(text => Path.IsPathRooted(text.Key)) ? Path.GetDirectoryName(paths[0]) : null;
            string top = FullPaths.Upwards(first ?? Environment.CurrentDirectory)
                .FirstOrDefault(folder => paths.All(path => FullPaths.IsIn(path, folder))) ?? first!;
            roots = [top, Path.Combine(top, "src")];
        }

        var listing = new FileListing(roots, options.Roots.Count > 0, isOnDisk: false);
        for (int index = 0; index < paths.Length; index++)
        {
            if (!listing.Add(
                new ProjectFile(texts[index].Key, paths[index]) { Text = texts[index].Value, IsChosen = true }))
                throw new ArgumentException($"'{texts[index].Key}' is given twice.", nameof(texts));
        }

        return listing;
    }

    public static bool IsCode(string path) => Path.GetExtension(path) is ".py" or ".pyi" or ".ipynb";

    public ProjectFile? At(string fullPath) => _byPath.TryGetValue(fullPath, out ProjectFile? file) ? file : null;

    /// <summary>The same files, less some and with others in their place.</summary>
    public FileListing With(IEnumerable<string> removed, IReadOnlyList<ProjectFile> added)
    {
        var listing = new FileListing(MainRoots, AreRootsGiven, IsOnDisk);
        HashSet<string> gone = [.. removed, .. added.Select(file => file.FullPath)];
        listing._problems.AddRange(_problems);
        foreach (ProjectFile file in _files.Where(file => !gone.Contains(file.FullPath)).Concat(added))
            listing.Add(file);
        return listing;
    }

    public ModuleTable ToTable()
    {
        HashSet<string> packages = [.. _files.Where(file => file.IsPackage).Select(file => file.Folder)];
        ILookup<string, ProjectFile> listed = _files.ToLookup(file => file.Folder);
        bool HasInit(string folder) =>
            packages.Contains(folder) || (IsOnDisk && !listed.Contains(folder) && IsPackage(folder));
        bool ImportsFrom(string folder, string name) => listed[folder].Any(file =>
            file.Read(bytes => bytes.Span.IndexOf(Encoding.UTF8.GetBytes(name)) >= 0)
            && Array.Exists(file.Imports, each => each.Level == 0 && Dotted.IsWithin(each.Module, name)));
        return new ModuleTable(_files, new RootSet(MainRoots, AreRootsGiven, HasInit, ImportsFrom), IsOnDisk);
    }

    private static FileSearch Widen(FileSearch search, IReadOnlyList<string> exclude) => new()
    {
        Exclude = exclude,
        FindsNotebooks = true,
        RespectsGitIgnore = search.RespectsGitIgnore,
        GetVariable = search.GetVariable,
    };

    private static bool IsNotebook(string path) => SourceFile.KindOf(path.AsSpan()) == Analysis.FileKind.Notebook;

    private static bool IsPackage(string folder) =>
        File.Exists(Path.Combine(folder, "__init__.py")) || File.Exists(Path.Combine(folder, "__init__.pyi"));

    private static bool IsProjectFolder(string folder) => File.Exists(Path.Combine(folder, "pyproject.toml"))
        || Path.Combine(folder, ".git") is var git && (Directory.Exists(git) || File.Exists(git));

    /// <summary>Adds the roots that a path implies, and what else belongs to its project.</summary>
    private static void FindSurroundings(string path, List<string> roots, List<string> around)
    {
        bool isFolder = Directory.Exists(path);
        string folder = isFolder ? path : Path.GetDirectoryName(path)!;
        string? top = FullPaths.Upwards(folder).FirstOrDefault(IsProjectFolder);
        string? package = new RootSet(top is null ? [] : [top], areGiven: false, IsPackage).OutermostPackage(folder);
        if (package is not null && (top is null || FullPaths.IsIn(top, package)))
        {
            roots.AddRange([Path.GetDirectoryName(package)!, .. top is null ? [] : (string[])[top]]);
            around.Add(package);
        }
        else if (top is not null || isFolder)
        {
            top ??= folder;
            roots.AddRange(
                [top, .. Directory.Exists(Path.Combine(top, "src")) ? [Path.Combine(top, "src")] : (string[])[]]);
            around.Add(top);
        }
        else if (!roots.Contains(folder))
        {
            // A lone script may lie in a home folder, of which it can import only this much.
            roots.Add(folder);
            around.AddRange(ListBeside(folder));
        }
    }

    private static string[] ListBeside(string folder)
    {
        try
        {
            return [.. Directory.EnumerateFiles(folder, "*.py").Where(file => new FileInfo(file).Length > 0),
                .. Directory.EnumerateDirectories(folder).Where(IsPackage)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private void Add(FoundFile found, string full, bool isChosen)
    {
        if (found.Failure is { } failure)
            _problems.Add(new ProjectNote(found.Path, 0, 0, failure.Message));
        else
            Add(new ProjectFile(found.Path, full)
            {
                IsChosen = isChosen,
                IsEmpty = found.IsEmpty,
                LeadsOutside = found.LeadsOutside,
            });
    }

    private bool Add(ProjectFile file)
    {
        if (_byPath.ContainsKey(file.FullPath))
            return false;
        _byPath[file.FullPath] = file;
        _files.Add(file);
        return true;
    }
}
