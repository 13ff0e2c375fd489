using System.Buffers;
using System.Diagnostics;
using PyAst.Files.Native;

namespace PyAst.Files.Saving;

/// <summary>A regular file that is open, and that no other save can change meanwhile, in any process.</summary>
/// <remarks>
/// On Linux the lock is that of <c>F_OFD_SETLK</c>. It belongs to the open file, so it parts threads too. It has
/// nothing to do with the <c>flock</c> that .NET takes, so it troubles no reader, and no setting turns it off.
/// </remarks>
internal sealed class LockedFile : IDisposable
{
    private const int SetLock = 37, Shared = 1, Exclusive = 2, DoNotWait = 4, ChunkSize = 1 << 16;
    private const int SharingViolation = unchecked((int)0x80070020);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private LockedFile(FileStream stream) => Stream = stream;

    public FileStream Stream { get; }

    public int Descriptor => Libc.DescriptorOf(Stream);

    /// <param name="path">The file itself, not a link to it.</param>
    /// <param name="toWrite">Whether to ask for the right to write, and to keep out those who only read too.</param>
    /// <returns>Null if nothing is there.</returns>
    public static LockedFile? Open(string path, bool toWrite)
    {
        // The pauses vary, so that two who wait do not keep meeting.
        var clock = Stopwatch.StartNew();
        for (; clock.Elapsed < Patience; Thread.Sleep(1 + (int)(clock.ElapsedTicks % 7)))
        {
            // Opening a device may do something, and a rename would replace one as readily as a file.
            if (FileStatus.Of(path).Type is not (FileType.File or FileType.None))
                throw new IOException($"'{path}' is not a regular file.");
            try
            {
                if (TryOpen(path, toWrite) is { } file)
                    return file;
            }
            catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
            {
                return null;
            }
            catch (IOException error) when (error.HResult == SharingViolation || IsBusy(error.HResult))
            {
                continue;
            }
            catch (UnauthorizedAccessException error)
            {
                throw new UnauthorizedAccessException(
                    $"'{path}' may not be {(toWrite ? "written to" : "read")}.", error);
            }
        }

        throw new IOException($"'{path}' was not saved. Another program keeps it locked.");
    }

    /// <summary>Whether a path is a regular file with just these bytes. It takes no lock.</summary>
    public static bool Holds(string path, ReadOnlySpan<byte> content)
    {
        if (FileStatus.Of(path) is not { Type: FileType.File } status || status.Length != content.Length)
            return false;
        try
        {
            using var file = new LockedFile(
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1));
            return file.Holds(content);
        }
        catch (Exception error) when (SaveStep.IsFailure(error))
        {
            return false;
        }
    }

    public bool Holds(ReadOnlySpan<byte> content)
    {
        byte[] chunk = ArrayPool<byte>.Shared.Rent(ChunkSize);
        Stream.Position = 0;
        int count;
        while ((count = Stream.Read(chunk, 0, chunk.Length)) > 0 && content.StartsWith(chunk.AsSpan(0, count)))
            content = content[count..];
        ArrayPool<byte>.Shared.Return(chunk);
        return count == 0 && content.IsEmpty;
    }

    public void Dispose() => Stream.Dispose();

    private static bool IsBusy(int error) => error == (Libc.IsLinux ? Libc.TryAgain : Libc.WouldBlockOnMac);

    private static LockedFile? TryOpen(string path, bool toWrite)
    {
        FileShare share = FileShare.Delete | (Win32.IsPresent ? FileShare.Read : FileShare.ReadWrite);
        var file = new LockedFile(
            new FileStream(path, FileMode.Open, toWrite ? FileAccess.ReadWrite : FileAccess.Read, share, 1));
        if (!file.Stream.CanSeek)
        {
            file.Dispose();
            throw new IOException($"'{path}' is not a regular file.");
        }

        if (!Libc.IsPresent || (file.TryLock(toWrite) && file.IsStillAt(path)))
            return file;
        file.Dispose();
        return null;
    }

    /// <returns>False if another has the lock. A file system that has no locks gives true.</returns>
    private bool TryLock(bool toWrite)
    {
        if (Libc.IsLinux)
        {
            // A struct flock for the whole file is zeros after its type, whatever its layout.
            short[] region = new short[32];
            region[0] = (short)(toWrite ? 1 : 0);
            if (Libc.Control(Descriptor, SetLock, region) == 0)
                return true;
            if (Libc.Error is Libc.TryAgain or Libc.Denied or Libc.Interrupted)
                return false;
        }

        return Libc.Lock(Descriptor, (toWrite ? Exclusive : Shared) | DoNotWait) == 0 || !IsBusy(Libc.Error);
    }

    /// <summary>Whoever had the lock may have renamed a new file over the one that we opened.</summary>
    private bool IsStillAt(string path) =>
        FileStatus.OfOpen(Descriptor) is not { } open
        || (FileStatus.Of(path) is var named && named.Number == open.Number && named.Device == open.Device);
}
