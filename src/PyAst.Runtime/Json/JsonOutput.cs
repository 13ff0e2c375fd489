using System.Text;
using PyAst.Dumping;
using PyAst.Values;

namespace PyAst.Json;

/// <summary>Writes JSON's brackets, commas and strings. What is not printable is always escaped.</summary>
internal sealed class JsonOutput(TextOutput output, int? indent, bool asciiOnly = true)
{
    private int _depth;
    private bool _isFirst;

    public StringBuilder Text { get; } = output.Text;

    public void Open(char bracket)
    {
        Text.Append(bracket);
        _depth++;
        _isFirst = true;
    }

    public void Close(char bracket)
    {
        _depth--;
        if (!_isFirst)
            BreakLine();
        Text.Append(bracket);
        _isFirst = false;
    }

    public void OpenTyped(string type)
    {
        Open('{');
        Key(JsonFormat.TypeKey);
        String(type);
    }

    /// <summary>Comes before each item of an array.</summary>
    public void Item()
    {
        output.Check();
        if (!_isFirst)
            Text.Append(',');
        _isFirst = false;
        BreakLine();
    }

    public void Key(string name)
    {
        Item();
        String(name);
        Text.Append(indent is null ? ":" : ": ");
    }

    public void String(string value)
    {
        Text.Append('"');
        int plainStart = 0;
        for (int i = 0; i < value.Length; i++)
        {
            char c = value[i];
            if (c is >= ' ' and <= '~' and not ('"' or '\\'))
                continue;
            if (!asciiOnly && c > '~' && PrintableLength(value, i) is > 0 and int length)
            {
                i += length - 1;
                continue;
            }
            Text.Append(value, plainStart, i - plainStart).Append('\\');
            plainStart = i + 1;
            if ("\"\\\n\r\t".AsSpan().IndexOf(c) is >= 0 and int escape)
                Text.Append("\"\\nrt"[escape]);
            else
                StringRepr.AppendHex(Text.Append('u'), c, 4);
            output.Check();
        }
        Text.Append(value, plainStart, value.Length - plainStart).Append('"');
    }

    public void Flush() => output.Flush();

    /// <summary>How many chars the code point at an index has, or 0 if it is not printable.</summary>
    private static int PrintableLength(string text, int index)
    {
        bool isPair = char.IsSurrogatePair(text, index);
        return !PyStr.IsPrintable(isPair ? char.ConvertToUtf32(text, index) : text[index]) ? 0 : isPair ? 2 : 1;
    }

    private void BreakLine()
    {
        if (indent is int width)
            output.NewLine((long)width * _depth);
    }
}
