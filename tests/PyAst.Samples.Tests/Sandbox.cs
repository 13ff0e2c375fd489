using System.Diagnostics;
using System.Reflection;
using System.Text;

namespace PyAst.Samples.Tests;

public sealed record Outcome(int Status, string Output, string Errors)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>A temporary folder in which a test runs programs, as a user would from the command line.</summary>
public abstract class Sandbox : IDisposable
{
    protected static string Repository { get; } = typeof(Sandbox).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value!;

    protected static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    protected string Folder { get; } = Directory.CreateTempSubdirectory("pyast-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Outcome RunIn(string folder, string program, params string[] arguments) =>
        Start(folder, [Dotnet, Path.Combine(AppContext.BaseDirectory, program + ".dll"), .. arguments]);

    protected static Outcome Start(string folder, string[] command, Encoding? encoding = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = encoding ?? Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            Environment = { ["PYTEST"] = "no-pytest-here" },
        };
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.False(errors.Result.Contains("Unhandled exception", StringComparison.Ordinal), errors.Result);
        return new Outcome(process.ExitCode, output.ReplaceLineEndings("\n"), errors.Result.ReplaceLineEndings("\n"));
    }

    protected Outcome Run(string program, params string[] arguments) => RunIn(Folder, program, arguments);

    /// <summary>Writes a byte for each character, so that a test can spell any file.</summary>
    protected void Write(string name, string text)
    {
        string path = Path.Join(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, Encoding.Latin1.GetBytes(text));
    }

    protected string Read(string name) => Encoding.Latin1.GetString(File.ReadAllBytes(Path.Join(Folder, name)));
}
