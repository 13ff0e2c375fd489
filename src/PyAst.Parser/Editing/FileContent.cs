using PyAst.Decoding;
using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>A document as the bytes of a file, before and after its edits.</summary>
/// <param name="document">The document.</param>
/// <param name="oddBytes">The file as it came, if encoding the text might not give it back.</param>
/// <param name="isUnread">Whether the file was too large to read.</param>
internal sealed class FileContent(Document document, byte[]? oddBytes, bool isUnread)
{
    public bool IsUnread => isUnread;

    public string Text => document.Text;

    /// <summary>What the file has before its text: a byte order mark, or nothing.</summary>
    public string Preamble => document.Encoding is { PreambleLength: > 0 } ? "\uFEFF" : "";

    public byte[] Before()
    {
        if (isUnread)
        {
            throw new InvalidOperationException(
                $"'{document.Options.FileName}' is over the size limit, and so was not read.");
        }

        return oddBytes is null ? Encode(Text) : [.. oddBytes];
    }

    public byte[] After(Revision revision)
    {
        if (revision.Edits.Count == 0)
            return Before();
        return document.IsUnreadable
            ? throw new InvalidOperationException("The source could not be read, so an edit would lose its content.")
            : Encode(revision.Text);
    }

    private byte[] Encode(string text)
    {
        // The text's own coding line decides, since that is how Python will read it.
        byte[] utf8 = SourceEncoding.Utf8.Encode(Preamble + text);
        var encoding = SourceEncoding.Detect(utf8, document.Options.FileName);
        return encoding.IsUtf8 ? utf8 : encoding.Encode(text);
    }
}
