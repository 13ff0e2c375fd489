namespace Samples;

/// <summary>Finds and parses the files that a command line names, and reports those that it cannot.</summary>
internal sealed class PythonFiles
{
    /// <summary>The exit code for the worst trouble so far.</summary>
    public int Status { get; private set; }

    public void Fail(int status, string message)
    {
        Status = Math.Max(Status, status);
        Tool.Warn(message);
    }

    /// <summary>Yields each valid file once, in order. A folder stands for the <c>.py</c> files below it.</summary>
    public IEnumerable<(string Path, ParsedSource Source)> Read(IEnumerable<string> paths)
    {
        foreach (string path in paths.SelectMany(Expand).DistinctBy(Path.GetFullPath))
        {
            if (Attempt(path, () => ParsedSource.Load(path)) is not { } source)
                continue;
            foreach (PythonSyntaxError error in source.Errors)
                Fail(Tool.BadInput, error.ToString());
            if (source.Errors.Count == 0)
                yield return (path, source);
        }
    }

    private IEnumerable<string> Expand(string path)
    {
        if (Directory.Exists(path))
            return Search(path);
        if (File.Exists(path))
            return [path];
        Fail(Tool.CannotRun, $"{path}: no such file or folder");
        return [];
    }

    private IEnumerable<string> Search(string folder)
    {
        FileSystemInfo[] entries = Attempt(folder, () => new DirectoryInfo(folder).GetFileSystemInfos()) ?? [];
        foreach (FileSystemInfo entry in entries.OrderBy(entry => entry.Name, StringComparer.Ordinal))
        {
            string path = Path.Join(folder, entry.Name);
            // Pipes have no length either, and reading one would wait for ever.
            if (entry is FileInfo { Extension: ".py", Length: > 0 })
                yield return path;
            if (entry is not DirectoryInfo { LinkTarget: null } || entry.Name.StartsWith('.') || IsEnvironment(path))
                continue;
            foreach (string file in Search(path))
                yield return file;
        }
    }

    private static bool IsEnvironment(string folder) => File.Exists(Path.Join(folder, "pyvenv.cfg"));

    private T? Attempt<T>(string path, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (Tool.IsFileError(error))
        {
            Fail(Tool.CannotRun, $"{path}: {error.Message}");
            return null;
        }
    }
}
