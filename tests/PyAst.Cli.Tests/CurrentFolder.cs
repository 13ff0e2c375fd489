namespace PyAst.Cli.Tests;

/// <summary>An empty folder that is the process's current one. Tests that use it join this collection.</summary>
[CollectionDefinition(nameof(CurrentFolder), DisableParallelization = true)]
public sealed class CurrentFolder : IDisposable
{
    private readonly string _before = Environment.CurrentDirectory;

    public CurrentFolder()
    {
        Environment.CurrentDirectory = Directory.CreateTempSubdirectory("pyast-").FullName;
        Root = Environment.CurrentDirectory;
    }

    public string Root { get; }

    /// <summary>
    /// The files that <c>check</c> reports, with <c>ROOT</c> for the folder in the line and the answer.
    /// </summary>
    public string FilesWithErrors(string line, bool asOnWindows = false)
    {
        string[] words =
            [.. $"HOME=ROOT check {line} --format concise".Split(' ').Select(w => w.Replace("ROOT", Root))];
        string output =
            Outcome.Of(words, [], host: streams => streams with { ShellLeavesWildcards = asOnWindows }).Output;
        return string.Join(
            ' ',
            output.Replace(Root, "ROOT").Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(each => each.Split(':')[0].Replace('\\', '/')));
    }

    public void Write(string text, params IEnumerable<string> names)
    {
        foreach (string path in names.Select(name => Path.Join(Root, name)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }
    }

    public void Enter(string folder) => Environment.CurrentDirectory = Path.Join(Root, folder);

    public void Dispose()
    {
        Environment.CurrentDirectory = _before;

        // Git makes its objects read-only, which on Windows keeps them from being deleted.
        foreach (string file in Directory.EnumerateFiles(Root, "*", SearchOption.AllDirectories))
            File.SetAttributes(file, FileAttributes.Normal);
        Directory.Delete(Root, recursive: true);
    }
}
