using System.Text;
using PyAst.Unicode;

namespace PyAst.Decoding;

/// <summary>UTF-7 (RFC 2152): UTF-16 in Base64 after a plus sign. .NET's own skips what it cannot read.</summary>
internal sealed class Utf7Codec : Codec
{
    private static ReadOnlySpan<byte> Alphabet => "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"u8;

    public override int Decode(ReadOnlySpan<byte> bytes, StringBuilder text)
    {
        int index = 0;
        for (int length = 1; length > 0 && index < bytes.Length; index += length)
        {
            if (bytes[index] == '+')
                length = ReadShifted(bytes[index..], text);
            else if ((length = bytes[index] < 0x80 ? 1 : 0) > 0)
                text.Append((char)bytes[index]);
        }

        return index;
    }

    public override int Encode(string text, List<byte> bytes)
    {
        for (int index = 0; index < text.Length;)
        {
            int start = index;
            while (index < text.Length && text[index] >= 0x80)
            {
                if (Utf16Text.Next(text.AsSpan(), ref index) is >= 0xD800 and <= 0xDFFF)
                    return index - 1;
            }

            if (index > start)
            {
                byte[] units = Encoding.BigEndianUnicode.GetBytes(text[start..index]);
                bytes.AddRange(Encoding.ASCII.GetBytes($"+{Convert.ToBase64String(units).TrimEnd('=')}-"));
                continue;
            }

            bytes.Add((byte)text[index]);
            if (text[index++] == '+')
                bytes.Add((byte)'-');
        }

        return text.Length;
    }

    /// <summary>Appends the run that starts at a plus sign, and returns its length, or 0 if it is invalid.</summary>
    private static int ReadShifted(ReadOnlySpan<byte> bytes, StringBuilder text)
    {
        if (bytes.StartsWith("+-"u8))
        {
            text.Append('+');
            return 2;
        }

        int start = text.Length, length = 1, bits = 0, bitCount = 0;
        bool isValid = true, needsLow = false;
        for (int digit; length < bytes.Length && (digit = Alphabet.IndexOf(bytes[length])) >= 0; length++)
        {
            bits = (bits << 6) | digit;
            if ((bitCount += 6) < 16)
                continue;

            bitCount -= 16;
            char unit = (char)(bits >> bitCount);
            bits &= (1 << bitCount) - 1;
            // Python looks for NUL and CR before it decodes, so hidden here they would mean something else to it.
            isValid &= char.IsLowSurrogate(unit) == needsLow && unit is not ('\0' or '\r');
            needsLow = char.IsHighSurrogate(unit);
            text.Append(unit);
        }

        if (isValid && !needsLow && length > 1 && bitCount < 6 && bits == 0)
            return length < bytes.Length && bytes[length] == '-' ? length + 1 : length;

        text.Length = start;
        return 0;
    }
}
