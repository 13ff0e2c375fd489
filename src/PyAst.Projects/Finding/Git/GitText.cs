using System.Text;
using PyAst.Files;

namespace PyAst.Projects.Finding.Git;

/// <summary>Git compares bytes, so its patterns and the paths they meet are held with a character for each.</summary>
internal static class GitText
{
    public static string Of(string text) => Encoding.UTF8.GetByteCount(text) == text.Length
        ? text
        : Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    /// <summary>A file's bytes. Like git, we take one that cannot be read for an empty one.</summary>
    public static byte[] ReadOrEmpty(string path)
    {
        try
        {
            // A pipe or a device has no length, and might never end.
            return File.Exists(path) && FileStatus.Of(RealPath.Of(path)) is { Type: FileType.File, Length: > 0 }
                ? File.ReadAllBytes(path)
                : [];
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
