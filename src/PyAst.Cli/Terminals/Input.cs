using System.Text;
using PyAst.Analysis;
using PyAst.Files;
using PyAst.Projects;

namespace PyAst.Cli.Terminals;

/// <summary>The bytes of a file or of standard input, and the name by which errors call it.</summary>
internal readonly record struct Input(string Name, ReadOnlyMemory<byte> Bytes)
{
    public const string StandardPath = "-", StandardName = "<stdin>";

    private static readonly int SizeLimit = new PythonParseOptions().MaxSourceBytes;

    /// <summary>Whether it came from standard input, so that its name is no file to write to.</summary>
    public bool IsStandard { get; init; }

    /// <summary>Whether it is a link out of the searched folders, which must not be changed.</summary>
    public bool LeadsOutside { get; init; }

    /// <summary>The owner of the bytes, if they are only lent.</summary>
    public FileBytes? Lender { get; private init; }

    public FileKind Kind => SourceFile.KindOf(Name);

    public bool IsNotebook => Kind == FileKind.Notebook;

    /// <exception cref="IOException">It cannot be read. The message names it and says why.</exception>
    public static Input Read(string path, Streams streams)
    {
        bool isStandard = path == StandardPath;
        string name = isStandard ? StandardName : path;
        try
        {
            using Stream? input = isStandard ? streams.OpenInput() : null;
            FileBytes file = input is null ? FileBytes.Read(path, SizeLimit) : FileBytes.Read(input, SizeLimit);
            return new Input(name, file.Memory) { IsStandard = isStandard, Lender = file };
        }
        catch (AstLimitException)
        {
            var refusal = new AstLimitException($"The file is larger than the limit of {SizeLimit >> 20} MB.");
            throw new IOException($"cannot read {name}: {refusal.Message}", refusal);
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
}
