using PyAst.Files.Native;

namespace PyAst.Files.Saving;

/// <summary>A hidden file beside a target, which is filled before it is given its real name.</summary>
/// <remarks>Under this name it is never the only copy of anything, so one that a kill leaves can be deleted.</remarks>
internal sealed class StagedFile(string target)
{
    private bool _exists;

    public string Path { get; } =
        System.IO.Path.Combine(System.IO.Path.GetDirectoryName(target) ?? "", $".pyast-{Guid.NewGuid():N}.tmp");

    /// <summary>Makes the file, empty.</summary>
    /// <param name="mode">Unix's permissions, before the umask; null for those of any new file.</param>
    /// <param name="like">The file whose access list it gets on Windows.</param>
    public FileStream Create(int? mode, string? like)
    {
        _exists = true;
        if (Win32.IsPresent && like is not null && Win32.TryCreateLike(Path, like))
            return Open(FileMode.Open);
        if (mode is null || !Libc.IsPresent)
            return Open(FileMode.CreateNew);
#if NET
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = (UnixFileMode)mode;
        return new FileStream(Path, options);
#else
        int file = Libc.Create(Libc.Name(Path), mode.Value);
        if (file >= 0 && Libc.Close(file) == 0)
            return Open(FileMode.Open);

        // .NET's own attempt says why, in the usual exception.
        Open(FileMode.CreateNew).Dispose();
        throw new IOException("A private file could not be made.");
#endif
    }

    /// <summary>Gives the file a name that nothing has.</summary>
    public void MoveTo(string path)
    {
        Disk.Move(Path, path);
        _exists = false;
    }

    public void ReplaceTarget()
    {
        Disk.Replace(Path, target);
        _exists = false;
    }

    /// <summary>What cannot be removed is only litter, and must not hide how the save went.</summary>
    public void Delete()
    {
        if (_exists)
            SaveStep.Attempt(() => File.Delete(Path));
        _exists = false;
    }

    private FileStream Open(FileMode mode) => new(Path, mode, FileAccess.Write, FileShare.Read, 1);
}
