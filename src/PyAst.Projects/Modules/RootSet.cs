using System.Collections.Concurrent;
using PyAst.Syntax;

namespace PyAst.Projects.Modules;

/// <summary>Gives each folder its dotted name.</summary>
/// <param name="main">The roots that were given, or else the project's folders and their <c>src</c>.</param>
/// <param name="areGiven">Whether the user gave them, so that there are no others.</param>
/// <param name="hasInit">Whether a folder has an <c>__init__</c>.</param>
/// <param name="imports">Whether a module directly in a folder imports a dotted name, or from under it.</param>
internal sealed class RootSet(
    string[] main, bool areGiven, Func<string, bool> hasInit, Func<string, string, bool>? imports = null)
{
    private readonly ConcurrentDictionary<string, bool> _namesItselfInFull = new();
    private readonly ConcurrentDictionary<string, FolderPlace> _places = new();
    private readonly ConcurrentDictionary<string, string?> _outermost = new();

    public string[] Main => main;

    public bool AreGiven => areGiven;

    public FolderPlace PlaceOf(string folder) => _places.GetOrAdd(folder, Locate);

    /// <summary>The outermost package that is a folder or holds it. A root ends the search, unless it is one.</summary>
    public string? OutermostPackage(string folder)
    {
        if (_outermost.TryGetValue(folder, out string? known))
            return known;
        string? outermost = null;
        bool isPastRoot = false;
        foreach (string each in FullPaths.Upwards(folder))
        {
            isPastRoot |= main.Contains(each);
            if ((isPastRoot && areGiven)
                || (!PythonNames.IsIdentifier(Path.GetFileName(each)) && outermost is not null))
                break;
            if (PythonNames.IsIdentifier(Path.GetFileName(each)) && hasInit(each))
                outermost = each;
            else if (isPastRoot)
                break;
        }

        return _outermost[folder] = outermost;
    }

    private static string NameBelow(string root, string folder) => string.Join(".", FullPaths.PartsBelow(root, folder));

    /// <summary>
    /// The folders between a root and a package are a namespace under <c>src</c>, around a package that is named like
    /// <c>logging</c>, and where the package calls itself so, as <c>zope.interface</c> does.
    /// </summary>
    private bool IsInNamespace(string package, string root) => PythonNames.IsDottedName(NameBelow(root, package))
        && (Path.GetFileName(root) == "src" || StandardModules.Has(Path.GetFileName(package))
            || _namesItselfInFull.GetOrAdd(package, _ => imports?.Invoke(package, NameBelow(root, package)) == true));

    private FolderPlace Locate(string folder)
    {
        string? package = OutermostPackage(folder);
        List<string> roots =
            [.. main.Where(root => FullPaths.IsIn(folder, root)).OrderByDescending(root => root.Length)];

        // A root that is itself a package gives names that nobody imports by.
        if (package is not null && !areGiven)
            roots.RemoveAll(root => FullPaths.IsIn(root, package));
        if (package is not null && Path.GetDirectoryName(package) is { } above && !roots.Contains(above)
            && (!areGiven || roots.Count == 0))
        {
            if (roots is not [string root, ..] || !IsInNamespace(package, root))
                roots.Insert(0, above);
        }

        if (roots.Count == 0)
            roots.Add(folder);
        return new FolderPlace(
            folder, roots[0], [.. roots.Select(root => NameBelow(root, folder))], package is not null);
    }
}

/// <summary>Where a folder lies among the roots. There is one for each folder.</summary>
internal sealed class FolderPlace(string path, string root, string[] names, bool isInPackage)
{
    /// <summary>Its full path.</summary>
    public string Path => path;

    /// <summary>The root that gives its files their usual names, and where their imports look first.</summary>
    public string Root => root;

    /// <summary>Its dotted name under that root, and then under any others.</summary>
    public string[] Names => names;

    /// <summary>Whether it or a folder above it has an <c>__init__</c>.</summary>
    public bool IsInPackage => isInPackage;
}
