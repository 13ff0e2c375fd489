using System.Text;
using PyAst.Files.Native;

namespace PyAst.Files.Saving;

/// <summary>Gives a file new content, and keeps all else about it.</summary>
/// <remarks>
/// A twin is a new file with the same owner, group, mode and attributes. If one can be made, and the file has one name,
/// the twin is filled and renamed over it. Otherwise the file is written in place, while a private backup beside it,
/// <c>.NAME.pyast-old</c>, has its old content. The backup gets that name only once it is whole.
/// </remarks>
/// <param name="path">The file itself, not a link to it.</param>
/// <param name="expected">What it must hold; null for anything.</param>
/// <param name="content">What it is to hold.</param>
internal sealed class EditStep(string path, ReadOnlyMemory<byte>? expected, ReadOnlyMemory<byte> content)
    : SaveStep(path)
{
    private const int LongestName = 240;

    private ReadOnlyMemory<byte> _old;
    private Permissions? _permissions;

    // The twin, or else the backup.
    private StagedFile? _staged;
    private bool _hasTwin;

    public string Since { get; init; } = "since it was loaded";

    /// <summary>Whether the caller has a way to save all the same, which a refusal should name.</summary>
    public bool CanOverwrite { get; init; }

    private string Backup
    {
        get
        {
            string name = Path.GetFileName(Target);
            while (Encoding.UTF8.GetByteCount(name) > LongestName)
                name = name[..^(char.IsLowSurrogate(name[^1]) ? 2 : 1)];
            return Path.Combine(Folder, $".{name}.pyast-old");
        }
    }

    public override void Prepare()
    {
        using LockedFile file = OpenChecked();
        Stage(file);
    }

    public override void Commit()
    {
        // Waiting for the disk takes long enough for someone else to save, or to change who may read.
        using LockedFile file = OpenChecked();
        if ((expected is null && !file.Holds(_old.Span)) || (_hasTwin && !IsAsStaged(PermissionsOf(file))))
            Stage(file);

        if (_hasTwin && Attempt(_staged!.ReplaceTarget))
            return;

        // Nothing can be renamed over a file that is mounted by itself, as in a container.
        if (_hasTwin)
            Disk.ActFor(Target, StageBackup);
        WriteInPlace(file);
    }

    public override void Undo() => Transaction.Run([new EditStep(Target, content, _old)], default);

    public override void Tidy() => _staged?.Delete();

    private static Permissions? PermissionsOf(LockedFile file) => Libc.IsLinux ? Permissions.Of(file.Descriptor) : null;

    private bool IsAsStaged(Permissions? now) => now is { Status.Links: 1 } && now.IsSameAs(_permissions);

    private LockedFile OpenChecked()
    {
        LockedFile file = LockedFile.Open(Target, toWrite: true) ?? throw new FileNotFoundException(
            $"'{Target}' has gone {Since}.{(CanOverwrite ? " To make it anew, save with overwrite: true." : "")}");
        try
        {
            // A save that is still running would hold the lock.
            if (FileStatus.Of(Backup).Type != FileType.None)
            {
                throw new IOException(
                    $"An earlier save of '{Target}' was cut short. Its old content is in '{Backup}': "
                    + "copy that over it unless it is whole, and then delete the backup.");
            }

            if (expected is { } bytes && !file.Holds(bytes.Span))
            {
                string advice = CanOverwrite ? " Load it again, or save with overwrite: true." : "";
                throw new IOException($"'{Target}' has changed {Since}.{advice}");
            }

            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private void Stage(LockedFile file)
    {
        file.Stream.Position = 0;
        _old = expected ?? FileBytes.Read(file.Stream, int.MaxValue).Keep();
        _permissions = PermissionsOf(file);
        Disk.RequireAllowedSize(Target, Math.Max(content.Length, _old.Length));
        Disk.ActFor(Target, () =>
        {
            _hasTwin = _permissions is { Status.Links: 1 } && TryMakeTwin(_permissions);
            if (!_hasTwin)
                StageBackup();
        });
    }

    private void StageBackup()
    {
        using FileStream backup = StageAnew();
        Disk.Write(backup, _old);
    }

    private FileStream StageAnew()
    {
        _staged?.Delete();
        _staged = new StagedFile(Target);
        return _staged.Create(Permissions.OwnerOnly, like: Target);
    }

    /// <summary>It is private until it is a twin, and empty until then too.</summary>
    private bool TryMakeTwin(Permissions permissions)
    {
        using FileStream twin = StageAnew();
        int descriptor = Libc.DescriptorOf(twin);
        if (!permissions.GiveTo(descriptor))
            return false;

        // Writing clears the set-user-ID bit and a program's capabilities.
        Disk.Write(twin, content);
        return permissions.GiveTo(descriptor);
    }

    private void WriteInPlace(LockedFile file)
    {
        Disk.ActFor(Target, () => _staged!.MoveTo(Backup));
        Disk.Flush(Folder);
        Permissions? permissions = PermissionsOf(file);
        bool isWhole = true;
        try
        {
            Disk.ActFor(Target, () => Disk.Write(file.Stream, content));
        }
        catch (Exception failure) when (IsFailure(failure))
        {
            isWhole = Attempt(() => Disk.Write(file.Stream, _old));
            if (isWhole)
                throw;
            throw new IOException($"{failure.Message} It could not be put back: copy '{Backup}' over it.", failure);
        }
        finally
        {
            permissions?.GiveTo(file.Descriptor);
            if (isWhole)
                Attempt(() => File.Delete(Backup));
        }
    }
}
