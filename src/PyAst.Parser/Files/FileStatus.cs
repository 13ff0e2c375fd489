using System.Runtime.InteropServices;
using PyAst.Files.Native;

namespace PyAst.Files;

/// <summary>What a path names, with the facts that <see cref="FileInfo"/> lacks.</summary>
public readonly struct FileStatus
{
    private const int DoNotFollow = 0x100, OfDescriptor = 0x1000, BasicFacts = 0x7FF;

    // Set where the C library or the kernel is too old for statx.
    private static volatile bool _lacksStatx;

    /// <summary>What kind of thing it is.</summary>
    public FileType Type { get; private init; }

    /// <summary>A regular file's size in bytes.</summary>
    public long Length { get; private init; }

    /// <summary>For a file that has several hard links, a text that is the same for them alone; else null.</summary>
    public string? HardLinkKey =>
        Type == FileType.File && Links > 1 ? FormattableString.Invariant($"{Device}:{Number}") : null;

    /// <summary>The file system. Like the rest, it is 0 where the system does not tell.</summary>
    internal ulong Device { get; private init; }

    internal ulong Number { get; private init; }

    internal uint Links { get; private init; }

    /// <summary>Unix's twelve bits of permission.</summary>
    internal int Mode { get; private init; }

    /// <summary>Looks at a path. If it is a symbolic link, that is the answer.</summary>
    public static FileStatus Of(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path.AsSpan().IndexOf('\0') >= 0)
            return default;
        if (Libc.IsMac)
            return OnMac(Libc.Name(path));
        if (Read(Libc.CurrentFolder, path, DoNotFollow) is { } found)
            return OnUnix(found.Mode, found.Length, found.Device, found.Number, found.Links);
        return Libc.IsLinux && !_lacksStatx ? default : Elsewhere(path);
    }

    /// <summary>All that Linux says of an open file; null on other systems.</summary>
    internal static Libc.LinuxStatus? OfOpen(int descriptor) => Read(descriptor, "", OfDescriptor);

    private static Libc.LinuxStatus? Read(int start, string path, int flags)
    {
        try
        {
            if (!Libc.IsLinux || _lacksStatx)
                return null;
            if (Libc.Status(start, Libc.Name(path), flags, BasicFacts, out Libc.LinuxStatus status) == 0)
                return status;
            if (Libc.Error is Libc.NotImplemented or Libc.NotPermitted)
                _lacksStatx = true;
        }
        catch (EntryPointNotFoundException)
        {
            _lacksStatx = true;
        }

        return null;
    }

    private static FileStatus OnMac(byte[] name)
    {
        int failed = RuntimeInformation.ProcessArchitecture == Architecture.X64
            ? Libc.StatusOnIntelMac(name, out Libc.MacStatus found)
            : Libc.StatusOnArmMac(name, out found);
        return failed == 0 ? OnUnix(found.Mode, found.Length, found.Device, found.Number, found.Links) : default;
    }

    private static FileStatus OnUnix(int mode, long length, ulong device, ulong number, uint links) => new()
    {
        Type = (mode >> 12) switch
        {
            8 => FileType.File,
            4 => FileType.Folder,
            10 => FileType.Link,
            _ => FileType.Other,
        },
        Length = length,
        Device = device,
        Number = number,
        Links = links,
        Mode = mode & 0xFFF,
    };

    private static FileStatus Elsewhere(string path)
    {
        bool isFolder = Directory.Exists(path);
        if (!isFolder && !File.Exists(path))
            return default;

        // Windows has other reparse points, such as the files that a cloud service keeps.
        var file = new FileInfo(path);
        if (file.Attributes.HasFlag(FileAttributes.ReparsePoint) && !(Win32.IsPresent && LeadsToItself(file)))
            return new FileStatus { Type = FileType.Link };
        if (isFolder)
            return new FileStatus { Type = FileType.Folder };

        (ulong device, ulong number, uint links) = Win32.IsPresent ? Win32.Identify(file.FullName) : default;
        return new() { Type = FileType.File, Length = file.Length, Device = device, Number = number, Links = links };
    }

    private static bool LeadsToItself(FileInfo file) => file.DirectoryName is { } folder
        && RealPath.Comparer.Equals(Win32.RealPath(file.FullName), Path.Combine(RealPath.Of(folder), file.Name));
}
