using System.Text;

namespace PyAst.Values;

/// <summary>Writes strings and bytes as Python's <c>repr</c> does.</summary>
internal static class StringRepr
{
#if NET
    private static readonly System.Buffers.SearchValues<char> Plain = System.Buffers.SearchValues.Create(
        " !\"#$%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~");
#endif

    /// <summary>Appends the repr of a text, in which a low surrogate at one of the splits stands alone.</summary>
    public static void Append(StringBuilder output, string text, ReadOnlySpan<int> splits)
    {
        int position = SkipPlain(text, 0);
        ReadOnlySpan<char> rest = text.AsSpan(position);
        char quote = !rest.IsEmpty && rest.IndexOf('\'') >= 0 && text.AsSpan().IndexOf('"') < 0 ? '"' : '\'';
        output.Append(quote).Append(text, 0, position);
        while (position < text.Length)
        {
            int start = position;
            int codePoint = CodePoints.Read(text, ref position, ref splits);
            if (codePoint < 0x80)
                AppendAscii(output, codePoint, quote);
            else if (Printability.IsPrintable(codePoint))
                output.Append(text, start, position - start);
            else
                AppendEscape(output, codePoint);

            start = position;
            position = SkipPlain(text, position);
            output.Append(text, start, position - start);
        }
        output.Append(quote);
    }

    public static void Append(StringBuilder output, ReadOnlySpan<byte> bytes)
    {
        char quote = bytes.IndexOf((byte)'\'') >= 0 && bytes.IndexOf((byte)'"') < 0 ? '"' : '\'';
        output.Append('b').Append(quote);
        foreach (byte value in bytes)
            AppendAscii(output, value, quote);
        output.Append(quote);
    }

    public static void AppendHex(StringBuilder output, int value, int digits)
    {
        for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4)
            output.Append("0123456789abcdef"[(value >> shift) & 0xF]);
    }

    private static int SkipPlain(string text, int position)
    {
#if NET
        int length = text.AsSpan(position).IndexOfAnyExcept(Plain);
        return length < 0 ? text.Length : position + length;
#else
        while (position < text.Length && text[position] is >= ' ' and <= '~' and not ('\'' or '\\'))
            position++;
        return position;
#endif
    }

    private static void AppendAscii(StringBuilder output, int value, char quote)
    {
        if (value == quote || value == '\\')
            output.Append('\\').Append((char)value);
        else if (value is >= ' ' and <= '~')
            output.Append((char)value);
        else if (value is '\n' or '\r' or '\t')
            output.Append(value == '\n' ? @"\n" : value == '\r' ? @"\r" : @"\t");
        else
            AppendEscape(output, value);
    }

    private static void AppendEscape(StringBuilder output, int codePoint)
    {
        (string prefix, int digits) = codePoint switch
        {
            <= 0xFF => (@"\x", 2),
            <= 0xFFFF => (@"\u", 4),
            _ => (@"\U", 8),
        };
        AppendHex(output.Append(prefix), codePoint, digits);
    }
}
