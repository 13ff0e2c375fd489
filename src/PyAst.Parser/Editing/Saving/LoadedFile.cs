namespace PyAst.Editing.Saving;

/// <summary>The file that a source came from. It is saved only while it holds what was last read or written.</summary>
/// <remarks>Bytes are compared, since a file's time can change without them, and they without it.</remarks>
internal sealed class LoadedFile(string name, FileContent content)
{
    private const string Advice = "Load it again, or save with overwrite: true.";

    private byte[]? _saved;
    private object? _savedPatch;

    /// <summary>The path as it was given.</summary>
    public string Name => name;

    public string Path { get; } = System.IO.Path.GetFullPath(name);

    public bool IsAt(string path) => string.Equals(RealPath.Of(path), RealPath.Of(Path), RealPath.Comparison);

    /// <param name="revision">What to write.</param>
    /// <param name="path">One of the file's names.</param>
    /// <param name="overwrite">Whether to write whatever has become of the file.</param>
    /// <param name="patch">The patch that made the revision, if one did. No other revision has its edits.</param>
    /// <returns>False if there was nothing to write.</returns>
    public bool Save(Revision revision, string path, bool overwrite, object? patch)
    {
        if (content.IsUnread && revision.Edits.Count == 0)
            return false;

        byte[] bytes = content.After(revision);
        bool wrote = AtomicFile.Write(path, bytes, overwrite ? null : target => RequireUnchanged(target, patch));
        (_saved, _savedPatch) = (bytes, revision.Edits.Count > 0 ? patch : null);
        return wrote;
    }

    private void RequireUnchanged(string target, object? patch)
    {
        string since = _saved is null ? "since it was loaded" : "since it was last saved";
        if (!File.Exists(target))
            throw new FileNotFoundException($"'{Path}' has gone {since}. To make it anew, save with overwrite: true.");
        if (!AtomicFile.Holds(target, _saved ?? content.Before()))
            throw new IOException($"'{Path}' has changed {since}. {Advice}");
        if (_savedPatch is not null && _savedPatch != patch)
            throw new IOException($"'{Path}' was last saved by a SourcePatch whose edits this would undo. {Advice}");
    }
}
