using System.Text;
using PyAst.Files.Native;

namespace PyAst.Files.Saving;

/// <summary>All that a file has on Linux besides its content, its times and its names.</summary>
/// <remarks>Access lists and security labels are extended attributes.</remarks>
internal sealed class Permissions
{
    public const int OwnerOnly = 0b110_000_000;

    private const int ReadByGroupAndOthers = 0b000_100_100, PlainBits = 0b111_111_111;
    private const uint Unchanged = uint.MaxValue;
    private const string AccessList = "system.posix_acl_access";

    // An attribute's name is any bytes, so it is held with a character for each.
    private static readonly Encoding ByteForByte = Encoding.GetEncoding("iso-8859-1");

    private Permissions(Libc.LinuxStatus status, Dictionary<string, byte[]> attributes) =>
        (Status, Attributes) = (status, attributes);

    public Libc.LinuxStatus Status { get; }

    /// <summary>Whether there is anyone who may not read the file.</summary>
    public bool IsRestricted => !IsReadByAll(Mode) || Attributes.Keys.Any(IsAccessList);

    private Dictionary<string, byte[]> Attributes { get; }

    private int Mode => Status.Mode & 0xFFF;

    public static bool IsReadByAll(int mode) => (mode & ReadByGroupAndOthers) == ReadByGroupAndOthers;

    /// <returns>Null on another system, or if some of it cannot be read.</returns>
    public static Permissions? Of(int file) =>
        FileStatus.OfOpen(file) is { } status && AttributesOf(file) is { } attributes ? new(status, attributes) : null;

    /// <inheritdoc cref="Of(int)"/>
    public static Permissions? Of(string path) => FileStatus.Of(path).Type is FileType.File or FileType.Folder
        ? Disk.WithDescriptor(path, Of)
        : null;

    /// <summary>The mode to ask for when a file is made as a copy of one that all may read.</summary>
    public static int ModeForCopyOf(int mode) => (mode & PlainBits) | OwnerOnly;

    public bool IsSameAs(Permissions? other) => other is not null
        && (Status.Owner, Status.Group, Mode, Status.Flags) ==
            (other.Status.Owner, other.Status.Group, other.Mode, other.Status.Flags)
        && Attributes.Count == other.Attributes.Count
        && Attributes.All(other.Has);

    /// <summary>Gives a file all of this, if this user can.</summary>
    /// <returns>Whether it is then the same in every way.</returns>
    public bool GiveTo(int file)
    {
        Permissions? now = Of(file);
        if (IsSameAs(now))
            return true;
        return now is not null
            && ((now.Status.Owner, now.Status.Group) == (Status.Owner, Status.Group)
                || Libc.ChangeOwner(file, Status.Owner, Status.Group) == 0)
            && CopyAttributes(file, now, _ => true)
            && Libc.ChangeMode(file, Mode) == 0
            && IsSameAs(Of(file));
    }

    /// <summary>Opens a new file or folder to those who may read this one. What fails leaves it as it was.</summary>
    public bool ShareWith(int file, bool isFolder) =>
        Of(file) is { } now
        && (Libc.ChangeOwner(file, Status.Owner, Status.Group) == 0
            || Libc.ChangeOwner(file, Unchanged, Status.Group) == 0)
        && CopyAttributes(file, now, IsAccessList)
        && Libc.ChangeMode(file, isFolder ? Mode | OwnerOnly : ModeForCopyOf(Mode)) == 0;

    private static bool IsAccessList(string name) => name.StartsWith("system.", StringComparison.Ordinal);

    private static byte[] NameOf(string name) => ByteForByte.GetBytes(name + '\0');

    private static Dictionary<string, byte[]>? AttributesOf(int file)
    {
        nint size = Libc.ListAttributes(file, null, 0);
        if (size <= 0)
            return size == 0 || Libc.Error == Libc.NotSupported ? [] : null;

        byte[] names = new byte[size];
        if (Libc.ListAttributes(file, names, size) != size)
            return null;

        // The kernel works these two out from the content.
        Dictionary<string, byte[]> attributes = [];
        foreach (string name in ByteForByte.GetString(names).Split('\0').Except(["", "security.ima", "security.evm"]))
        {
            nint length = Libc.GetAttribute(file, NameOf(name), null, 0);
            byte[] value = attributes[name] = new byte[Math.Max(length, 0)];
            if (length < 0 || Libc.GetAttribute(file, NameOf(name), value, length) != length)
                return null;
        }

        return attributes;
    }

    private bool Has(KeyValuePair<string, byte[]> attribute) =>
        Attributes.TryGetValue(attribute.Key, out byte[]? value) && value.AsSpan().SequenceEqual(attribute.Value);

    /// <summary>
    /// The list that a new file inherits goes before its mode opens it. Its own comes last, as that sets the mode too,
    /// and may take away our right to set the others.
    /// </summary>
    private bool CopyAttributes(int file, Permissions now, Func<string, bool> isWanted) =>
        now.Attributes.Keys.Where(isWanted).Except(Attributes.Keys)
            .All(name => Libc.RemoveAttribute(file, NameOf(name)) == 0)
        && Attributes.Where(each => isWanted(each.Key) && !now.Has(each)).OrderBy(each => each.Key == AccessList)
            .All(each => Libc.SetAttribute(file, NameOf(each.Key), each.Value, each.Value.Length, 0) == 0);
}
