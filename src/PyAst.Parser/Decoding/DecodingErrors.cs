using System.Text;
using PyAst.Text;
using PyAst.Unicode;

namespace PyAst.Decoding;

/// <summary>Says why a file cannot be read, and what to do about it.</summary>
/// <remarks>
/// Where CPython's error has a position, the message and position are CPython's, and the cure is the hint. Where it
/// has none, we give one, and the message holds the cure.
/// </remarks>
internal static class DecodingErrors
{
    private const string HasNul = "source code string cannot contain null bytes";
    private const int SniffedBytes = 1024;

    /// <summary>The error for a file that holds a NUL, or null if it holds none.</summary>
    public static PythonSyntaxError? ForNul(ReadOnlySpan<byte> source, string? fileName)
    {
        int nul = source.IndexOf((byte)0);
        if (nul < 0)
            return null;

        string? cause = WideEncodingOf(source) is { } wide
            ? $"the file is {wide}, which Python cannot read; save it as UTF-8"
            : LooksBinary(source) ? "this is a binary file, not Python source; pass the .py file instead" : null;
        return cause is null
            ? Place.InUtf8(source, nul).Error($"{HasNul}: remove the NUL, or write it as \\0 in a string", fileName)
            : new PythonSyntaxError(PythonErrorKind.Syntax, $"{HasNul}: {cause}", fileName, 0, 0, 0, 0, null, default);
    }

    public static PythonSyntaxError ForInvalidUtf8(ReadOnlySpan<byte> source, string? fileName)
    {
        int index = Utf8Text.ValidLength(source);
        var place = Place.InUtf8(source, index);
        string message = $"Non-UTF-8 code starting with '\\x{source[index]:x2}' on line {place.Lineno}, "
            + "but no encoding declared; see https://peps.python.org/pep-0263/ for details";
        string hint = WideEncodingOf(source) is { } wide ? $"the file is {wide}; save it as UTF-8"
            : LooksBinary(source) ? "this looks like a binary file, not Python source; pass the .py file instead"
            : "save the file as UTF-8, or name its encoding on the first line: '# coding: cp1252' for Windows-1252";
        return place.Error(message, fileName, length: 0, hint);
    }

    public static PythonSyntaxError ForMarkConflict(ReadOnlySpan<byte> source, int start, string name, string? fileName)
    {
        var place = Place.InUtf8(source, start);
        return new PythonSyntaxError(
            PythonErrorKind.Syntax,
            $"encoding problem: {name} with BOM",
            fileName,
            place.Lineno,
            offset: 0,
            place.Lineno,
            endOffset: Utf16Text.Count(place.Line.AsSpan()),
            place.Line,
            new SourceSpan(place.LineStart, place.Line.Length),
            "the file starts with a UTF-8 byte order mark, so its coding line must say 'utf-8' or be removed");
    }

    /// <summary>The error for a codec that Python lacks (<paramref name="module"/> is null), or that we do.</summary>
    public static PythonSyntaxError ForCodec(
        ReadOnlySpan<byte> source, int start, string name, string? module, string? fileName)
    {
        string message = module is null
            ? $"unknown encoding: {name}; correct the coding line, or remove it if the file is UTF-8"
            : $"unsupported encoding: {name}; save the file as UTF-8 and remove the coding line";
        return Place.InUtf8(source, start).Error(message, fileName, name.Length);
    }

    public static PythonSyntaxError ForInvalidByte(
        ReadOnlySpan<byte> source, int index, StringBuilder before, string name, string? fileName)
    {
        string message = $"'{name}' codec can't decode byte 0x{source[index]:x2} in position {index}: "
            + "name the file's real encoding in its coding line, or save it as UTF-8 and remove that line";
        return Place.In($"{before}\uFFFD", before.Length).Error(message, fileName);
    }

    public static PythonSyntaxError ForUnwritable(string text, int index, string name)
    {
        var place = Place.In(text, index);
        int end = index, character = Utf16Text.Next(text.AsSpan(), ref end);
        string message = $"'{name}' codec can't encode character U+{character:X4} on line {place.Lineno}: "
            + "write it as an escape, or use an encoding that has it";
        return place.Error(message, fileName: null, length: end - index);
    }

    /// <summary>Recognises UTF-16 and UTF-32 by their mark, or by where the NULs of ASCII text would fall.</summary>
    private static string? WideEncodingOf(ReadOnlySpan<byte> source) => source switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..] => "UTF-32",
        [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] => "UTF-16",
        [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] or [0, 0, 0, > 0, 0, 0, 0, > 0, ..] => "UTF-32",
        [> 0, 0, > 0, 0, ..] or [0, > 0, 0, > 0, ..] => "UTF-16",
        _ => null,
    };

    private static bool LooksBinary(ReadOnlySpan<byte> source)
    {
        ReadOnlySpan<byte> head = source[..Math.Min(source.Length, SniffedBytes)];
        int controls = 0;
        foreach (byte each in head)
            controls += each is < (byte)'\t' or (> (byte)'\r' and < (byte)' ') ? 1 : 0;

        // Random bytes hold one control character in ten. Text has a stray few at most.
        return controls > 2 && controls * 20 > head.Length;
    }

    private readonly record struct Place(int Lineno, string Line, int LineStart, int Index)
    {
        public static Place InUtf8(ReadOnlySpan<byte> source, int index)
        {
            int restOfLine = source[index..].IndexOfAny((byte)'\r', (byte)'\n');
            string before = Utf8Text.Decode(source[..index]);
            string after = Utf8Text.Decode(restOfLine < 0 ? source[index..] : source.Slice(index, restOfLine));
            return In(before + after, before.Length);
        }

        public static Place In(string text, int index)
        {
            var lines = new SourceLines(text);
            int lineno = lines.LineOf(index);
            return new Place(lineno, lines.TextOf(lineno), lines.StartOf(lineno), index);
        }

        public PythonSyntaxError Error(string message, string? fileName, int length = 1, string? hint = null)
        {
            int column = Index - LineStart;
            int offset = Utf16Text.Count(Line.AsSpan(0, column)) + 1;
            int endOffset = offset + Utf16Text.Count(Line.AsSpan(column, length));
            var span = new SourceSpan(Index, Math.Max(length, 1));
            return new(PythonErrorKind.Syntax, message, fileName, Lineno, offset, Lineno, endOffset, Line, span, hint);
        }
    }
}
