namespace PyAst.Files.Saving;

/// <summary>Renames a file, which keeps all about it. A folder that this leaves empty goes.</summary>
/// <param name="from">The file.</param>
/// <param name="to">Where it is to be.</param>
/// <param name="before">What it must hold at first; null for anything.</param>
/// <param name="after">What it must hold once the edits are made.</param>
internal sealed class MoveStep(string from, string to, ReadOnlyMemory<byte>? before, ReadOnlyMemory<byte>? after)
    : SaveStep(from)
{
    public override void Prepare()
    {
        FileStatus file = FileStatus.Of(Target);
        if (file.Type == FileType.Link)
            throw new IOException($"'{Target}' is a link, which might lead elsewhere from another place.");
        OpenChecked(before).Dispose();

        // Where case does not count, a file may move to another spelling of its own name.
        if (FileStatus.Of(to).Type != FileType.None && !RealPath.Comparer.Equals(Target, to))
            throw new IOException($"'{to}' exists already.");

        string destination = Path.GetDirectoryName(to)!;
        if (Array.Find([Folder, destination], folder => !Disk.MayChange(folder)) is { } closed)
            throw new UnauthorizedAccessException($"'{Target}' cannot be moved, as '{closed}' may not be written to.");
        if (FileStatus.Of(destination).Device != FileStatus.Of(Folder).Device)
            throw new IOException($"'{Target}' cannot be moved to '{to}', which is on another file system.");
    }

    public override void Commit()
    {
        using LockedFile file = OpenChecked(after);
        Disk.ActFor(to, () => Disk.Move(Target, to));
    }

    public override void Undo() => Disk.Move(to, Target);

    /// <summary>Python would still import an empty folder, as a namespace package.</summary>
    public override void Finish()
    {
        string current = RealPath.Of(".");
        string? folder = Folder;
        while (folder is not null && folder != current && FolderStep.TryRemove(folder))
            folder = Path.GetDirectoryName(folder);
    }

    private LockedFile OpenChecked(ReadOnlyMemory<byte>? expected)
    {
        LockedFile file = LockedFile.Open(Target, toWrite: false)
            ?? throw new FileNotFoundException($"'{Target}' has gone since it was loaded.");
        if (expected is not { } bytes || file.Holds(bytes.Span))
            return file;
        file.Dispose();
        throw new IOException($"'{Target}' has changed since it was loaded.");
    }
}
