using PyAst.Files.Native;

namespace PyAst.Files.Saving;

/// <summary>Makes a new file, which appears whole or not at all.</summary>
/// <param name="path">Where it is to be.</param>
/// <param name="content">What it is to hold.</param>
/// <param name="model">The file that the content comes from. Whoever cannot read that cannot read this.</param>
/// <param name="isVacated">Whether an earlier step moves a file away from the path.</param>
internal sealed class CreateStep(string path, ReadOnlyMemory<byte> content, string? model, bool isVacated = false)
    : SaveStep(path)
{
    private readonly StagedFile _staged = new(path);

    public override void Prepare()
    {
        if (!isVacated && FileStatus.Of(Target).Type != FileType.None)
            throw new IOException($"'{Target}' exists already.");
        Disk.RequireAllowedSize(Target, content.Length);
        Disk.ActFor(Target, () =>
        {
            using FileStream file = model is null ? _staged.Create(null, null) : CreateLike(RealPath.Of(model));
            Disk.Write(file, content);
        });
    }

    public override void Commit() => Disk.ActFor(Target, () => _staged.MoveTo(Target));

    public override void Undo()
    {
        using LockedFile? file = LockedFile.Open(Target, toWrite: true);
        if (file?.Holds(content.Span) == false)
            throw new IOException($"'{Target}' has changed.");
        File.Delete(Target);
    }

    public override void Tidy() => _staged.Delete();

    /// <summary>A copy of what all may read is made as <c>cp</c> would. Any other starts private.</summary>
    private FileStream CreateLike(string original)
    {
        int mode = FileStatus.Of(original).Mode;
        Permissions? permissions = Permissions.Of(original);
        if (permissions is null ? !Libc.IsLinux && Permissions.IsReadByAll(mode) : !permissions.IsRestricted)
            return _staged.Create(Permissions.ModeForCopyOf(mode), original);

        FileStream file = _staged.Create(Permissions.OwnerOnly, original);
        permissions?.ShareWith(Libc.DescriptorOf(file), isFolder: false);
        return file;
    }
}
