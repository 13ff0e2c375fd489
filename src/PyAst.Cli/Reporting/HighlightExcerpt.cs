using PyAst.Cli.Terminals;

namespace PyAst.Cli.Reporting;

/// <summary>The lines that a span touches, with the span in colour.</summary>
internal sealed class HighlightExcerpt(string text, SourceSpan span, int firstLine) : Excerpt
{
    // A generated file may have a thousand matches on one line, or one match of a thousand lines.
    private const int MostContext = 120, MostLines = 12;

    /// <summary>The line on which the span starts, or the part of it that is near.</summary>
    public string FirstLine => Before() + After(span.Start);

    public override IEnumerable<string> Lines(Palette palette, Level level)
    {
        List<string> lines = [];
        int width = $"{firstLine + MostLines}".Length;
        for (int start = span.Start; ;)
        {
            int length = text.AsSpan(start, span.End - start).IndexOfAny('\r', '\n');
            int end = length < 0 ? span.End : start + length;
            string shown = (lines.Count == 0 ? Before() : "") + palette.Mark(Show(text.AsSpan(start..end)));
            lines.Add(Gutter($"{firstLine + lines.Count}") + shown + (length < 0 ? After(span.End) : ""));
            if (length < 0)
                return lines;
            if (lines.Count == MostLines)
                return [.. lines, Gutter("") + "..."];
            start = Math.Min(end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1), span.End);
        }

        string Gutter(string number) => palette.Faint($"  {number.PadLeft(width)} |") + ' ';
    }

    private static string Show(ReadOnlySpan<char> code) => Escaping.ForTerminal(code.ToString().Replace("\t", "    "));

    private string Before()
    {
        int from = Math.Max(span.Start - MostContext, 0);
        from += from < span.Start && char.IsLowSurrogate(text[from]) ? 1 : 0;
        ReadOnlySpan<char> before = text.AsSpan(from..span.Start);
        int lineEnd = before.LastIndexOfAny('\r', '\n');
        return (lineEnd < 0 && from > 0 ? "..." : "") + Show(before[(lineEnd + 1)..]);
    }

    private string After(int from)
    {
        int to = Math.Min(from + MostContext, text.Length);
        to -= to > from && char.IsHighSurrogate(text[to - 1]) ? 1 : 0;
        ReadOnlySpan<char> after = text.AsSpan(from..to);
        int lineEnd = after.IndexOfAny('\r', '\n');
        return lineEnd >= 0 ? Show(after[..lineEnd]) : Show(after) + (to < text.Length ? "..." : "");
    }
}
