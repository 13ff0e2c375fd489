using System.ComponentModel;
using PyAst.Files.Diffs;
using PyAst.Files.Saving;

namespace PyAst.Files;

/// <summary>Where some content came from. That file is saved only while it holds what was last read or saved.</summary>
/// <remarks>Bytes are compared, since a file's time can change without them, and they without it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FileOrigin
{
    private readonly string? _name;
    private readonly Func<ReadOnlyMemory<byte>> _original;
    private ReadOnlyMemory<byte>? _saved;

    /// <summary>Notes where content was read.</summary>
    /// <param name="path">The file; null if the content came from none.</param>
    /// <param name="original">Gives the bytes that were read.</param>
    public FileOrigin(string? path, Func<ReadOnlyMemory<byte>> original)
    {
        ArgumentNullException.ThrowIfNull(original);
        (_name, _original) = (path, original);
        Path = path is null ? null : System.IO.Path.GetFullPath(path);
    }

    /// <summary>The file's full path; null if there is no file.</summary>
    public string? Path { get; }

    /// <summary>What the file should hold now: what was last saved to it, or else what was read.</summary>
    public ReadOnlyMemory<byte> Expected => _saved ?? _original();

    /// <summary>Whether a path leads to the file, through links of either kind or none.</summary>
    public bool IsAt(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Path is not null && (System.IO.Path.GetFullPath(path) == Path
            || RealPath.Comparer.Equals(SavePlan.IdentityOf(path), SavePlan.IdentityOf(Path)));
    }

    /// <summary>Writes new content, to this file or to another.</summary>
    /// <param name="path">The file. If it is new, it is open to nobody who cannot read the original.</param>
    /// <param name="content">What it is to hold.</param>
    /// <param name="overwrite">Whether to write even if the original has changed or gone.</param>
    /// <returns>False if the file already held these bytes, and so was left alone.</returns>
    /// <exception cref="IOException">It is the original and has changed or gone, or it cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">It, or its folder, may not be written to.</exception>
    public bool Save(string path, ReadOnlyMemory<byte> content, bool overwrite = false)
    {
        bool isOwn = IsAt(path);
        string target = SavePlan.TargetOf(path);
        bool writes = !LockedFile.Holds(target, content.Span);
        if (writes)
            Transaction.Run([StepFor(target, content, isGuarded: isOwn && !overwrite)], default);
        if (isOwn)
            _saved = content;
        return writes;
    }

    /// <summary>The difference between two versions as a unified diff.</summary>
    /// <param name="name">
    /// The name in its header. An absolute path, or one with <c>..</c> or a link in it, is named from the folder that
    /// <see cref="FileChanges.FindRoot(IEnumerable{string})"/> gives.
    /// </param>
    /// <param name="before">The old version.</param>
    /// <param name="after">The new one.</param>
    /// <param name="context">How many unchanged lines to show around each change.</param>
    /// <exception cref="ArgumentOutOfRangeException">The context is negative.</exception>
    public byte[] ToDiff(string name, ReadOnlyMemory<byte> before, ReadOnlyMemory<byte> after, int context = 3)
    {
        ArgumentNullException.ThrowIfNull(name);
        var diff = new UnifiedDiff(context);
        if (!before.Span.SequenceEqual(after.Span))
        {
            string shown = DiffName.Alone(name, name == _name ? Path : null);
            diff.Add(shown, shown, before, after);
        }

        return diff.ToArray();
    }

    private SaveStep StepFor(string target, ReadOnlyMemory<byte> content, bool isGuarded)
    {
        string since = _saved is null ? "since it was loaded" : "since it was last saved";
        if (isGuarded)
            return new EditStep(target, Expected, content) { Since = since, CanOverwrite = true };
        return FileStatus.Of(target).Type == FileType.None
            ? new CreateStep(target, content, Path)
            : new EditStep(target, null, content);
    }
}
