using System.Runtime.InteropServices;

namespace PyAst.Benchmarks;

/// <summary>Prints the results as Markdown, with what they were measured on.</summary>
internal static class Table
{
    public static void Write(TextWriter output, Bench bench, int rounds, Result[] results)
    {
        output.WriteLine("| Measure | PyAst | Against | Ratio | Target |");
        output.WriteLine("| --- | ---: | ---: | ---: | --- |");
        foreach (Result row in results)
        {
            string? verdict = row.Target?.Judge(row.Ratio);
            output.WriteLine($"| {row.Title} | {row.Ours} | {row.Theirs} | {row.Ratio:N2} | {verdict} |");
        }

        Corpus corpus = bench.Corpus;
        string leftOut = corpus.LeftOut > 0 ? $" ({corpus.LeftOut:N0} more are not valid Python in UTF-8)" : "";
        output.WriteLine();
        output.WriteLine($"Corpus: {bench.CorpusName}, {corpus.Sources.Length:N0} files{leftOut}, "
            + $"{corpus.Bytes / 1e6:N1} MB. Best of {rounds} interleaved rounds.");
        output.WriteLine($"Machine: {Processor()}, {Environment.ProcessorCount} cores, "
            + $"{RuntimeInformation.OSDescription}.");
        output.WriteLine($"Software: {string.Join(", ", [RuntimeInformation.FrameworkDescription, .. bench.Peers])}.");
        if (results.Any(result => result.Bars.Any(bar => bar.Note.Length > 0)))
        {
            output.WriteLine("ruff's speed is that of `ruff analyze graph` on one thread, less the same command on the "
                + "files' imports alone. Reading the bytes and a walk over the statements are still in it.");
        }
    }

    private static string Processor()
    {
        const string Linux = "/proc/cpuinfo";
        string? line = File.Exists(Linux)
            ? File.ReadLines(Linux).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        return line?.Split(':', 2)[1].Trim() ?? $"{RuntimeInformation.ProcessArchitecture}";
    }
}
