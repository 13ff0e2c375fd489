using System.Runtime.InteropServices;
using System.Text;

namespace PyAst.Editing;

/// <summary>Replaces a file so that a reader, or a crash, finds all of the old content or all of the new.</summary>
internal static class AtomicFile
{
    /// <summary>At least <c>PATH_MAX</c> on every Unix.</summary>
    private const int MaxPathBytes = 4096;

    public static void Write(string path, byte[] content)
    {
        string target = FollowLinks(Path.GetFullPath(path));
        string temporary = Path.Combine(Path.GetDirectoryName(target) ?? "", $".pyast-{Guid.NewGuid():N}.tmp");
        bool exists = File.Exists(target);
        try
        {
            // A copy has the file's permissions from the start, on every platform and framework.
            if (exists)
                File.Copy(target, temporary);
            FileMode mode = exists ? FileMode.Truncate : FileMode.CreateNew;
            using (var stream = new FileStream(temporary, mode, FileAccess.Write))
            {
                stream.Write(content, 0, content.Length);
                stream.Flush(flushToDisk: true);
            }

            if (exists)
                File.Replace(temporary, target, destinationBackupFileName: null);
            else
                File.Move(temporary, target);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException($"'{target}' or its folder cannot be written to.", error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.SetAttributes(temporary, FileAttributes.Normal);
                File.Delete(temporary);
            }
        }
    }

    private static string FollowLinks(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists || (file.Attributes & FileAttributes.ReparsePoint) == 0)
            return path;
        if (RuntimeInformation.IsOSPlatform(OSPlatform.Windows))
        {
#if NET
            return file.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? path;
#else
            throw new IOException($"'{path}' is a link, which this framework cannot follow. Save to its target.");
#endif
        }

        // .NET resolves ".." in a link by its spelling, which is wrong under a linked folder.
        byte[] resolved = new byte[MaxPathBytes];
        return RealPath(Encoding.UTF8.GetBytes(path + '\0'), resolved) == IntPtr.Zero
            ? throw new IOException($"'{path}' is a link that leads to no file.")
            : Encoding.UTF8.GetString(resolved, 0, Array.IndexOf(resolved, (byte)0));
    }

    [DllImport("libc", EntryPoint = "realpath")]
    private static extern IntPtr RealPath(byte[] path, [Out] byte[] resolved);
}
