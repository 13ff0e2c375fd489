using System.Text;
using System.Text.Json;

namespace PyAst.Analysis.Notebooks;

/// <summary>Reads the cells and the language of an nbformat 4 file, and passes over all else.</summary>
internal sealed class NotebookReader
{
    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);

    // Where the JSON starts in the file: after a byte order mark.
    private int _start;
    private double? _version;
    private bool _hasCells;

    public List<StoredCell> Cells { get; } = [];

    public Dialect Dialect { get; private set; } = new(IsPython: true, IsDatabricks: false);

    /// <exception cref="InvalidDataException">It is no such file.</exception>
    public static NotebookReader Read(ReadOnlySpan<byte> file)
    {
        int start = file.StartsWith("\uFEFF"u8) ? 3 : 0;
        ReadOnlySpan<byte> json = file[start..];
        if (json.IsEmpty)
            throw Refuse("it is empty");

        try
        {
            RequireUtf8(json);
            return ReadJson(WithFiniteNumbers(json), start);
        }
        catch (DecoderFallbackException)
        {
            throw Refuse("it is not UTF-8; save it as UTF-8");
        }
        catch (JsonException error)
        {
            throw Refuse($"its JSON is broken on line {error.LineNumber + 1}, at byte {error.BytePositionInLine + 1}");
        }
    }

    private static NotebookReader ReadJson(ReadOnlySpan<byte> json, int start)
    {
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = int.MaxValue });
        var notebook = new NotebookReader { _start = start };
        reader.Read();
        if (reader.TokenType != JsonTokenType.StartObject)
            throw Refuse("it is not a JSON object");

        while (NextMember(ref reader) is { } name)
            notebook.ReadMember(name, ref reader);
        reader.Read();
        return notebook switch
        {
            { _version: null } => throw Refuse("it has no nbformat number"),
            { _version: not 4 } => throw new InvalidDataException(
                FormattableString.Invariant($"This notebook has nbformat {notebook._version}, and only 4 is read. ")
                + "Convert it with 'jupyter nbconvert --to notebook'."),
            { _hasCells: false } => throw Refuse("it has no list of cells"),
            _ => notebook,
        };
    }

    private static void RequireUtf8(ReadOnlySpan<byte> json)
    {
#if NET
        StrictUtf8.GetCharCount(json);
#else
        StrictUtf8.GetCharCount(json.ToArray());
#endif
    }

    /// <summary>Python's JSON may have NaN and Infinity. Digits of the same length keep every offset.</summary>
    private static ReadOnlySpan<byte> WithFiniteNumbers(ReadOnlySpan<byte> json)
    {
        if (json.IndexOf("NaN"u8) < 0 && json.IndexOf("Infinity"u8) < 0)
            return json;

        // Any large picture has NaN in its text, so the copy waits for one that is a number.
        byte[]? copy = null;
        bool isInString = false;
        for (int at = 0; at < json.Length; at++)
        {
            int skipped = json[at..].IndexOfAny(isInString ? "\"\\"u8 : "\"NI"u8);
            if (skipped < 0)
                break;

            ReadOnlySpan<byte> rest = json[(at += skipped)..];
            isInString ^= rest[0] == '"';
            at += rest[0] == '\\' ? 1 : 0;
            if ((rest.StartsWith("NaN"u8) ? 3 : rest.StartsWith("Infinity"u8) ? 8 : 0) is > 0 and int length)
                (copy ??= json.ToArray()).AsSpan(at, length).Fill((byte)'9');
        }

        return copy is null ? json : copy;
    }

    /// <summary>Moves to the value of an object's next member, and gives its name; null at the object's end.</summary>
    private static string? NextMember(ref Utf8JsonReader reader)
    {
        reader.Read();
        if (reader.TokenType != JsonTokenType.PropertyName)
            return null;

        string name = ReadString(ref reader);
        reader.Read();
        return name;
    }

    /// <summary>Passes over a value, and gives the string that some names lead to in it, if they do.</summary>
    private static string? Find(ref Utf8JsonReader reader, params ReadOnlySpan<string> path)
    {
        string? found = path.IsEmpty && reader.TokenType == JsonTokenType.String ? ReadString(ref reader) : null;
        if (path.IsEmpty || reader.TokenType != JsonTokenType.StartObject)
        {
            reader.Skip();
            return found;
        }

        while (NextMember(ref reader) is { } name)
        {
            if (name == path[0])
                found = Find(ref reader, path[1..]);
            else
                reader.Skip();
        }

        return found;
    }

    private static Dialect ReadDialect(Utf8JsonReader metadata)
    {
        const string Databricks = "application/vnd.databricks.v1+notebook";
        bool isDatabricks = false;
        for (Utf8JsonReader reader = metadata;
            metadata.TokenType == JsonTokenType.StartObject && NextMember(ref reader) is { } name;
            reader.Skip())
        {
            isDatabricks |= name == Databricks;
        }

        string? language = Peek(metadata, Databricks, "language")
            ?? Peek(metadata, "kernelspec", "language") ?? Peek(metadata, "language_info", "name");
        bool isPython = language is null && Peek(metadata, "kernelspec", "name") is { } kernel
            ? !Kernels.IsOfAnotherLanguage(kernel)
            : Kernels.IsPython(language);
        return new Dialect(isPython, isDatabricks);

        static string? Peek(Utf8JsonReader copy, params ReadOnlySpan<string> path) =>
            Find(ref copy, path) is { Length: > 0 } found ? found : null;
    }

    private static string ReadString(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Refuse($"the string at byte {reader.TokenStartIndex + 1} has half of a surrogate pair");
        }
    }

    private static InvalidDataException Refuse(string reason) => new($"This is not a notebook: {reason}.");

    private void ReadMember(string name, ref Utf8JsonReader reader)
    {
        if (name == "nbformat" && reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out double version))
        {
            _version = version;
        }
        else if (name == "cells" && reader.TokenType == JsonTokenType.StartArray)
        {
            _hasCells = true;
            Cells.Clear();
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                Cells.Add(ReadCell(ref reader));
        }
        else if (name == "metadata")
        {
            Dialect = ReadDialect(reader);
            reader.Skip();
        }
        else
        {
            reader.Skip();
        }
    }

    private StoredCell ReadCell(ref Utf8JsonReader reader)
    {
        string? type = null, language = null;
        StoredCell? cell = null;
        bool isObject = reader.TokenType == JsonTokenType.StartObject;
        while (isObject && NextMember(ref reader) is { } name)
        {
            if (name == "cell_type")
                type = Find(ref reader);
            else if (name == "metadata")
                language = Find(ref reader, "vscode", "languageId");
            else if (name == "source")
                cell = ReadSource(ref reader);
            else
                reader.Skip();
        }

        return type is null || cell is null
            ? throw Refuse($"cell {Cells.Count + 1} has no {(type is null ? "cell_type" : "source")}")
            : cell with { Type = type, Language = language };
    }

    private StoredCell ReadSource(ref Utf8JsonReader reader)
    {
        int start = StartOf(reader);
        List<(string, Range)> strings = [];
        bool isList = reader.TokenType == JsonTokenType.StartArray;
        while (isList ? reader.Read() && reader.TokenType != JsonTokenType.EndArray : strings.Count == 0)
        {
            if (reader.TokenType != JsonTokenType.String)
                throw Refuse($"the source of cell {Cells.Count + 1} is neither a string nor a list of strings");
            strings.Add((ReadString(ref reader), StartOf(reader)..EndOf(reader)));
        }

        return new StoredCell("", null, start..EndOf(reader), strings);
    }

    private int StartOf(in Utf8JsonReader reader) => _start + (int)reader.TokenStartIndex;

    private int EndOf(in Utf8JsonReader reader) => _start + (int)reader.BytesConsumed;
}
