using System.Text.RegularExpressions;
using PyAst.Analysis;
using PyAst.Cli.Reporting;
using PyAst.Projects;

namespace PyAst.Cli.Rewriting;

/// <summary>Turns matches into findings.</summary>
internal static partial class Matches
{
    private const int LongestQuote = 200;

    public static Finding Describe(SourceFile file, CodeMatch match, string format)
    {
        string text = TextAt(file, match.Span);
        (string kind, string message) = Label(match, text, format);
        Finding found = Finding.At(file, match.Span, kind, message);
        if (format != "json")
            return found;

        (string, object?)[] captures = [.. match.Captures.Select(pair => (pair.Key, (object?)TextOf(pair.Value)))];
        return found with { Details = [("text", text), ("captures", captures)] };

        // In a notebook, the capture's own text would show a magic's stand-in.
        string TextOf(CodeCapture capture) =>
            capture is { Nodes: [Stmt, ..], Span: { } span } ? TextAt(file, span) : capture.Text;
    }

    public static Finding Describe(SourceFile file, RewriteNote note, string prefix)
    {
        string rule = note.Match.Rule!.Id is { } id ? $"{id}: " : "";
        return Finding.At(file, note.Match.Span, "", $"{rule}{prefix}{note.Message}") with { Level = Level.Warning };
    }

    /// <summary>Whether a match is in code that the user wrote, and not in what stands for a notebook's magic.</summary>
    public static bool IsWritten(SourceFile file, CodeMatch match) =>
        file.Notebook is not { } notebook || notebook.Locate(match.Span) is not null;

    /// <summary>
    /// The rule's id and its message. A format with no other place for the code has that as the message.
    /// </summary>
    public static (string Kind, string Message) Label(CodeMatch match, ReadOnlySpan<char> code, string format)
    {
        string id = match.Rule!.Id ?? "";
        string message = match.Rule.Message is { } words ? Fill(words, match)
            : format is "full" or "json" ? ""
            : Quote(code);
        return (id, format == "concise" && id.Length > 0 ? $"{id}: {message}" : message);
    }

    private static string TextAt(SourceFile file, SourceSpan span) =>
        file.Notebook?.Locate(span)?.Text ?? file.Source.Text.Substring(span.Start, span.Length);

    private static string Fill(string message, CodeMatch match) => Hole().Replace(message, hole =>
        match.Captures.TryGetValue(hole.Groups[1].Value, out CodeCapture? capture)
            ? Quote(string.Join(", ", capture.Nodes.Select(HoleTests.CodeOf)))
            : hole.Value);

    /// <summary>The start of some code, on one line.</summary>
    private static string Quote(ReadOnlySpan<char> code)
    {
        int end = Math.Min(code.IndexOfAny('\r', '\n') is >= 0 and int lineEnd ? lineEnd : code.Length, LongestQuote);
        end -= end > 0 && char.IsHighSurrogate(code[end - 1]) ? 1 : 0;
        return end == code.Length ? code.ToString() : $"{code[..end]} ...";
    }

    [GeneratedRegex(@"\$+(\w+)")]
    private static partial Regex Hole();
}
