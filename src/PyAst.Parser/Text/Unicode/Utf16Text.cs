using System.Text;

namespace PyAst.Unicode;

/// <summary>Reads and writes UTF-16 by code point. As in Python, a lone surrogate is a code point too.</summary>
internal static class Utf16Text
{
    public static int Next(ReadOnlySpan<char> text, ref int index)
    {
        char first = text[index++];
        return char.IsHighSurrogate(first) && index < text.Length && char.IsLowSurrogate(text[index])
            ? char.ConvertToUtf32(first, text[index++])
            : first;
    }

    public static int Count(ReadOnlySpan<char> text)
    {
        int count = 0;
        for (int index = 0; index < text.Length; count++)
            Next(text, ref index);
        return count;
    }

    public static void Append(StringBuilder text, int codePoint)
    {
        if (codePoint <= char.MaxValue)
            text.Append((char)codePoint);
        else
            text.Append((char)(0xD7C0 + (codePoint >> 10))).Append((char)(0xDC00 + (codePoint & 0x3FF)));
    }
}
