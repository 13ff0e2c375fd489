using System.Text.Json;

namespace PyAst.Benchmarks;

/// <summary>ruff, which has no command that only parses. The nearest lists each file's imports.</summary>
internal sealed class Ruff
{
    public Ruff(string ruff, Bench bench)
    {
        string imports = bench.Scratch("imports");
        bench.CPython.Ask("copy_imports", imports);
        Whole = Analyze(ruff, bench.Files, bench.Corpus.Sources.Length);
        ImportsOnly = Analyze(ruff, imports, bench.Corpus.Sources.Length);
    }

    /// <summary>The whole command on the corpus.</summary>
    public Probe Whole { get; }

    /// <summary>The command on copies that hold only the imports: its start-up and its import resolver.</summary>
    public Probe ImportsOnly { get; }

    /// <summary>What is left: parsing, but also reading the bytes and a walk over the statements.</summary>
    public double ParseSeconds => Whole.Best - ImportsOnly.Best;

    private static Probe Analyze(string ruff, string folder, int files)
    {
        string[] command = [ruff, "analyze", "graph", "--isolated", "--preview", "--target-version", "py315", folder];
        using var graph = JsonDocument.Parse(Processes.Run(command));
        int read = graph.RootElement.GetPropertyCount();
        return read == files ? Processes.Timed(command) : throw new IOException($"ruff read {read} of {files} files.");
    }
}
