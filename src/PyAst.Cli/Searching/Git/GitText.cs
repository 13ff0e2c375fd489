using System.Text;

namespace PyAst.Cli.Searching.Git;

/// <summary>Git compares bytes, so its patterns and the paths they meet are held with a character for each.</summary>
internal static class GitText
{
    public static string Of(string text) =>
        Ascii.IsValid(text) ? text : Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    /// <summary>A file's bytes. Like git, we take one that cannot be read for an empty one.</summary>
    public static byte[] ReadOrEmpty(string path)
    {
        try
        {
            // A pipe or a device has no length, and might never end.
            var file = new FileInfo(path);
            file = file is { Exists: true, LinkTarget: not null } ? (FileInfo)file.ResolveLinkTarget(true)! : file;
            return file is { Exists: true, Length: > 0 } ? File.ReadAllBytes(path) : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    public static string[] ReadLines(string path, Encoding encoding)
    {
        ReadOnlySpan<byte> bytes = ReadOrEmpty(path), mark = Encoding.UTF8.Preamble;
        string text = encoding.GetString(bytes.StartsWith(mark) ? bytes[mark.Length..] : bytes);

        // The last line may end in half of a CRLF.
        return $"{text}\n".Split(["\r\n", "\n"], StringSplitOptions.RemoveEmptyEntries);
    }
}
