using System.Text;
using PyAst.CodeWriting;

namespace PyAst.Generator.Emitting;

/// <summary>Writes a schema's comments as XML documentation, in which they stay text.</summary>
internal static class Docs
{
    /// <summary>Writes <paramref name="comment"/>, or the XML <paramref name="fallback"/> if there is none.</summary>
    public static void Summary(this CodeWriter writer, string comment, string fallback) =>
        writer.WriteLine($"/// <summary>{ToXml(comment, fallback)}</summary>");

    /// <summary>Escapes <paramref name="comment"/>, and marks what stands between backticks as code.</summary>
    public static string ToXml(string comment, string fallback)
    {
        if (comment.Length == 0)
            return fallback;
        var xml = new StringBuilder();
        bool ticksPair = comment.Count(c => c == '`') % 2 == 0, inCode = false;
        for (int i = 0; i < comment.Length; i++)
        {
            if (char.IsSurrogatePair(comment, i))
            {
                xml.Append(comment, i++, 2);
                continue;
            }
            char c = comment[i];
            _ = c switch
            {
                '`' when ticksPair => xml.Append((inCode = !inCode) ? "<c>" : "</c>"),
                '<' => xml.Append("&lt;"),
                '>' => xml.Append("&gt;"),
                '&' => xml.Append("&amp;"),
                // C# ends a comment at U+0085, U+2028 and U+2029 too.
                _ when char.IsControl(c) || char.IsWhiteSpace(c) => xml.Append(' '),
                (>= '\uD800' and <= '\uDFFF') or >= '\uFFFE' => xml.Append('\uFFFD'),
                _ => xml.Append(c),
            };
        }
        return xml.ToString();
    }
}
