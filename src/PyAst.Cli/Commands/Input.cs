using System.Text;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Commands;

/// <summary>The bytes of a file or of standard input, and the name by which errors call it.</summary>
internal readonly record struct Input(string Name, ReadOnlyMemory<byte> Bytes)
{
    public const string StandardPath = "-", StandardName = "<stdin>";

    /// <exception cref="IOException">It cannot be read. The message names it and says why.</exception>
    public static Input Read(string path, Streams streams)
    {
        string name = path == StandardPath ? StandardName : path;
        try
        {
            using Stream stream = path == StandardPath ? streams.OpenInput() : File.OpenRead(path);
            return new Input(name, ReadToEnd(stream));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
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

    private static ReadOnlyMemory<byte> ReadToEnd(Stream stream)
    {
        int limit = new PythonParseOptions().MaxSourceBytes;
        using var bytes = new MemoryStream(stream.CanSeek && stream.Length <= limit ? (int)stream.Length : 0);
        byte[] chunk = new byte[1 << 16];
        for (int count; (count = stream.Read(chunk)) > 0;)
        {
            if (bytes.Length + count > limit)
                throw new IOException($"it is larger than the limit of {limit >> 20} MB");
            bytes.Write(chunk, 0, count);
        }

        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }
}
