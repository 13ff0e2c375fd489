using System.Text;
using PyAst.Unicode;

namespace PyAst.Decoding;

/// <summary>How a Python file is encoded, as its byte order mark and its coding line say.</summary>
internal sealed class SourceEncoding
{
    private const string Utf8Name = "utf-8", Latin1Name = "iso-8859-1";

    /// <summary>Null for UTF-8.</summary>
    private readonly Codec? _codec;

    private SourceEncoding(string name, Codec? codec, int preambleLength)
    {
        Name = name;
        _codec = codec;
        PreambleLength = preambleLength;
    }

    /// <summary>UTF-8 with no byte order mark: Python's default.</summary>
    public static SourceEncoding Utf8 { get; } = new(Utf8Name, null, 0);

    /// <summary>The name that the file declares, or <c>utf-8</c>.</summary>
    public string Name { get; }

    public bool IsUtf8 => _codec is null;

    /// <summary>The length of the byte order mark: 3 or 0.</summary>
    public int PreambleLength { get; }

    private static SourceEncoding Utf8WithMark { get; } = new(Utf8Name, null, Mark.Length);

    private static ReadOnlySpan<byte> Mark => "\uFEFF"u8;

    /// <summary>Reads the byte order mark and the coding line. The rest of the file is not checked.</summary>
    /// <exception cref="PythonSyntaxException">They disagree, or the codec is not one that we read.</exception>
    public static SourceEncoding Detect(ReadOnlySpan<byte> file, string? fileName)
    {
        SourceEncoding utf8 = file.StartsWith(Mark) ? Utf8WithMark : Utf8;
        ReadOnlySpan<byte> source = file[utf8.PreambleLength..];
        ReadOnlySpan<byte> name = CodingLine.FindName(source, out int start);
        return name.IsEmpty || CodingLine.IsOfFamily(name, "utf-8"u8)
            ? utf8
            : Declared(source, name, start, hasMark: utf8.PreambleLength > 0, fileName);
    }

    /// <summary>The name in a text's coding line, known or not, if a file with that line would not be UTF-8.</summary>
    public static string? OtherThanUtf8In(string text)
    {
        ReadOnlySpan<byte> spelling = CodingLine.FindName(Encoding.UTF8.GetBytes(text), out _);
        string name = Utf8Text.Decode(spelling);
        return spelling.IsEmpty || CodingLine.IsOfFamily(spelling, "utf-8"u8) || IsUtf8Codec(Codecs.Resolve(name))
            ? null
            : name;
    }

    /// <summary>Says why a UTF-8 file that holds a NUL or an invalid byte cannot be read.</summary>
    public static PythonSyntaxError DescribeUnreadable(ReadOnlySpan<byte> file, string? fileName)
    {
        ReadOnlySpan<byte> source = file.StartsWith(Mark) ? file[Mark.Length..] : file;
        return DecodingErrors.ForNul(source, fileName) ?? DecodingErrors.ForInvalidUtf8(source, fileName);
    }

    /// <summary>The text of a whole file, less its byte order mark, with its line ends as they are.</summary>
    /// <exception cref="PythonSyntaxException">The file holds a NUL, or bytes not in this encoding.</exception>
    public string Decode(ReadOnlySpan<byte> file, string? fileName)
    {
        ReadOnlySpan<byte> source = file[PreambleLength..];
        if (source.IndexOf((byte)0) >= 0 || (_codec is null && Utf8Text.ValidLength(source) < source.Length))
            throw new PythonSyntaxException(DescribeUnreadable(file, fileName));
        if (_codec is null)
            return Utf8Text.Decode(source);

        var text = new StringBuilder(source.Length);
        int valid = _codec.Decode(source, text);
        return valid == source.Length
            ? text.ToString()
            : throw new PythonSyntaxException(DecodingErrors.ForInvalidByte(source, valid, text, Name, fileName));
    }

    /// <summary>The bytes of a file that holds <paramref name="text"/>, with the byte order mark if any.</summary>
    /// <exception cref="PythonSyntaxException">This encoding lacks one of the characters.</exception>
    public byte[] Encode(string text)
    {
        var bytes = new List<byte>();
        int held = _codec?.Encode(text, bytes) ?? LengthBeforeLoneSurrogate(text);
        if (held < text.Length)
            throw new PythonSyntaxException(DecodingErrors.ForUnwritable(text, held, Name));

        return IsUtf8 ? Encoding.UTF8.GetBytes(PreambleLength > 0 ? "\uFEFF" + text : text) : [.. bytes];
    }

    private static SourceEncoding Declared(
        ReadOnlySpan<byte> source, ReadOnlySpan<byte> spelling, int start, bool hasMark, string? fileName)
    {
        bool isLatin1 = CodingLine.IsOfFamily(spelling, "latin-1"u8)
            || CodingLine.IsOfFamily(spelling, "iso-8859-1"u8)
            || CodingLine.IsOfFamily(spelling, "iso-latin-1"u8);
        string name = isLatin1 ? Latin1Name : Utf8Text.Decode(spelling);
        if (hasMark)
            throw new PythonSyntaxException(DecodingErrors.ForMarkConflict(source, start, name, fileName));

        string? module = Codecs.Resolve(name);
        if (IsUtf8Codec(module))
            return Utf8;

        return module is not null && Codecs.Load(module) is { } codec
            ? new SourceEncoding(name, codec, 0)
            : throw new PythonSyntaxException(DecodingErrors.ForCodec(source, start, name, module, fileName));
    }

    private static bool IsUtf8Codec(string? module) => module is Codecs.Utf8 or "utf_8_sig";

    private static int LengthBeforeLoneSurrogate(string text)
    {
        int first = text.AsSpan().IndexOfAnyInRange('\uD800', '\uDFFF');
        for (int index = first; first >= 0 && index < text.Length;)
        {
            if (Utf16Text.Next(text.AsSpan(), ref index) is >= 0xD800 and <= 0xDFFF)
                return index - 1;
        }

        return text.Length;
    }
}
