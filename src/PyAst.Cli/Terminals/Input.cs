using System.Text;

namespace PyAst.Cli.Terminals;

/// <summary>The bytes of a file or of standard input, and the name by which errors call it.</summary>
internal readonly record struct Input(string Name, ReadOnlyMemory<byte> Bytes)
{
    public const string StandardPath = "-", StandardName = "<stdin>";

    private const int SmallestBuffer = 1 << 16;

    /// <summary>Whether it came from standard input, so that its name is no file to write to.</summary>
    public bool IsStandard { get; init; }

    public bool IsNotebook => NamesNotebook(Name);

    public static bool NamesNotebook(ReadOnlySpan<char> path) =>
        path.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="IOException">It cannot be read. The message names it and says why.</exception>
    public static Input Read(string path, Streams streams)
    {
        byte[] buffer = [];
        return Read(path, streams, ref buffer);
    }

    /// <summary>Reads into a buffer, which is replaced if it is too small.</summary>
    /// <inheritdoc cref="Read(string, Streams)"/>
    public static Input Read(string path, Streams streams, ref byte[] buffer)
    {
        bool isStandard = path == StandardPath;
        string name = isStandard ? StandardName : path;
        try
        {
            using Stream stream = isStandard
                ? streams.OpenInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
            return new Input(name, ReadToEnd(stream, ref buffer)) { IsStandard = isStandard };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException
            or AstLimitException)
        {
            string reason = Directory.Exists(path) ? "it is a folder, not a file" : Reason(path, error);
            throw new IOException($"cannot read {name}: {reason}", error);
        }
    }

    /// <summary>Why a file could not be read, without .NET's repetition of its full path.</summary>
    public static string Reason(string path, Exception error) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException when path.Contains('\uFFFD') =>
            "its name is not UTF-8; rename it",
        FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file or folder",
        UnauthorizedAccessException => "permission denied",
        _ => error.Message,
    };

    /// <summary>The text of a data file: UTF-8, or UTF-16 with a byte order mark, as PowerShell's > writes.</summary>
    /// <exception cref="InvalidDataException">It is neither.</exception>
    public string ReadUnicode()
    {
        (Encoding Encoding, int Mark) form = Bytes.Span switch
        {
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(bigEndian: false, false, throwOnInvalidBytes: true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(bigEndian: true, false, throwOnInvalidBytes: true), 2),
            var bytes => (new UTF8Encoding(false, throwOnInvalidBytes: true), bytes.StartsWith("\uFEFF"u8) ? 3 : 0),
        };
        try
        {
            return form.Encoding.GetString(Bytes.Span[form.Mark..]);
        }
        catch (DecoderFallbackException error)
        {
            throw new InvalidDataException($"byte {error.Index + form.Mark} is not UTF-8; save it as UTF-8", error);
        }
    }

    private static ReadOnlyMemory<byte> ReadToEnd(Stream stream, ref byte[] buffer)
    {
        // A pipe has no length, and a device claims 0: those are read until they end.
        long length = stream.CanSeek ? stream.Length : 0;
        int limit = new PythonParseOptions().MaxSourceBytes;
        for (int size = 0; Math.Max(size, length) <= limit;)
        {
            long wanted = Math.Max(length, size + 1L);
            if (buffer.Length < wanted)
            {
                byte[] old = buffer;
                buffer = new byte[Math.Clamp(Math.Max(wanted, 2L * old.Length), SmallestBuffer, limit + 1L)];
                old.AsSpan(0, size).CopyTo(buffer);
            }

            int count = stream.Read(buffer, size, buffer.Length - size);
            size += count;
            if (count == 0 || size == length)
                return buffer.AsMemory(0, size);
        }

        throw new AstLimitException($"The file is larger than the limit of {limit >> 20} MB.");
    }
}
