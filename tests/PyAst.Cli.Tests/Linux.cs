using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace PyAst.Cli.Tests;

/// <summary>Owners, access lists and attributes of scratch files. The numeric ids need belong to nobody.</summary>
internal static class Linux
{
    public const string AccessList = "system.posix_acl_access", DefaultList = "system.posix_acl_default";

    public static string Run(string program, params string[] arguments)
    {
        using Process process =
            Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output.Trim();
    }

    /// <summary>The owner, group, mode and number of links.</summary>
    public static string Describe(string path) => Run("stat", "-c", "%u:%g %a %h", path);

    public static void Give(string path, string owner, string mode)
    {
        Run("chown", owner, path);
        Run("chmod", mode, path);
    }

    /// <summary>The list that is a mode with one more user.</summary>
    public static byte[] ListOf(int mode, int user, int rights)
    {
        const int Nobody = -1;
        (int Tag, int Rights, int Id)[] entries =
        [
            (1, mode >> 6, Nobody), (2, rights, user), (4, mode >> 3, Nobody), (16, (mode >> 3) | rights, Nobody),
            (32, mode, Nobody),
        ];
        return
        [
            .. entries.SelectMany(entry => new[] { entry.Tag | ((entry.Rights & 7) << 16), entry.Id }).Prepend(2)
                .SelectMany(BitConverter.GetBytes),
        ];
    }

    public static bool TrySet(string path, string attribute, byte[] value) =>
        setxattr(Name(path), Name(attribute), value, value.Length, 0) == 0;

    public static byte[]? Get(string path, string attribute)
    {
        byte[] value = new byte[1024];
        return getxattr(Name(path), Name(attribute), value, value.Length) is >= 0 and var size
            ? value[..(int)size]
            : null;
    }

    /// <summary>Acts on files as another user. Linux keeps that for each thread.</summary>
    public static T As<T>(int user, int group, Func<T> act)
    {
        _ = setfsgid(group);
        _ = setfsuid(user);
        try
        {
            return act();
        }
        finally
        {
            _ = setfsuid(0);
            _ = setfsgid(0);
        }
    }

    /// <summary>What a user may do with a file: <c>r</c>, <c>w</c>, both or neither.</summary>
    public static string RightsOf(int user, int group, string path) => As(user, group, () =>
        (Opens(path, FileAccess.Read) ? "r" : "") + (Opens(path, FileAccess.Write) ? "w" : ""));

    private static bool Opens(string path, FileAccess access) =>
        Record.Exception(() => File.Open(path, FileMode.Open, access, FileShare.ReadWrite).Dispose()) is null;

    private static byte[] Name(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc")]
    private static extern int setxattr(byte[] path, byte[] name, byte[] value, nint size, int flags);

    [DllImport("libc")]
    private static extern nint getxattr(byte[] path, byte[] name, byte[] value, nint size);

    [DllImport("libc")]
    private static extern int setfsuid(int user);

    [DllImport("libc")]
    private static extern int setfsgid(int group);
}

internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute(bool needsRoot = false)
    {
        string probe = Path.GetTempFileName();
        if (!OperatingSystem.IsLinux() || !Linux.TrySet(probe, "user.a", [])
            || !Linux.TrySet(probe, Linux.AccessList, Linux.ListOf(0b110_000_000, 1, 0)))
        {
            Skip = "It needs Linux, and a temporary folder with extended attributes and access lists.";
        }
        else if (needsRoot && !Environment.IsPrivilegedProcess)
        {
            Skip = "It needs root, to give scratch files to other users.";
        }

        File.Delete(probe);
    }
}
