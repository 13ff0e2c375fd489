using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace PyAst.Tests.Files;

/// <summary>A temporary folder. Its files are spelled with a character for each byte.</summary>
public abstract class Scratch : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("pyast-test-").FullName;

    protected string[] Entries =>
        [.. Directory.GetFileSystemEntries(Folder).Select(path => Path.GetFileName(path)).Order()];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Gives every <c>a</c> another name.</summary>
    protected static ParsedSource Rename(ParsedSource source, string id = "z")
    {
        foreach (Expr.Name name in source.Root.Descendants<Expr.Name>().Where(name => name.Id == "a"))
            name.Id = id;
        return source;
    }

    protected string At(string name) => Path.Join(Folder, name);

    protected string Write(string name, string bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllBytes(At(name), Encoding.Latin1.GetBytes(bytes));
        return At(name);
    }

    protected string Read(string name) => Encoding.Latin1.GetString(File.ReadAllBytes(At(name)));

    /// <summary>Runs a program in the folder, and tells whether it succeeded.</summary>
    protected bool Run(string program, params string[] arguments) => Programs.Run(Folder, program, arguments);
}

internal static class Programs
{
    public static bool Run(string folder, string program, params string[] arguments)
    {
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
            process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}

internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs Unix's kinds of file." : null;
}

internal sealed class DeviceFactAttribute : FactAttribute
{
    public DeviceFactAttribute()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("pyast-test-");
        if (!OperatingSystem.IsLinux() || !Programs.Run(folder.FullName, "sh", "-c", "mknod n c 1 3 2>&1 && : 2>&1 >n"))
            Skip = "It needs to make a device node, as root can on Linux.";
        folder.Delete(recursive: true);
    }
}

internal sealed class PatchTheoryAttribute : TheoryAttribute
{
    public PatchTheoryAttribute()
    {
        if (OperatingSystem.IsWindows() || !Programs.Run("", "git", "--version") || !Programs.Run("", "patch", "-v"))
            Skip = "It needs Unix's git and patch.";
    }
}
