using System.Runtime.InteropServices;
using System.Text;

namespace PyAst.Files.Native;

/// <summary>The calls of Unix's C library that .NET does not offer. Those marked Linux are called only there.</summary>
internal static class Libc
{
    public const int NotPermitted = 1, Interrupted = 4, TryAgain = 11, Denied = 13, Exists = 17, Invalid = 22;
    public const int NotImplemented = 38, NotSupported = 95, WouldBlockOnMac = 35;
    public const int CurrentFolder = -100, LongestPath = 4096;

    private const string Library = "libc";

    public static bool IsLinux { get; } = RuntimeInformation.IsOSPlatform(OSPlatform.Linux);

    public static bool IsMac { get; } = RuntimeInformation.IsOSPlatform(OSPlatform.OSX);

    public static bool IsPresent { get; } =
        IsLinux || IsMac || RuntimeInformation.IsOSPlatform(OSPlatform.Create("FREEBSD"));

    public static int Error => Marshal.GetLastWin32Error();

    public static byte[] Name(string text) => Encoding.UTF8.GetBytes(text + '\0');

    /// <summary>Valid for as long as the stream is open.</summary>
    public static int DescriptorOf(FileStream stream) => (int)stream.SafeFileHandle.DangerousGetHandle();

    [DllImport(Library, EntryPoint = "realpath")]
    public static extern nint RealPath(byte[] path, byte[] resolved);

    [DllImport(Library, EntryPoint = "access")]
    public static extern int Access(byte[] path, int mode);

    /// <summary>C gives this a third argument only where it creates a file, which we never ask.</summary>
    [DllImport(Library, EntryPoint = "open")]
    public static extern int Open(byte[] path, int flags);

    [DllImport(Library, EntryPoint = "creat")]
    public static extern int Create(byte[] path, int mode);

    [DllImport(Library, EntryPoint = "close")]
    public static extern int Close(int file);

    [DllImport(Library, EntryPoint = "fsync")]
    public static extern int Sync(int file);

    [DllImport(Library, EntryPoint = "flock", SetLastError = true)]
    public static extern int Lock(int file, int operation);

    [DllImport(Library, EntryPoint = "fchown")]
    public static extern int ChangeOwner(int file, uint owner, uint group);

    [DllImport(Library, EntryPoint = "fchmod")]
    public static extern int ChangeMode(int file, int mode);

    [DllImport(Library, EntryPoint = "getrlimit")]
    public static extern int GetLimit(int resource, nuint[] limits);

    [DllImport(Library, EntryPoint = "rename", SetLastError = true)]
    public static extern int Rename(byte[] from, byte[] to);

    // Linux.
    [DllImport(Library, EntryPoint = "renameat2", SetLastError = true)]
    public static extern int Rename(int fromFolder, byte[] from, int toFolder, byte[] to, uint flags);

    [DllImport(Library, EntryPoint = "fcntl", SetLastError = true)]
    public static extern int Control(int file, int command, short[] region);

    [DllImport(Library, EntryPoint = "statx", SetLastError = true)]
    public static extern int Status(int folder, byte[] path, int flags, uint wanted, out LinuxStatus status);

    [DllImport(Library, EntryPoint = "flistxattr", SetLastError = true)]
    public static extern nint ListAttributes(int file, byte[]? names, nint size);

    [DllImport(Library, EntryPoint = "fgetxattr")]
    public static extern nint GetAttribute(int file, byte[] name, byte[]? value, nint size);

    [DllImport(Library, EntryPoint = "fsetxattr")]
    public static extern int SetAttribute(int file, byte[] name, byte[] value, nint size, int flags);

    [DllImport(Library, EntryPoint = "fremovexattr")]
    public static extern int RemoveAttribute(int file, byte[] name);

    // macOS. On Intel, the plain name is that of an older layout.
    [DllImport(Library, EntryPoint = "lstat")]
    public static extern int StatusOnArmMac(byte[] path, out MacStatus status);

    [DllImport(Library, EntryPoint = "lstat$INODE64")]
    public static extern int StatusOnIntelMac(byte[] path, out MacStatus status);

    /// <summary><c>struct statx</c>, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct LinuxStatus
    {
        [FieldOffset(8)] public ulong Flags;
        [FieldOffset(16)] public uint Links;
        [FieldOffset(20)] public uint Owner;
        [FieldOffset(24)] public uint Group;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public ulong Number;
        [FieldOffset(40)] public long Length;
        [FieldOffset(136)] public ulong Device;
    }

    /// <summary><c>struct stat</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    public struct MacStatus
    {
        [FieldOffset(0)] public uint Device;
        [FieldOffset(4)] public ushort Mode;
        [FieldOffset(6)] public ushort Links;
        [FieldOffset(8)] public ulong Number;
        [FieldOffset(96)] public long Length;
    }
}
