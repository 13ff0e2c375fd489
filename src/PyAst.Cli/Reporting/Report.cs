using PyAst.Cli.Terminals;

namespace PyAst.Cli.Reporting;

/// <summary>Prints findings as they come, in one of the formats of <c>--format</c>, and counts them.</summary>
internal sealed class Report(string format, Palette palette, TextWriter output, ProgressBar progress)
{
    public int Count { get; private set; }

    public int ErrorCount { get; private set; }

    public int WarningCount { get; private set; }

    /// <summary>How many files had findings.</summary>
    public int FileCount { get; private set; }

    /// <summary>What writes the format <c>sarif</c>.</summary>
    public SarifLog? Sarif { get; set; }

    /// <summary>A number and its noun, such as "2 files".</summary>
    public static string Plural(int count, string noun, string ending = "s") =>
        $"{count:N0} {noun}{(count == 1 ? "" : ending)}";

    /// <summary>Prints the findings of one file.</summary>
    public void Add(params IReadOnlyList<Finding> findings)
    {
        if (findings.Count == 0)
            return;

        progress.Wipe();
        foreach (Finding finding in findings)
        {
            output.Write(format switch
            {
                "full" => FindingFormats.Full(finding, palette) + "\n\n",
                "concise" => FindingFormats.Concise(finding) + "\n",
                "json" => (Count == 0 ? "[\n  " : ",\n  ") + FindingFormats.Json(finding),
                "github" => FindingFormats.GitHub(finding) + "\n",
                "sarif" => (Count == 0 ? SarifLog.Start + "\n  " : ",\n  ") + Sarif!.Result(finding),
                _ => throw new InvalidOperationException($"There is no format '{format}'."),
            });
            Count++;
            ErrorCount += finding.Level == Level.Error ? 1 : 0;
            WarningCount += finding.Level == Level.Warning ? 1 : 0;
        }

        FileCount++;

        // JSON leaves a line open, which a progress bar would overwrite.
        if (format is "json" or "sarif")
            progress.Stop();
        else
            output.Flush();
    }

    public void End()
    {
        if (format == "json")
            output.Write(Count == 0 ? "[]\n" : "\n]\n");
        else if (format == "sarif")
            output.Write($"{(Count == 0 ? SarifLog.Start : "")}\n{Sarif!.End()}\n");
        output.Flush();
    }
}
