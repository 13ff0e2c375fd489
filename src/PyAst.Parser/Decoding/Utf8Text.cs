using System.Text;

namespace PyAst.Decoding;

/// <summary>Reads UTF-8 that may be invalid.</summary>
internal static class Utf8Text
{
    /// <summary>The text of the bytes, with U+FFFD for each invalid sequence.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
#if NET
        Encoding.UTF8.GetString(bytes);
#else
        Encoding.UTF8.GetString(bytes.ToArray());
#endif

    /// <summary>How many bytes come before the first invalid sequence.</summary>
    public static int ValidLength(ReadOnlySpan<byte> bytes)
    {
#if NET
        if (System.Text.Unicode.Utf8.IsValid(bytes))
            return bytes.Length;
#endif
        int index = 0;
        for (int length = 1; length > 0 && index < bytes.Length; index += length)
            length = SequenceLength(bytes[index..]);
        return index;
    }

    /// <summary>Reads one code point of valid UTF-8.</summary>
    public static int Next(ReadOnlySpan<byte> text, ref int index)
    {
        int first = text[index++];
        int more = first < 0x80 ? 0 : first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
        int codePoint = more == 0 ? first : first & (0x3F >> more);
        for (; more > 0; more--)
            codePoint = (codePoint << 6) | (text[index++] & 0x3F);
        return codePoint;
    }

    // Table 3-7 of the Unicode Standard: no overlong form, no surrogate, nothing past U+10FFFF.
    private static int SequenceLength(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [< 0x80, ..] => 1,
        [0xE0, < 0xA0, ..] or [0xED, > 0x9F, ..] or [0xF0, < 0x90, ..] or [0xF4, > 0x8F, ..] => 0,
        [>= 0xC2 and <= 0xDF, >= 0x80 and <= 0xBF, ..] => 2,
        [>= 0xE0 and <= 0xEF, >= 0x80 and <= 0xBF, >= 0x80 and <= 0xBF, ..] => 3,
        [>= 0xF0 and <= 0xF4, >= 0x80 and <= 0xBF, >= 0x80 and <= 0xBF, >= 0x80 and <= 0xBF, ..] => 4,
        _ => 0,
    };
}
