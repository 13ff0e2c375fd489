#if NET
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PyAst.Values;

namespace PyAst.Serializing;

/// <summary>
/// Hands our own JSON to System.Text.Json as text, since its writer refuses deep trees and replaces lone surrogates.
/// </summary>
internal static class RawJson
{
    /// <summary>The spaces for each level in the text that <see cref="Write"/> takes.</summary>
    public const int Indent = 2;

    /// <summary>
    /// Writes with the writer's own indentation and escaping, on which a page that embeds it may rely.
    /// </summary>
    public static void Write(Utf8JsonWriter writer, string json)
    {
        JsonWriterOptions style = writer.Options;
        JavaScriptEncoder encoder = style.Encoder ?? JavaScriptEncoder.Default;
        var text = new StringBuilder(json.Length);
        bool inString = false;
        for (int i = 0; i < json.Length; i++)
        {
            char c = json[i];
            inString ^= c == '"';
            if (c == '\\')
            {
                text.Append(c).Append(json[++i]);
            }
            else if (c == '\n')
            {
                int spaces = json.AsSpan(i + 1).IndexOfAnyExcept(' ');
                text.Append(style.NewLine)
                    .Append(style.IndentCharacter, (writer.CurrentDepth + (spaces / Indent)) * style.IndentSize);
                i += spaces;
            }
            else if (inString && c != '"' && (char.IsSurrogate(c) || encoder.WillEncode(c)))
            {
                StringRepr.AppendHex(text.Append(@"\u"), c, 4);
            }
            else
            {
                text.Append(c);
            }
        }
        writer.WriteRawValue(text.ToString(), skipInputValidation: true);
    }

    /// <summary>An element's text, without the comments and trailing commas that the options may allow.</summary>
    public static string Strict(JsonElement element, JsonSerializerOptions options) =>
        options is { ReadCommentHandling: JsonCommentHandling.Disallow, AllowTrailingCommas: false }
            ? element.GetRawText()
            : PyValue.FromObject(element).ToJson();
}
#endif
