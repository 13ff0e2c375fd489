using System.Collections;

namespace PyAst.JudgeDriver;

/// <summary>Writes a reply as ASCII JSON. System.Text.Json would replace its lone surrogates.</summary>
internal static class JsonReply
{
    /// <summary>Writes null, a bool, an int, a string, <see cref="Fields"/>, or a sequence of these.</summary>
    public static void Write(TextWriter output, object? value)
    {
        switch (value)
        {
            case null:
                output.Write("null");
                break;
            case bool flag:
                output.Write(flag ? "true" : "false");
                break;
            case int number:
                output.Write(number);
                break;
            case string text:
                WriteString(output, text);
                break;
            case KeyValuePair<string, object?> field:
                WriteString(output, field.Key);
                output.Write(':');
                Write(output, field.Value);
                break;
            case IEnumerable items:
                WriteAll(output, items, items is Fields ? "{}" : "[]");
                break;
            default:
                throw new ArgumentException($"{value.GetType()} has no JSON form", nameof(value));
        }
    }

    private static void WriteAll(TextWriter output, IEnumerable items, string brackets)
    {
        output.Write(brackets[0]);
        string separator = "";
        foreach (object? item in items)
        {
            output.Write(separator);
            Write(output, item);
            separator = ",";
        }

        output.Write(brackets[1]);
    }

    private static void WriteString(TextWriter output, string text)
    {
        output.Write('"');
        int written = 0;
        for (int index = 0; index < text.Length; index++)
        {
            if (text[index] is >= ' ' and <= '~' and not ('"' or '\\'))
                continue;

            output.Write(text.AsSpan(written, index - written));
            output.Write(text[index] == '\n' ? "\\n" : $"\\u{(int)text[index]:x4}");
            written = index + 1;
        }

        output.Write(text.AsSpan(written));
        output.Write('"');
    }
}
