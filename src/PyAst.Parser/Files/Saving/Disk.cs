using System.ComponentModel;
using System.Runtime.InteropServices;
using PyAst.Files.Native;

namespace PyAst.Files.Saving;

/// <summary>Single acts on the file system, each in the safest way that the platform has.</summary>
internal static class Disk
{
    private const int FileSizeLimit = 1, WriteAndSearch = 3, DoNotReplace = 1, CloseOnExec = 0x80000;

    /// <summary>Makes a stream's file hold just these bytes, and waits until the disk has them.</summary>
    public static void Write(FileStream stream, ReadOnlyMemory<byte> content)
    {
        if (!MemoryMarshal.TryGetArray(content, out ArraySegment<byte> bytes))
            bytes = new ArraySegment<byte>(content.ToArray());
        stream.Position = 0;
        stream.Write(bytes.Array ?? [], bytes.Offset, bytes.Count);
        if (stream.Length != content.Length)
            stream.SetLength(content.Length);
        stream.Flush(flushToDisk: true);
    }

    /// <summary>A write past the limit of <c>ulimit -f</c> does not throw: a signal ends the process.</summary>
    public static void RequireAllowedSize(string target, int size)
    {
        nuint[] limits = new nuint[4];
        if (Libc.IsPresent && Libc.GetLimit(FileSizeLimit, limits) == 0 && (nuint)size > limits[0])
        {
            throw new IOException(
                $"'{target}' was not saved. This process may write no file of more than {limits[0]} bytes.");
        }
    }

    public static bool MayChange(string folder) =>
        !Libc.IsPresent || Libc.Access(Libc.Name(folder), WriteAndSearch) == 0;

    /// <summary>Renames a file over another, in one step. Only Unix can.</summary>
    public static void Replace(string from, string to)
    {
        if (Libc.Rename(Libc.Name(from), Libc.Name(to)) != 0)
            throw Failure(Libc.Error);
    }

    /// <summary>Renames a file, unless the new name is taken.</summary>
    public static void Move(string from, string to)
    {
        try
        {
            // .NET looks first and renames afterwards, which would replace a file that came in between.
            int error = !Libc.IsLinux ? Libc.NotImplemented
                : Libc.Rename(Libc.CurrentFolder, Libc.Name(from), Libc.CurrentFolder, Libc.Name(to), DoNotReplace) == 0
                    ? 0
                    : Libc.Error;
            if (error == 0)
                return;
            if (error is not (Libc.Invalid or Libc.NotImplemented))
                throw Failure(error);
        }
        catch (EntryPointNotFoundException)
        {
            // An old C library.
        }

        File.Move(from, to);
    }

    /// <summary>Waits until the disk has a folder's names, where a folder can be opened.</summary>
    public static void Flush(string folder) => WithDescriptor(folder, Libc.Sync);

    /// <returns>The default if the file or folder cannot be opened, or this is not Unix.</returns>
    public static T? WithDescriptor<T>(string path, Func<int, T> use)
    {
        int file = Libc.IsPresent ? Libc.Open(Libc.Name(path), Libc.IsLinux ? CloseOnExec : 0) : -1;
        if (file < 0)
            return default;
        try
        {
            return use(file);
        }
        finally
        {
            _ = Libc.Close(file);
        }
    }

    /// <summary>Runs an act, and tells of its failure by the file that the caller knows, not by a hidden one.</summary>
    public static void ActFor(string target, Action act)
    {
        try
        {
            act();
        }
        catch (Exception error) when (SaveStep.IsFailure(error))
        {
            string failed = $"'{target}' was not saved.";
            throw error switch
            {
                UnauthorizedAccessException => new UnauthorizedAccessException(
                    $"{failed} Its folder does not let this user replace it.", error),
                DirectoryNotFoundException =>
                    new DirectoryNotFoundException($"{failed} Its folder does not exist.", error),
                ArgumentOutOfRangeException =>
                    new IOException($"{failed} It is over the limit on a file's size.", error),
                _ => new IOException($"{failed} {WithoutPath(error.Message)}", error.HResult),
            };
        }
    }

    /// <summary>On Unix, .NET ends the system's own words with <c> : 'path'</c>.</summary>
    private static string WithoutPath(string message) =>
        message.IndexOf(" : '", StringComparison.Ordinal) is > 0 and int end ? $"{message[..end]}." : message;

    private static Exception Failure(int error) => error is Libc.NotPermitted or Libc.Denied
        ? new UnauthorizedAccessException()
        : new IOException($"{new Win32Exception(error).Message}.", error);
}
