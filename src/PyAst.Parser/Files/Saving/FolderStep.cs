using PyAst.Files.Native;

namespace PyAst.Files.Saving;

/// <summary>Makes a folder, at once, since files are staged in it. If it stays empty, it goes again.</summary>
/// <param name="path">The folder.</param>
/// <param name="model">The folder that its files come from, and whose permissions it gets.</param>
internal sealed class FolderStep(string path, string? model) : SaveStep(path)
{
    private const int GroupAndOthers = 0b000_111_111, SearchByAll = 0b000_001_001;

    private bool _isMade;

    /// <summary>Removes a folder if it is empty.</summary>
    public static bool TryRemove(string folder) => Attempt(() => Directory.Delete(folder, recursive: false));

    public override void Prepare()
    {
        Disk.ActFor(Target, () => Directory.CreateDirectory(Target));
        _isMade = true;
        if (model is null || RealPath.Of(model) is var real && FileStatus.Of(real).Type != FileType.Folder)
            return;

        // A file that all may read can be private because its folder is.
        int mode = FileStatus.Of(real).Mode;
        Permissions? permissions = Permissions.Of(real);
        bool isRestricted = permissions?.IsRestricted == true || (mode & SearchByAll) != SearchByAll;
        Disk.WithDescriptor(Target, folder =>
            permissions?.ShareWith(folder, isFolder: true) == true
            || !isRestricted || Libc.ChangeMode(folder, (mode & ~GroupAndOthers) | 0b111_000_000) == 0);
    }

    public override void Commit()
    {
    }

    public override void Undo()
    {
    }

    public override void Tidy()
    {
        if (_isMade)
            TryRemove(Target);
    }
}
