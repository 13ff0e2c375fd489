namespace PyAst.Benchmarks;

/// <summary>The packages, and what a user makes of them. Each is made when first needed.</summary>
internal sealed class Installation(Bench bench)
{
    // No cache can hold this version, so no earlier build can stand in for today's.
    private readonly string _version = $"1.0.0-benchmark{DateTime.UtcNow.Ticks}";

    /// <summary>The path of <c>pyast</c>, installed as a .NET tool.</summary>
    public string Tool => field ??= InstallTool();

    /// <summary>The path of <c>ColdProgram</c>, built on the package.</summary>
    public string Program => field ??= BuildProgram();

    private string Feed => field ??= Pack();

    private string Pack()
    {
        string feed = bench.Scratch("feed");
        Console.Error.WriteLine("Packing");
        Processes.Run(
            "dotnet", "pack", Path.Join(Bench.Repository, "PyAst.sln"), "-o", feed, $"-p:PackageVersion={_version}",
            "--disable-build-servers");
        return feed;
    }

    private string InstallTool()
    {
        string folder = bench.Scratch("tool");
        Processes.Run(
            "dotnet", "tool", "install", "PyAst.Cli", "--version", _version, "--source", Feed, "--tool-path", folder);
        return Path.Join(folder, "pyast");
    }

    private string BuildProgram()
    {
        const string Name = "ColdProgram";
        string folder = Directory.CreateDirectory(bench.Scratch(Name)).FullName, output = Path.Join(folder, "bin");
        foreach (string file in Directory.GetFiles(Path.Join(Bench.Repository, "benchmarks", Name)))
            File.Copy(file, Path.Join(folder, Path.GetFileName(file)));

        Processes.Run(
            "dotnet", "build", folder, "-c", "Release", "-o", output, "--source", Feed, $"-p:PyAstVersion={_version}",
            $"-p:RestorePackagesPath={bench.Scratch("cache")}", "--disable-build-servers");
        return Path.Join(output, Name);
    }
}
