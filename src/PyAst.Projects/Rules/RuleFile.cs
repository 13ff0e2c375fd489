using PyAst.Analysis;
using PyAst.Files;
using PyAst.Projects.Finding;
using PyAst.Projects.Rules;

namespace PyAst.Projects;

/// <summary>Reads rules from TOML files.</summary>
public static class RuleFile
{
    /// <inheritdoc cref="Load(IEnumerable{string}, PatternOptions?)"/>
    public static IReadOnlyList<LintRule> Load(params string[] paths) => Load(paths, null);

    /// <summary>Reads the rules of some files, in order. No two may have one id.</summary>
    /// <param name="paths">Files, or folders, whose <c>.toml</c> files are read at any depth, by name.</param>
    /// <param name="options">How the rules match, unless they say; null for the defaults.</param>
    /// <exception cref="RuleFileException">One cannot be read, or has mistakes.</exception>
    public static IReadOnlyList<LintRule> Load(IEnumerable<string> paths, PatternOptions? options)
    {
        ArgumentNullException.ThrowIfNull(paths);
        var reader = new RuleFileReader(options);
        HashSet<string> seen = new(RealPath.Comparer);
        foreach (string path in paths)
        {
            Attempt(reader, path, () =>
            {
                string[] files = Directory.Exists(path) ? [.. FilesIn(path)] : [path];
                if (files.Length == 0)
                    reader.Mistakes.Add($"{path}: there is no rule file in this folder");
                foreach (string file in files.Where(file => seen.Add(RealPath.Of(file))))
                {
                    string? folder = RulePaths.ProjectFolderOf(Path.GetDirectoryName(Path.GetFullPath(file)));
                    Attempt(reader, file, () => reader.Read(TomlFile.Load(file), file, folder));
                }
            });
        }

        return reader.Finish();
    }

    /// <summary>Reads the rules of one file's text.</summary>
    /// <param name="text">The TOML.</param>
    /// <param name="name">What mistakes call the file.</param>
    /// <param name="options">How the rules match, unless they say; null for the defaults.</param>
    /// <exception cref="RuleFileException">It has mistakes.</exception>
    public static IReadOnlyList<LintRule> Parse(string text, string name = "<rules>", PatternOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        var reader = new RuleFileReader(options);
        reader.Read(TomlFile.Parse(text.TrimStart('\uFEFF')), name, null);
        return reader.Finish();
    }

    /// <summary>A project's settings and hidden files are no rule files, and a link may lead back up.</summary>
    private static IEnumerable<string> FilesIn(string folder) =>
        from path in Directory.GetFileSystemEntries(folder).OrderBy(path => path, StringComparer.Ordinal)
        where Path.GetFileName(path) is not (['.', ..] or "pyproject.toml")
        from file in FileStatus.Of(path).Type == FileType.Folder ? FilesIn(path) : [path]
        where file.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
            && FileStatus.Of(RealPath.Of(file)).Type is FileType.File or FileType.None
        select file;

    private static void Attempt(RuleFileReader reader, string path, Action read)
    {
        try
        {
            read();
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException
            || (failure is ArgumentException && path.Length == 0))
        {
            reader.Mistakes.Add($"cannot read {path}: no such file or folder");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or AstLimitException)
        {
            reader.Mistakes.Add($"cannot read {path}: {failure.Message}");
        }
    }
}
