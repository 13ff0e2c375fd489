using PyAst.Projects.Finding;

namespace PyAst.Projects;

/// <summary>Finds the Python files under some paths: lazily, each once, and in the same order every time.</summary>
/// <remarks>Hidden folders, virtual environments and links to folders are searched only if they are named.</remarks>
/// <example><code>
/// foreach (FoundFile found in new FileSearch { Exclude = ["build"] }.Find("src"))
///     Console.WriteLine($"{found.Path}: {found.Load().Errors.Count} errors");
/// </code></example>
public sealed class FileSearch
{
    /// <summary>
    /// Globs for files and folders to skip, named ones too. One that starts with <c>./</c>, <c>../</c> or <c>/</c> is a
    /// path; any other matches at any depth.
    /// </summary>
    public IReadOnlyList<string> Exclude { get; set; } = [];

    /// <summary>Whether to skip what Git ignores, as it does by default. Git itself is not run.</summary>
    public bool RespectsGitIgnore { get; set; } = true;

    /// <summary>Whether to find <c>.ipynb</c> files, besides <c>.py</c> and <c>.pyi</c>.</summary>
    public bool FindsNotebooks { get; set; }

    /// <summary>Reads the environment variables, such as <c>HOME</c>, that lead to Git's settings.</summary>
    public Func<string, string?> GetVariable { get; set; } = Environment.GetEnvironmentVariable;

    /// <summary>Yields each file once, however many links of either kind lead to it.</summary>
    /// <param name="paths">Folders to search, and files of any name. One that is missing fails when loaded.</param>
    /// <returns>Each path's files in the order of their names, and last the symbolic links that were found.</returns>
    public IEnumerable<FoundFile> Find(params IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        string[] all = [.. paths];
        return Walk();

        IEnumerable<FoundFile> Walk()
        {
            foreach (FoundFile file in new FolderWalk(this).Run(all))
                yield return file;
        }
    }

    /// <summary>Whether one of <see cref="Exclude"/> matches a path, were it named.</summary>
    public bool Excludes(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new Exclusions([.. Exclude]).MatchesNamed(path);
    }
}
