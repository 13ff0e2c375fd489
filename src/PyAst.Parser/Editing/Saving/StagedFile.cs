using System.Runtime.InteropServices;

namespace PyAst.Editing.Saving;

/// <summary>A file's new content, in a hidden file beside it until it takes its place.</summary>
internal sealed class StagedFile : IDisposable
{
    private readonly string _target, _folder, _path, _backup;
    private bool _isNeeded;

    public StagedFile(string target)
    {
        _target = target;
        _folder = Path.GetDirectoryName(target) ?? "";
        string stem = Path.Combine(_folder, $".pyast-{Guid.NewGuid():N}");
        (_path, _backup) = (stem + ".tmp", stem + ".old");
    }

    /// <summary>Whether a replacement takes several steps, and so can fail with the old file gone.</summary>
    public bool NeedsBackup { get; init; } = RuntimeInformation.IsOSPlatform(OSPlatform.Windows);

    public void Write(byte[] content)
    {
        var old = new FileInfo(_target);
        try
        {
            if (FileSizeLimit.Read() is { } limit && Math.Max(content.Length, old.Exists ? old.Length : 0) > limit)
                throw new IOException($"This process may write no file of more than {limit} bytes.");

            // A copy has the file's permissions from the start, on every platform and framework.
            if (old.Exists)
                File.Copy(_target, _path);
            using var stream =
                new FileStream(_path, old.Exists ? FileMode.Truncate : FileMode.CreateNew, FileAccess.Write);
            stream.Write(content, 0, content.Length);
            stream.Flush(flushToDisk: true);
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw Explain(error);
        }
    }

    /// <param name="replace"><see cref="File.Replace(string, string, string)"/>, or a test's stand-in.</param>
    public void Commit(Action<string, string, string?> replace)
    {
        bool existed = File.Exists(_target);
        try
        {
            if (existed)
                replace(_path, _target, NeedsBackup ? _backup : null);
            else
                File.Move(_path, _target);
        }
        catch (Exception error) when (IsFailure(error))
        {
            _isNeeded = existed && !File.Exists(_target) && !Attempt(() => File.Move(_backup, _target));
            if (!_isNeeded)
                throw Explain(error);

            string old = File.Exists(_backup) ? $", and its old content in '{_backup}'" : "";
            throw new IOException($"'{_target}' could not be put back. Its new content is in '{_path}'{old}.", error);
        }
    }

    public void Dispose()
    {
        if (_isNeeded)
            return;

        // What cannot be removed is only litter, and must not hide how the save went.
        foreach (string path in new[] { _path, _backup }.Where(File.Exists))
            Attempt(() => File.Delete(path));
    }

    /// <summary>.NET reports a file that is too large for its file system as a bad argument.</summary>
    private static bool IsFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    private static bool Attempt(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (IsFailure(error))
        {
            return false;
        }
    }

    /// <summary>Tells of the file that the caller knows, rather than of the hidden one.</summary>
    private Exception Explain(Exception error)
    {
        string failed = $"'{_target}' was not saved.";
        return error switch
        {
            UnauthorizedAccessException =>
                new UnauthorizedAccessException($"{failed} Its folder does not let this user replace it.", error),
            DirectoryNotFoundException => new DirectoryNotFoundException($"{failed} Its folder does not exist.", error),
            ArgumentOutOfRangeException => new IOException($"{failed} It is over the limit on a file's size.", error),
            _ => new IOException($"{failed} {error.Message.Replace(_path, _folder)}", error.HResult),
        };
    }
}
