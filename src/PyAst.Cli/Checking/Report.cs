using PyAst.Cli.Terminals;
using static PyAst.Cli.Terminals.Escaping;

namespace PyAst.Cli.Checking;

/// <summary>Prints findings as they come, in one of the formats of <c>pyast check</c>.</summary>
internal sealed class Report(string format, Palette palette, Streams streams)
{
    public int ErrorCount { get; private set; }

    /// <summary>How many files had errors.</summary>
    public int FileCount { get; private set; }

    /// <summary>Prints the findings of one file.</summary>
    public void Add(Finding[] findings)
    {
        if (findings.Length == 0)
            return;

        foreach (Finding finding in findings)
        {
            streams.Output.Write(format switch
            {
                "concise" => Concise(finding),
                "json" => (ErrorCount == 0 ? "[\n" : ",\n") + Json(finding),
                "github" => GitHub(finding),
                _ => Full(finding),
            });
            ErrorCount++;
        }

        FileCount++;

        // JSON leaves a line open, which a progress bar would overwrite.
        if (format != "json")
            streams.Output.Flush();
    }

    public void End()
    {
        if (format == "json")
            streams.Output.Write(ErrorCount == 0 ? "[]\n" : "\n]\n");
        streams.Output.Flush();
    }

    private static string Concise(Finding f) =>
        ForTerminal($"{f.File}:{f.Line}:{f.Column}: {f.MessageWithHint}") + "\n";

    private static string Json(Finding f) => "  " + JsonObject(
        ("file", f.File),
        ("line", f.Line),
        ("column", f.Column),
        ("end_line", f.EndLine),
        ("end_column", f.EndColumn),
        ("kind", f.Kind),
        ("message", f.Message),
        ("hint", f.Error?.Hint));

    private static string GitHub(Finding f)
    {
        static string Data(string text) =>
            ForTerminal(text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A"));

        string file = Data(f.File).Replace(":", "%3A").Replace(",", "%2C");

        // GitHub takes columns only within one line.
        string columns = f.EndLine == f.Line ? $",col={f.Column},endColumn={f.EndColumn}" : "";
        return $"::error file={file},line={f.Line}{columns},endLine={f.EndLine},title={f.Kind}::"
            + $"{Data(f.MessageWithHint)}\n";
    }

    private string Full(Finding f) =>
        (f.Error is { } error ? palette.Error(error) : ForTerminal($"{f.File}: {f.Kind}: {f.Message}")) + "\n\n";
}
