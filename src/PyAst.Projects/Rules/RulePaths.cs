using System.Collections.Concurrent;
using PyAst.Projects.Finding;

namespace PyAst.Projects.Rules;

/// <summary>The files to which one rule applies.</summary>
internal sealed class RulePaths(LintRule rule)
{
    private readonly Glob[] _paths = [.. rule.Paths.SelectMany(Read)], _exclude = [.. rule.Exclude.SelectMany(Read)];
    private readonly string? _home = rule.Folder is null ? null : GlobPath.Of(rule.Folder);
    private readonly ConcurrentDictionary<string, string> _tops = [];

    /// <summary>The nearest folder, from one upwards, that has <c>pyproject.toml</c> or <c>.git</c>.</summary>
    public static string? ProjectFolderOf(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            string git = Path.Combine(folder, ".git");
            if (File.Exists(Path.Combine(folder, "pyproject.toml")) || Directory.Exists(git) || File.Exists(git))
                return folder;
        }

        return null;
    }

    public bool Has(string file)
    {
        if (_paths.Length + _exclude.Length == 0)
            return true;
        string full = GlobPath.Of(file);
        string top = _home is not null && GlobPath.IsWithin(full, _home)
            ? _home
            : _tops.GetOrAdd(Path.GetDirectoryName(Path.GetFullPath(file))!, TopFor);
        string within = full[top.Length..];
        return (_paths.Length == 0 || Array.Exists(_paths, glob => glob.Matches(within)))
            && !Array.Exists(_exclude, glob => glob.Matches(within));
    }

    /// <summary>Outside any project, the nearest folder that also holds the current one.</summary>
    private static string TopFor(string folder)
    {
        if (ProjectFolderOf(folder) is { } project)
            return GlobPath.Of(project);
        string top = GlobPath.Of(folder), current = GlobPath.Of(".");
        while (!GlobPath.IsWithin(current, top) && GlobPath.Parent(top) is { } parent)
            top = parent;
        return top;
    }

    /// <summary>A glob names a file, or a folder with all that is in it.</summary>
    private static Glob[] Read(string glob)
    {
        string[] names = glob.Replace('\\', '/').TrimEnd('/').Split('/');
        string path = names is [not ("." or "") and var name]
            ? $"**/{name}"
            : string.Concat(names.Where(part => part is not ("." or "")).Select(part => $"/{part}"));
        return [Glob.Parse(path), Glob.Parse($"{path}/**")];
    }
}
