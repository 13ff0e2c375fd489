using PyAst.Cli.Rewriting;
using PyAst.Cli.Terminals;
using PyAst.Projects;

namespace PyAst.Cli.Linting;

/// <summary>Which rules a lint runs: those of the command line, or else of <c>[tool.pyast]</c>.</summary>
internal static class LintSettings
{
    /// <param name="files">The values of <c>--rules</c>.</param>
    /// <param name="select">Those of <c>--select</c>, which replace the settings' own, and their <c>ignore</c>.</param>
    /// <param name="ignore">Those of <c>--ignore</c>.</param>
    /// <param name="paths">What is to be checked.</param>
    /// <param name="streams">Has standard input.</param>
    /// <exception cref="UsageException">There are no rules, or they or the settings have a mistake.</exception>
    public static Linter Read(string[] files, string[] select, string[] ignore, string[] paths, Streams streams)
    {
        (select, ignore) = (Ids(select), Ids(ignore));
        try
        {
            if (files.Length > 0)
                return RuleFlags.Read(files, null, streams).Select(select, ignore);

            PyProject project = Find(paths) ?? throw new UsageException(
                "Give --rules, or list the rule files as rules = [...] under [tool.pyast] in pyproject.toml.");
            files = [.. Setting(project, "rules").Select(path => ForUser(Path.Combine(project.Folder, path)))];
            if (select.Length == 0)
                (select, ignore) = ([.. Setting(project, "select")], [.. Setting(project, "ignore"), .. ignore]);

            LintRule[] rules = [.. RuleFlags.Read(files, null, streams).Rules];
            Array.ForEach(rules, rule => rule.Folder = project.Folder);
            return new Linter(rules).Select(select, ignore);
        }
        catch (Exception mistake) when (mistake is ArgumentException or InvalidDataException)
        {
            throw new UsageException(mistake.Message);
        }
    }

    private static string[] Ids(string[] values) =>
        [.. values.SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries))];

    private static IReadOnlyList<string> Setting(PyProject project, string key) =>
        project.GetStrings("tool", "pyast", key) ?? [];

    private static string ForUser(string path) => Path.GetRelativePath(".", path);

    /// <summary>The current folder's settings, unless the first path is in another project that has its own.</summary>
    private static PyProject? Find(string[] paths)
    {
        PyProject? current = Above(".");
        if (paths is not [not Input.StandardPath and { Length: > 0 } first, ..]
            || (current is not null && Path.GetRelativePath(current.Folder, first).Split('/', '\\')[0] != ".."))
        {
            return current;
        }

        return Above(first) ?? current;
    }

    /// <summary>
    /// The nearest <c>pyproject.toml</c> that lists rules. A package of a larger repository may have none.
    /// </summary>
    private static PyProject? Above(string path)
    {
        var folders = new FolderLookup();
        for (PyProject? project = folders.FindPyProject(path); project is not null;)
        {
            if (project.Error is { } error)
                throw new UsageException(error);
            if (Setting(project, "rules").Count > 0)
                return project;
            project =
                !Path.Exists(Path.Combine(project.Folder, ".git")) && Path.GetDirectoryName(project.Folder) is { } up
                ? folders.FindPyProject(up)
                : null;
        }

        return null;
    }
}
