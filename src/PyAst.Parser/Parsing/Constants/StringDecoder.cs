using System.Text;
using PyAst.Tokenizing;
using PyAst.Unicode;

namespace PyAst.Parsing.Constants;

/// <summary>What is wrong with an escape, and its offset in the literal's content.</summary>
internal readonly record struct EscapeProblem(string Message, int Offset, bool IsError);

/// <summary>Builds the value of a string or bytes literal, or of several side by side.</summary>
internal sealed class StringDecoder
{
    private const int Nothing = -1;

    /// <summary>Where a low surrogate from an escape follows a high one. In Python they stay two characters.</summary>
    private readonly List<int> _splitPairs = [];

    // Bytes are kept one to a char, so that both kinds of literal share the code.
    private char[] _chars = new char[256];
    private int _length;

    public int Capacity => _chars.Length;

    public void Clear()
    {
        _length = 0;
        _splitPairs.Clear();
    }

    public void AppendVerbatim(byte[] text, int start, int end)
    {
        Reserve(end - start);
        _length += Encoding.UTF8.GetChars(text, start, end - start, _chars, _length);
    }

    /// <summary>Appends content with its escapes read, and gives the first error, or else the first warning.</summary>
    /// <param name="text">The source.</param>
    /// <param name="start">Where the content starts.</param>
    /// <param name="end">Where it ends.</param>
    /// <param name="isBytes">Whether the literal is bytes, which knows no Unicode escapes.</param>
    public EscapeProblem? AppendUnescaped(byte[] text, int start, int end, bool isBytes)
    {
        ReadOnlySpan<byte> content = text.AsSpan(start, end - start);
        EscapeProblem? warning = null;
        int offset = 0;
        while (content[offset..].IndexOf((byte)'\\') is >= 0 and int run && offset + run + 1 < content.Length)
        {
            int backslash = offset + run;
            AppendVerbatim(text, start + offset, start + backslash);
            offset = backslash + 2;
            int character = ReadEscape(content, ref offset, isBytes, out string? error);
            if (error is not null)
                return new(Describe(error, content, backslash, offset, isBytes), backslash, IsError: true);

            if (offset == backslash + 1)
            {
                if (content[offset] < 0x80)
                    warning ??= new EscapeProblem(EscapeWarnings.Unknown((char)content[offset]), backslash, false);
            }
            else if (character > byte.MaxValue && Scan.IsDigit(content[backslash + 1]))
            {
                warning ??= new EscapeProblem(
                    EscapeWarnings.OctalTooLarge(Convert.ToString(character, 8)), backslash, false);
            }

            if (character != Nothing)
                Append(isBytes ? character & byte.MaxValue : character);
        }

        AppendVerbatim(text, start + offset, end);
        return warning;
    }

    public PyStr ToStr()
    {
        if (_splitPairs.Count == 0)
            return new PyStr(new string(_chars, 0, _length));

        var parts = new PyStr[_splitPairs.Count + 1];
        for (int index = 0, start = 0; index < parts.Length; index++)
        {
            int end = index < _splitPairs.Count ? _splitPairs[index] : _length;
            parts[index] = new PyStr(new string(_chars, start, end - start));
            start = end;
        }

        return PyStr.Concat(parts);
    }

    public PyBytes ToBytes()
    {
        Span<byte> bytes = _length <= 512 ? stackalloc byte[_length] : new byte[_length];
        for (int index = 0; index < bytes.Length; index++)
            bytes[index] = (byte)_chars[index];
        return new PyBytes(bytes);
    }

    /// <summary>
    /// Reads the escape whose letter is just before <paramref name="offset"/>. An unknown one is a backslash.
    /// </summary>
    private static int ReadEscape(ReadOnlySpan<byte> content, ref int offset, bool isBytes, out string? error)
    {
        error = null;
        char letter = (char)content[offset - 1];
        switch (letter)
        {
            case '\n':
                return Nothing;
            case '\\' or '\'' or '"':
                return letter;
            case 'a' or 'b' or 't' or 'n' or 'v' or 'f' or 'r':
                return '\a' + "abtnvfr".IndexOf(letter);
            case >= '0' and <= '7':
                int value = letter - '0';
                for (int end = Math.Min(offset + 2, content.Length); offset < end && Digits.Value(content[offset]) < 8;)
                    value = (value * 8) + (content[offset++] - '0');
                return value;
            case 'x':
                return ReadHex(content, ref offset, @"\xXX", out error);
            case 'u' when !isBytes:
                return ReadHex(content, ref offset, @"\uXXXX", out error);
            case 'U' when !isBytes:
                return ReadHex(content, ref offset, @"\UXXXXXXXX", out error);
            case 'N' when !isBytes:
                return ReadNamed(content, ref offset, out error);
            default:
                offset--;
                return '\\';
        }
    }

    private static int ReadHex(ReadOnlySpan<byte> content, ref int offset, string form, out string? error)
    {
        long value = 0;
        int end = offset + form.Length - 2;
        for (; offset < end && offset < content.Length && Digits.Value(content[offset]) < 16; offset++)
            value = (value * 16) + Digits.Value(content[offset]);
        error = offset < end ? $"truncated {form} escape" : value > 0x10FFFF ? "illegal Unicode character" : null;
        return (int)value;
    }

    private static int ReadNamed(ReadOnlySpan<byte> content, ref int offset, out string? error)
    {
        error = @"malformed \N character escape";
        if (offset == content.Length || content[offset] != '{')
            return Nothing;
        int name = offset + 1, length = content[name..].IndexOf((byte)'}');
        offset = length < 0 ? content.Length : length == 0 ? name : name + length + 1;
        if (length <= 0)
            return Nothing;
        error = CharacterNames.TryLookup(content.Slice(name, length), out int character)
            ? null
            : "unknown Unicode character name";
        return character;
    }

    private static string Describe(string error, ReadOnlySpan<byte> content, int start, int end, bool isBytes) =>
        isBytes
        ? $@"(value error) invalid \x escape at position {start}"
        : "(unicode error) 'unicodeescape' codec can't decode bytes in position "
            + $"{LengthAsAscii(content[..start])}-{LengthAsAscii(content[..end]) - 1}: {error}";

    /// <summary>
    /// CPython counts positions after it has spelled out every character that is not ASCII as an escape.
    /// </summary>
    private static long LengthAsAscii(ReadOnlySpan<byte> content)
    {
        long length = 0;
        bool escaped = false;
        foreach (byte b in content)
        {
            length += b < 0x80 ? 1 : b < 0xC0 ? 0 : @"\U00000000".Length + (escaped ? "u005c".Length : 0);
            escaped = b == '\\' && !escaped;
        }

        return length;
    }

    private void Append(int character)
    {
        Reserve(2);
        if (character > char.MaxValue)
        {
            _chars[_length++] = (char)(0xD7C0 + (character >> 10));
            character = 0xDC00 + (character & 0x3FF);
        }
        else if (char.IsLowSurrogate((char)character) && _length > 0 && char.IsHighSurrogate(_chars[_length - 1]))
        {
            _splitPairs.Add(_length);
        }

        _chars[_length++] = (char)character;
    }

    private void Reserve(int more)
    {
        if (_chars.Length - _length < more)
            Array.Resize(
                ref _chars, (int)Math.Min(Math.Max(2L * _chars.Length, (long)_length + more), int.MaxValue - 64));
    }
}
