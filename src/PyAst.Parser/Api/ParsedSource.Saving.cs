using PyAst.Decoding;
using PyAst.Documents;
using PyAst.Editing;

namespace PyAst;

// Turns the edited text into bytes, a diff or a file.
public sealed partial class ParsedSource
{
    private const string ByteOrderMark = "\uFEFF";

    private string Preamble => Document.Encoding is { PreambleLength: > 0 } ? ByteOrderMark : "";

    /// <summary>The same as a file: in the encoding that its coding line names, and with a BOM if it had one.</summary>
    /// <returns>With no change, the bytes that were given, even if they do not decode.</returns>
    /// <exception cref="PythonSyntaxException">The encoding lacks one of the text's characters.</exception>
    /// <inheritdoc cref="ToSource" path="/exception"/>
    public byte[] ToBytes() => Encode(Revise());

    /// <summary>The changes as a unified diff, for <c>git apply</c> or <c>patch -p1</c>.</summary>
    /// <param name="path">The name in the diff's header; null for the options' file name, or <c>source.py</c>.</param>
    /// <param name="context">How many unchanged lines to show around each change.</param>
    /// <returns>The diff, or "" if nothing has changed. To apply it, write it in the file's encoding.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The context is negative.</exception>
    /// <inheritdoc cref="ToSource" path="/exception"/>
    public string ToDiff(string? path = null, int context = 3) => Diff(Revise(), path, context);

    internal string Diff(Revision revision, string? path, int context)
    {
        if (context < 0)
            throw new ArgumentOutOfRangeException(nameof(context), context, "The context cannot be negative.");
        string name =
            (path ?? Document.Options.FileName ?? "source.py").Replace(System.IO.Path.DirectorySeparatorChar, '/');
        name = (name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name).TrimStart('/');
        return UnifiedDiff.Write(
            Preamble + Text, Preamble + revision.Text, revision.Edits, Preamble.Length, name, context);
    }

    /// <summary>Writes <see cref="ToBytes"/> to the file that <see cref="Load"/> read.</summary>
    /// <exception cref="InvalidOperationException">The source was not loaded from a file.</exception>
    /// <inheritdoc cref="Save(string)"/>
    public bool Save() =>
        Save(Path ?? throw new InvalidOperationException("This source was not loaded from a file: give Save a path."));

    /// <summary>Writes <see cref="ToBytes"/> to a file in one step. It keeps permissions and follows links.</summary>
    /// <param name="path">The file, which need not exist. After an exception it is as it was.</param>
    /// <returns>False if the file already held these bytes, and so was left alone.</returns>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">It, or its folder, may not be written to.</exception>
    /// <inheritdoc cref="ToBytes" path="/exception"/>
    public bool Save(string path) =>
        !(IsUnread && System.IO.Path.GetFullPath(path) == Path && Revise().Edits.Count == 0) && Write(path, ToBytes());

    internal static bool Write(string path, byte[] bytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
            return false;
        AtomicFile.Write(path, bytes);
        return true;
    }

    internal byte[] Encode(Revision revision)
    {
        if (IsUnread)
            throw new InvalidOperationException($"'{Path}' is over the size limit, and so was not read.");
        if (revision.Edits.Count == 0 && OddBytes is not null)
            return [.. OddBytes];

        // The new text's own coding line decides, since that is how Python will read it.
        byte[] utf8 = SourceEncoding.Utf8.Encode(Preamble + revision.Text);
        var encoding = SourceEncoding.Detect(utf8, Document.Options.FileName);
        return encoding.IsUtf8 ? utf8 : encoding.Encode(revision.Text);
    }
}
