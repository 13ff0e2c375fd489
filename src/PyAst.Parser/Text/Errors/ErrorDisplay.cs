using System.Globalization;
using System.Text;
using PyAst.Unicode;

namespace PyAst.Text;

/// <summary>Lays an error out for a terminal.</summary>
internal static class ErrorDisplay
{
    private const int TabWidth = 4;
    private const int MostShown = 160;
    private const int ShownBeforeFault = 60;
    private const string Cut = "...";

    public static string Heading(PythonSyntaxError error)
    {
        string place = Escape(error.FileName ?? "<unknown>");
        if (error.Lineno > 0)
            place += $":{error.Lineno}:{Math.Max(error.Offset, 1)}";
        return $"{place}: {error.KindName}: {Escape(error.Message)}";
    }

    public static string Full(PythonSyntaxError error)
    {
        var output = new StringBuilder(Heading(error));
        if (error is { Lineno: > 0, Text: not null })
            AppendExcerpt(output, error, Surroundings(error, out int skipped), skipped);
        if (error.Hint is not null)
            output.Append("\n  hint: ").Append(Escape(error.Hint));
        return output.ToString();
    }

    public static string Escape(string text)
    {
        var output = new StringBuilder(text.Length);
        for (int index = 0; index < text.Length;)
            AppendVisibly(output, Utf16Text.Next(text.AsSpan(), ref index));
        return output.ToString();
    }

    /// <summary>The error's first line; of a huge one only a stretch that holds more than will be shown.</summary>
    private static ReadOnlySpan<char> Surroundings(PythonSyntaxError error, out int skippedCodePoints)
    {
        const int Margin = 4 * MostShown;
        ReadOnlySpan<char> line = error.Text.AsSpan();
        skippedCodePoints = 0;
        if (error.IndexInText is not { } index)
            return line.IndexOfAny('\r', '\n') is >= 0 and int end ? line[..end] : line;
        int from = Math.Max(index - Margin, 0);
        if (from > 0)
            skippedCodePoints = error.Offset - 1 - Utf16Text.Count(line[from..index]);
        return line[from..Math.Min(index + Margin, line.Length)];
    }

    private static void AppendExcerpt(
        StringBuilder output, PythonSyntaxError error, ReadOnlySpan<char> line, int skipped)
    {
        int length = Utf16Text.Count(line);
        int start = Math.Min(Math.Max(error.Offset - 1 - skipped, 0), length);
        int end = error.EndLineno > error.Lineno ? length : Math.Max(error.EndOffset - 1 - skipped, start + 1);
        int first = length <= MostShown ? 0 : Math.Max(start - ShownBeforeFault, 0);
        int last = Math.Min(first + MostShown, length);

        string number = error.Lineno.ToString(CultureInfo.InvariantCulture);
        string lead = first > 0 ? Cut : "";
        output.Append("\n  ").Append(number).Append(" | ").Append(lead);
        int column = lead.Length, indent = column, carets = 0;
        for (int position = 0, index = 0; position < last; position++)
        {
            int codePoint = Utf16Text.Next(line, ref index);
            if (position < first)
                continue;

            int width = codePoint == '\t' ? AppendTab(output, column) : AppendVisibly(output, codePoint);
            column += width;
            if (position < start)
                indent += width;
            else if (position < end)
                carets += width;
        }

        output.Append(last < length ? Cut : "");
        output.Append("\n  ").Append(' ', number.Length).Append(" | ");
        output.Append(' ', indent).Append('^', Math.Max(carets, 1));
    }

    private static int AppendTab(StringBuilder output, int column)
    {
        int width = TabWidth - (column % TabWidth);
        output.Append(' ', width);
        return width;
    }

    /// <summary>Appends a character, or its escape if it has no glyph, and returns the columns taken.</summary>
    private static int AppendVisibly(StringBuilder output, int codePoint)
    {
        if (!DisplayWidths.IsInvisible(codePoint))
        {
            Utf16Text.Append(output, codePoint);
            return DisplayWidths.Of(codePoint);
        }

        string escape = codePoint switch
        {
            <= 0xFF => $"\\x{codePoint:x2}",
            <= 0xFFFF => $"\\u{codePoint:x4}",
            _ => $"\\U{codePoint:x8}",
        };
        output.Append(escape);
        return escape.Length;
    }
}
