using PyAst.Decoding;
using PyAst.Documents;
using PyAst.Editing;
using PyAst.Editing.Saving;

namespace PyAst;

// Reads a file, and turns the edited text into bytes, a diff or a file.
public sealed partial class ParsedSource
{
    private LoadedFile? _file;

    /// <summary>The file as it came, if encoding <see cref="Text"/> might not give it back; else null.</summary>
    private byte[]? OddBytes { get; init; }

    /// <summary>Whether <see cref="Load"/> left the file unread, because of its size.</summary>
    private bool IsUnread { get; init; }

    private FileContent Content => new(Document, OddBytes, IsUnread);

    /// <summary>Reads and parses a file, valid or not. <see cref="Save()"/> writes it back.</summary>
    /// <remarks>A file over the size limit is not read: it has that one error, and no text.</remarks>
    /// <param name="path">The file. Errors and diffs name it, unless the options have a file name.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">It may not be read.</exception>
    /// <inheritdoc cref="From(string, PythonParseOptions?)" path="/exception"/>
    public static ParsedSource Load(string path, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options = Checked(options).Copy();
        options.FileName ??= path;
        using var file = new FileBytes();
        ParsedSource source;
        try
        {
            file.Read(path, options.MaxSourceBytes);
            source = From(file.Span, options);
        }
        catch (AstLimitException tooLarge)
        {
            source = new ParsedSource(Document.Refused("", tooLarge, options)) { IsUnread = true };
        }

        source._file = new LoadedFile(path, source.Content);
        return source;
    }

    /// <summary>The same as a file: in the encoding that its coding line names, and with a BOM if it had one.</summary>
    /// <returns>With no change, the bytes that were given, even if they do not decode.</returns>
    /// <exception cref="PythonSyntaxException">The encoding lacks one of the text's characters.</exception>
    /// <inheritdoc cref="ToSource" path="/exception"/>
    public byte[] ToBytes() => Encode(Revise());

    /// <summary>The changes as a unified diff, to show. <see cref="ToDiffBytes"/> gives one to apply.</summary>
    /// <param name="path">
    /// The name in the diff's header; null for <see cref="FileName"/>, or <c>source.py</c>. An absolute path, or one
    /// with <c>..</c>, is named from the current folder if it lies below that, and else from its Git work tree.
    /// </param>
    /// <param name="context">How many unchanged lines to show around each change.</param>
    /// <returns>The diff, or "" if nothing has changed.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The context is negative.</exception>
    /// <inheritdoc cref="ToSource" path="/exception"/>
    public string ToDiff(string? path = null, int context = 3) => Diff(Revise(), path, context);

    /// <summary>The changes as a diff in the file's encoding, for <c>git apply</c> or <c>patch -p1</c>.</summary>
    /// <returns>A diff that turns the file into <see cref="ToBytes"/>. It is empty if nothing has changed.</returns>
    /// <exception cref="PythonSyntaxException">The encoding lacks one of the text's characters.</exception>
    /// <inheritdoc cref="ToDiff"/>
    public byte[] ToDiffBytes(string? path = null, int context = 3) => DiffBytes(Revise(), path, context);

    /// <summary>Writes <see cref="ToBytes"/> to the file that <see cref="Load"/> read.</summary>
    /// <exception cref="InvalidOperationException">The source was not loaded from a file.</exception>
    /// <inheritdoc cref="Save(string)"/>
    public bool Save() => Save(overwrite: false);

    /// <param name="overwrite">Whether to write even if the file has changed or gone since it was loaded.</param>
    /// <inheritdoc cref="Save()"/>
    public bool Save(bool overwrite) => Save(
        Path ?? throw new InvalidOperationException("This source was not loaded from a file: give Save a path."),
        overwrite);

    /// <summary>Writes <see cref="ToBytes"/> to a file in one step. It keeps permissions and follows links.</summary>
    /// <remarks>The owner, extended attributes and other hard links are not kept.</remarks>
    /// <param name="path">The file, which need not exist. After an exception it is as it was.</param>
    /// <returns>False if the file already held these bytes, and so was left alone.</returns>
    /// <exception cref="IOException">
    /// It is the file that <see cref="Load"/> read, and has changed or gone since it was loaded or last saved. Or it is
    /// not a regular file, or cannot be written, as when the disk is full.
    /// </exception>
    /// <exception cref="UnauthorizedAccessException">It, or its folder, may not be written to.</exception>
    /// <inheritdoc cref="ToBytes" path="/exception"/>
    public bool Save(string path) => Save(path, overwrite: false);

    /// <param name="path">The file, which need not exist. After an exception it is as it was.</param>
    /// <param name="overwrite">Whether to write even if the file has changed or gone since it was loaded.</param>
    /// <inheritdoc cref="Save(string)"/>
    public bool Save(string path, bool overwrite) => Save(Revise(), path, overwrite, patch: null);

    internal byte[] Encode(Revision revision) => Content.After(revision);

    internal string Diff(Revision revision, string? path, int context) =>
        StartDiff(path, context).OfText(Content, revision);

    internal byte[] DiffBytes(Revision revision, string? path, int context) =>
        StartDiff(path, context).OfBytes(Content, revision);

    internal bool Save(Revision revision, string path, bool overwrite, SourcePatch? patch)
    {
        ArgumentNullException.ThrowIfNull(path);
        return _file is not null && _file.IsAt(path)
            ? _file.Save(revision, path, overwrite, patch)
            : AtomicFile.Write(path, Encode(revision));
    }

    private UnifiedDiff StartDiff(string? path, int context) =>
        new(DiffName.Of(path ?? FileName ?? "source.py", _file), context);
}
