using PyAst.Cli.Terminals;
using static PyAst.Cli.Terminals.Escaping;

namespace PyAst.Cli.Reporting;

/// <summary>One finding as text, without a line end after it.</summary>
internal static class FindingFormats
{
    public static string NameOf(Level level) => level switch
    {
        Level.Error => "error",
        Level.Warning => "warning",
        Level.Note or Level.Notice => "note",
        _ => throw new ArgumentOutOfRangeException(nameof(level)),
    };

    public static string Full(Finding f, Palette palette)
    {
        IEnumerable<string> words =
            [f.Place is null ? Within(f) : Where(f), f.NamesLevel ? NameOf(f.Level) : "", f.Kind, f.Message];
        List<string> lines = [palette.Bold(ForTerminal(string.Join(": ", words.Where(word => word.Length > 0))))];
        lines.AddRange(f.Excerpt?.Lines(palette, f.Level) ?? []);
        if (f.Hint is not null)
            lines.Add($"  hint: {ForTerminal(f.Hint)}");
        return string.Join('\n', lines);
    }

    public static string Concise(Finding f) => ForTerminal(
        $"{Where(f)}: {(f.Level is Level.Warning or Level.Note ? $"{NameOf(f.Level)}: " : "")}{WithHint(f)}");

    public static string Json(Finding f)
    {
        Place place = f.Place ?? Place.Start;
        (string, object?)[] cell = f.Cell is null ? [] : [("cell", f.Cell)];
        return JsonText.Object(
        [
            ("file", f.File),
            .. cell,
            ("line", place.Line),
            ("column", place.Column),
            ("end_line", place.EndLine),
            ("end_column", place.EndColumn),
            ("kind", f.Kind),
            ("message", f.Message),
            ("hint", f.Hint),
            .. f.Details,
        ]);
    }

    public static string GitHub(Finding f)
    {
        string command = f.Level switch
        {
            Level.Error => "error",
            Level.Warning => "warning",
            Level.Note or Level.Notice => "notice",
            _ => throw new ArgumentOutOfRangeException(nameof(f)),
        };

        // The runner reads a relative path from the repository's root, whatever the step's working directory.
        string file = f.File is "" or Input.StandardName ? f.File : Path.GetFullPath(f.File);

        // It takes columns only within one line, and a cell's lines are not the file's.
        Place place = f.Place ?? Place.Start;
        string columns = place.EndLine == place.Line ? $",col={place.Column},endColumn={place.EndColumn}" : "";
        string lines = f.Cell is null ? $",line={place.Line}{columns},endLine={place.EndLine}" : "";
        string title = f.Kind.Length > 0 ? $",title={Property(f.Kind)}" : "";

        // The log shows the message alone.
        return $"::{command} file={Property(file)}{lines}{title}::{Data($"{Where(f)}: {WithHint(f)}")}";

        static string Data(string text) =>
            ForTerminal(text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A"));

        static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
    }

    private static string Within(Finding f) => f.Cell is { } cell ? $"{f.File}:cell {cell}" : f.File;

    private static string Where(Finding f) => $"{Within(f)}:{f.Place?.Line ?? 1}:{f.Place?.Column ?? 1}";

    public static string WithHint(Finding f) => f.Hint is null ? f.Message : $"{f.Message} ({f.Hint})";
}
