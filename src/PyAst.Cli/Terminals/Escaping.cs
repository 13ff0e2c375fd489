using System.Globalization;
using System.Text;

namespace PyAst.Cli.Terminals;

/// <summary>Keeps text from source and file names inert, wherever it is written.</summary>
internal static class Escaping
{
    /// <summary>The text with Python's escapes for the characters that could steer a terminal.</summary>
    public static string ForTerminal(string text) => Escape(text, hidden => hidden switch
    {
        <= 0xFF => $"\\x{hidden:x2}",
        <= 0xFFFF => $"\\u{hidden:x4}",
        _ => $"\\U{hidden:x8}",
    });

    /// <summary>A line of JSON, with JSON's escapes for those characters.</summary>
    public static string WithinJson(string line) =>
        Escape(line, hidden => hidden <= 0xFFFF
            ? $"\\u{hidden:x4}"
            : string.Concat(char.ConvertFromUtf32(hidden).Select(unit => $"\\u{(int)unit:x4}")));

    private static string Escape(string text, Func<int, string> escape)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;

        var output = new StringBuilder(text.Length);
        for (int index = 0, length; index < text.Length; index += length)
        {
            length = char.IsSurrogatePair(text, index) ? 2 : 1;
            int codePoint = length == 2 ? char.ConvertToUtf32(text, index) : text[index];
            if (IsHidden(codePoint))
                output.Append(escape(codePoint));
            else
                output.Append(text, index, length);
        }

        return output.ToString();
    }

    private static bool IsHidden(int codePoint) => CharUnicodeInfo.GetUnicodeCategory(codePoint)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
