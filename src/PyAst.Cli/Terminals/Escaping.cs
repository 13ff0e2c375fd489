using System.Globalization;
using System.Text;

namespace PyAst.Cli.Terminals;

/// <summary>Keeps text from source and file names inert, wherever it is written.</summary>
internal static class Escaping
{
    /// <summary>The text with Python's escapes for the characters that could steer a terminal.</summary>
    public static string ForTerminal(string text) => Escape(text, "", hidden => hidden switch
    {
        <= 0xFF => $"\\x{hidden:x2}",
        <= 0xFFFF => $"\\u{hidden:x4}",
        _ => $"\\U{hidden:x8}",
    });

    /// <summary>A line of JSON, with JSON's escapes for those characters.</summary>
    public static string WithinJson(string line) => Escape(line, "", JsonEscape);

    /// <summary>A JSON object of strings, whole numbers and nulls, on one line.</summary>
    public static string JsonObject(params (string Name, object? Value)[] fields) =>
        $"{{{string.Join(", ", fields.Select(field => $"{Json(field.Name)}: {Json(field.Value)}"))}}}";

    // System.Text.Json escapes either too much to read (every apostrophe) or too little for a terminal.
    private static string Json(object? value) =>
        value is string text ? $"\"{Escape(text, "\"\\", JsonEscape)}\"" : $"{value ?? "null"}";

    private static string JsonEscape(int codePoint) => codePoint switch
    {
        '"' or '\\' => $"\\{(char)codePoint}",
        '\n' => "\\n",
        <= 0xFFFF => $"\\u{codePoint:x4}",
        _ => string.Concat(char.ConvertFromUtf32(codePoint).Select(unit => JsonEscape(unit))),
    };

    private static string Escape(string text, string reserved, Func<int, string> escape)
    {
        var output = new StringBuilder(text.Length);
        for (int index = 0, length; index < text.Length; index += length)
        {
            length = char.IsSurrogatePair(text, index) ? 2 : 1;
            int codePoint = length == 2 ? char.ConvertToUtf32(text, index) : text[index];
            if (IsHidden(codePoint) || reserved.Contains(text[index], StringComparison.Ordinal))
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
