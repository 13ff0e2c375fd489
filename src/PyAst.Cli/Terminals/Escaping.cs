using System.Globalization;
using System.Text;

namespace PyAst.Cli.Terminals;

/// <summary>Keeps text from source and file names inert.</summary>
internal static class Escaping
{
    /// <summary>The text with Python's escapes for the characters that could steer a terminal.</summary>
    public static string ForTerminal(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;

        var output = new StringBuilder(text.Length);
        for (int index = 0, length; index < text.Length; index += length)
        {
            length = char.IsSurrogatePair(text, index) ? 2 : 1;
            int codePoint = length == 2 ? char.ConvertToUtf32(text, index) : text[index];
            if (IsHidden(codePoint))
                output.Append(Escape(codePoint));
            else
                output.Append(text, index, length);
        }

        return output.ToString();
    }

    private static string Escape(int codePoint) => codePoint switch
    {
        <= 0xFF => $"\\x{codePoint:x2}",
        <= 0xFFFF => $"\\u{codePoint:x4}",
        _ => $"\\U{codePoint:x8}",
    };

    private static bool IsHidden(int codePoint) => CharUnicodeInfo.GetUnicodeCategory(codePoint)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
