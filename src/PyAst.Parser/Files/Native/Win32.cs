using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace PyAst.Files.Native;

/// <summary>The calls of Windows that .NET does not offer in every build.</summary>
internal static unsafe class Win32
{
    private const uint ShareAll = 7, CreateNew = 1, OpenExisting = 3, AllowFolders = 0x02000000, AccessList = 4;

    public static bool IsPresent { get; } = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);

    /// <returns>Null if nothing is there.</returns>
    public static string? RealPath(string path)
    {
        using SafeFileHandle file = Inspect(path);
        int size = file.IsInvalid ? 0 : GetFinalPathNameByHandleW(file, null, 0, 0);
        char[] name = new char[size];
        int length = size == 0 ? 0 : GetFinalPathNameByHandleW(file, name, size, 0);
        return length == 0 || length >= size ? null : new string(name, 0, length) switch
        {
            ['\\', '\\', '?', '\\', 'U', 'N', 'C', .. string share] => '\\' + share,
            ['\\', '\\', '?', '\\', .. string local] => local,
            var plain => plain,
        };
    }

    public static (ulong Device, ulong Number, uint Links) Identify(string path)
    {
        // BY_HANDLE_FILE_INFORMATION.
        uint[] facts = new uint[13];
        using SafeFileHandle file = Inspect(path);
        return !file.IsInvalid && GetFileInformationByHandle(file, facts) != 0
            ? (facts[7], ((ulong)facts[11] << 32) | facts[12], facts[10])
            : default;
    }

    /// <summary>Makes an empty file that has another's access list from its first moment, if there is one.</summary>
    public static bool TryCreateLike(string path, string other)
    {
        _ = GetFileSecurityW(other, AccessList, null, 0, out int size);
        byte[] descriptor = new byte[size];
        if (size == 0 || GetFileSecurityW(other, AccessList, descriptor, size, out size) == 0)
            return false;

        fixed (byte* start = descriptor)
        {
            // SECURITY_ATTRIBUTES.
            nint[] security = [3 * IntPtr.Size, (nint)start, 0];
            using SafeFileHandle file = CreateFileW(path, 0, ShareAll, security, CreateNew, 0, 0);
            return !file.IsInvalid;
        }
    }

    private static SafeFileHandle Inspect(string path) =>
        CreateFileW(path, 0, ShareAll, null, OpenExisting, AllowFolders, 0);

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern SafeFileHandle CreateFileW(
        string path, uint access, uint share, nint[]? security, uint mode, uint flags, nint template);

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern int GetFinalPathNameByHandleW(SafeFileHandle file, [Out] char[]? name, int size, uint flags);

    [DllImport("kernel32")]
    private static extern int GetFileInformationByHandle(SafeFileHandle file, [Out] uint[] facts);

    [DllImport("advapi32", CharSet = CharSet.Unicode)]
    private static extern int GetFileSecurityW(string path, uint parts, [Out] byte[]? found, int size, out int needed);
}
