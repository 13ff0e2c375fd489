using PyAst.Decoding;

namespace PyAst.Editing.Saving;

/// <summary>Replaces a file so that a reader, or a crash, finds all of the old content or all of the new.</summary>
internal static class AtomicFile
{
    /// <summary>Keeps two threads from both finding a file unchanged, and then both replacing it.</summary>
    private static readonly object Turn = new();

    /// <param name="path">The file, or a link to it.</param>
    /// <param name="content">What it is to hold.</param>
    /// <param name="check">Is given the file's path, and throws if it must not be replaced.</param>
    /// <returns>False if it held that already.</returns>
    public static bool Write(string path, byte[] content, Action<string>? check = null)
    {
        string target = RealPath.TargetOf(path);
        if (Directory.Exists(target))
            throw NotRegular(target);
        if (Holds(target, content))
            return false;

        if (File.Exists(target))
            RequireWritable(target, check);
        else
            check?.Invoke(target);

        using var staged = new StagedFile(target);
        staged.Write(content);
        lock (Turn)
        {
            // Again, since waiting for the disk takes long enough for someone else to save.
            check?.Invoke(target);
            staged.Commit(File.Replace);
        }

        return true;
    }

    public static bool Holds(string path, byte[] content)
    {
        if (new FileInfo(path) is not { Exists: true } file || file.Length != content.Length)
            return false;

        // A pipe or a device has no length either, and reading one might never end.
        if (content.Length == 0)
            return true;

        using var held = new FileBytes();
        try
        {
            held.Read(path, content.Length);
            return held.Span.SequenceEqual(content);
        }
        catch (AstLimitException)
        {
            return false;
        }
    }

    /// <summary>A rename asks only the folder's permission, and would replace a device as readily as a file.</summary>
    private static void RequireWritable(string target, Action<string>? check)
    {
        using FileStream stream = Open(target);
        if (!stream.CanSeek)
            throw NotRegular(target);
        check?.Invoke(target);
        try
        {
            // .NET does not tell a file's type. A device seems to be an empty file, but cannot be truncated.
            if (stream.Length == 0)
                stream.SetLength(0);
        }
        catch (IOException error)
        {
            throw NotRegular(target, error);
        }
    }

    private static FileStream Open(string target)
    {
        try
        {
            // Opened for writing alone, a pipe would wait for a reader.
            return new FileStream(
                target, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, 1);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException($"'{target}' may not be written to.", error);
        }
    }

    private static IOException NotRegular(string target, Exception? cause = null) =>
        new($"'{target}' is not a regular file.", cause);
}
