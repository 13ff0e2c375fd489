namespace PyAst.Projects.Tests.Finding;

/// <summary>A temporary folder.</summary>
public abstract class ScratchFolder : IDisposable
{
    protected string Root { get; } = Files.RealPath.Of(Directory.CreateTempSubdirectory("pyast-").FullName);

    public void Dispose()
    {
        Directory.Delete(Root, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string At(string name) => Path.GetFullPath(Path.Join(Root, name));

    protected string NameOf(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');

    protected string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllText(At(name), text);
        return At(name);
    }

    /// <summary>Each file with its text, and each folder, hidden or not.</summary>
    protected string[] Contents() =>
    [
        .. Directory.GetFileSystemEntries(Root, "*", SearchOption.AllDirectories)
            .Select(path => NameOf(path) + (File.Exists(path) ? $"={File.ReadAllText(path)}" : "/"))
            .Order(StringComparer.Ordinal),
    ];
}

internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs Unix's files and programs." : null;
}
