namespace PyAst.Decoding;

/// <summary>Finds the encoding that a file declares in a comment (PEP 263).</summary>
internal static class CodingLine
{
    /// <summary>Looks on the first line, and on the second if the first holds no code.</summary>
    /// <param name="source">The file, less its byte order mark.</param>
    /// <param name="start">The index of the name.</param>
    /// <returns>The name, or an empty span if none is declared.</returns>
    public static ReadOnlySpan<byte> FindName(ReadOnlySpan<byte> source, out int start)
    {
        start = 0;
        for (int lineno = 1; lineno <= 2; lineno++)
        {
            while (start < source.Length && source[start] is (byte)' ' or (byte)'\t' or (byte)'\f')
                start++;
            if (start == source.Length || source[start] is not ((byte)'#' or (byte)'\r' or (byte)'\n'))
                break;

            int length = source[start..].IndexOfAny((byte)'\r', (byte)'\n');
            int end = length < 0 ? source.Length : start + length;
            ReadOnlySpan<byte> name = FindInComment(source[..end], ref start);
            if (!name.IsEmpty || length < 0)
                return name;

            start = end + (source[end..].StartsWith("\r\n"u8) ? 2 : 1);
        }

        return default;
    }

    /// <summary>Whether a name is <paramref name="family"/>, alone or with a suffix such as <c>-unix</c>.</summary>
    public static bool IsOfFamily(ReadOnlySpan<byte> name, ReadOnlySpan<byte> family)
    {
        if (name.Length < family.Length)
            return false;

        for (int i = 0; i < family.Length; i++)
        {
            if (Fold(name[i]) != family[i])
                return false;
        }

        return name.Length == family.Length || Fold(name[family.Length]) == '-';
    }

    // Of the characters in a name, only letters are changed by the bit that makes lower case.
    private static int Fold(byte character) => character == '_' ? '-' : character | 0x20;

    private static ReadOnlySpan<byte> FindInComment(ReadOnlySpan<byte> text, scoped ref int start)
    {
        ReadOnlySpan<byte> keyword = "coding"u8;
        for (int found; (found = text[start..].IndexOf(keyword)) >= 0;)
        {
            start += found + keyword.Length;
            if (start == text.Length || text[start] is not ((byte)':' or (byte)'='))
                continue;

            do
                start++;
            while (start < text.Length && text[start] is (byte)' ' or (byte)'\t');

            int end = start;
            while (end < text.Length && IsNameByte(text[end]))
                end++;
            if (end > start)
                return text[start..end];
        }

        return default;
    }

    private static bool IsNameByte(byte character) =>
        (char)character is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '-' or '_' or '.';
}
