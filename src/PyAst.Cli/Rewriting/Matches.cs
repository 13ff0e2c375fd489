using PyAst.Analysis;
using PyAst.Cli.Reporting;
using PyAst.Projects;

namespace PyAst.Cli.Rewriting;

/// <summary>Turns matches into findings.</summary>
internal static class Matches
{
    private const int LongestQuote = 200;

    public static Finding Describe(LintFinding found, string format) => found.Match is { } match
        ? Describe(found.File, match, found.Span, format)
        : Labelled(found.File, found.Span, found.Id, found.Message!, format);

    /// <summary>A format with no other place for the code has that as the message of a rule with none.</summary>
    public static Finding Describe(SourceFile file, CodeMatch match, SourceSpan shown, string format)
    {
        string message = match.Message ?? (format is "full" or "json" ? "" : Quote(TextAt(file, shown)));
        Finding found = Labelled(file, shown, match.Rule!.Id ?? "", message, format);
        if (match.Doubt is { } doubt)
            found = found with { Hint = $"not certain: {doubt}" };
        if (format != "json")
            return found;

        (string, object?)[] captures = [.. match.Captures.Select(pair => (pair.Key, (object?)TextOf(pair.Value)))];
        string text = TextAt(file, match.Span).ToString();
        return found with { Details = [("text", text), ("captures", captures), ("certain", match.IsCertain)] };

        // In a notebook, the capture's own text would show a magic's stand-in.
        string TextOf(CodeCapture capture) =>
            capture is { Nodes: [Stmt, ..], Span: { } span } ? TextAt(file, span).ToString() : capture.Text;
    }

    public static Finding Describe(SourceFile file, RewriteNote note, string prefix)
    {
        string rule = note.Match.Rule!.Id is { } id ? $"{id}: " : "";
        return Finding.At(file, note.Match.Span, "", $"{rule}{prefix}{note.Message}") with { Level = Level.Warning };
    }

    private static Finding Labelled(SourceFile file, SourceSpan span, string id, string message, string format) =>
        Finding.At(file, span, id, format == "concise" && id.Length > 0 ? $"{id}: {message}" : message);

    private static ReadOnlySpan<char> TextAt(SourceFile file, SourceSpan span) =>
        file.Notebook?.Locate(span)?.Text ?? file.Source.Text.AsSpan(span.Start, span.Length);

    /// <summary>The start of some code, on one line.</summary>
    private static string Quote(ReadOnlySpan<char> code)
    {
        ReadOnlySpan<char> start = code[..Math.Min(code.Length, LongestQuote)];
        int end = start.IndexOfAny('\r', '\n') is >= 0 and int lineEnd ? lineEnd : start.Length;
        end -= end > 0 && char.IsHighSurrogate(code[end - 1]) ? 1 : 0;
        return end == code.Length ? code.ToString() : $"{code[..end]} ...";
    }
}
