using System.Text;
using PyAst.Documents;
using PyAst.Editing;
using PyAst.Files;

namespace PyAst;

// Reads a file, and turns the edited text into bytes, a diff or a file.
public sealed partial class ParsedSource
{
    private FileOrigin? _file;

    // The patch whose edits the loaded file has now. No other revision has them.
    private SourcePatch? _savedPatch;

    /// <summary>The file as it came, if encoding <see cref="Text"/> might not give it back; else null.</summary>
    private byte[]? OddBytes { get; init; }

    /// <summary>Whether <see cref="Load"/> left the file unread, because of its size.</summary>
    private bool IsUnread { get; init; }

    private FileContent Content => new(Document, OddBytes, IsUnread);

    private FileOrigin Origin => _file ??= OriginAt(null);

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
        ParsedSource source;
        try
        {
            using var file = FileBytes.Read(path, options.MaxSourceBytes);
            source = From(file.Memory.Span, options);
        }
        catch (AstLimitException tooLarge)
        {
            source = new ParsedSource(Document.Refused("", tooLarge, options)) { IsUnread = true };
        }

        source._file = source.OriginAt(path);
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

    /// <summary>Writes <see cref="ToBytes"/> to a file, so that no failure loses its content.</summary>
    /// <remarks>
    /// It keeps its owner, permissions, attributes and links. A new file is open to nobody who cannot read the one that
    /// <see cref="Load"/> read.
    /// </remarks>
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

    internal string Diff(Revision revision, string? path, int context)
    {
        byte[] Utf8(string text) => revision.Edits.Count == 0 ? [] : Encoding.UTF8.GetBytes(Content.Preamble + text);
        return Encoding.UTF8.GetString(Origin.ToDiff(NameFor(path), Utf8(Text), Utf8(revision.Text), context));
    }

    internal byte[] DiffBytes(Revision revision, string? path, int context) => revision.Edits.Count == 0
        ? Origin.ToDiff(NameFor(path), default, default, context)
        : Origin.ToDiff(NameFor(path), Content.Before(), Encode(revision), context);

    internal bool Save(Revision revision, string path, bool overwrite, SourcePatch? patch)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!Origin.IsAt(path))
            return Origin.Save(path, Encode(revision));
        if (IsUnread && revision.Edits.Count == 0)
            return false;

        byte[] bytes = Encode(revision);
        if (!overwrite && _savedPatch is not null && _savedPatch != patch && !Origin.Expected.Span.SequenceEqual(bytes))
        {
            throw new IOException(
                $"'{Path}' was last saved by a SourcePatch whose edits this would undo. "
                + "Load it again, or save with overwrite: true.");
        }

        bool wrote = Origin.Save(path, bytes, overwrite);
        _savedPatch = revision.Edits.Count > 0 ? patch : null;
        return wrote;
    }

    private FileOrigin OriginAt(string? path) => new(path, () => Content.Before());

    private string NameFor(string? path) => path ?? FileName ?? "source.py";
}
