namespace PyAst.Files;

/// <summary>What is to become of one file. <see cref="FileChanges"/> shows or saves it.</summary>
/// <remarks>Bytes are not copied, so they must not change afterwards. Paths are made full at once.</remarks>
public sealed class FileChange
{
    private FileChange(string? oldPath, string newPath, ReadOnlyMemory<byte>? before, ReadOnlyMemory<byte>? after)
    {
        OldPath = oldPath is null ? null : Path.GetFullPath(oldPath);
        (NewPath, Before, After) = (Path.GetFullPath(newPath), before, after);
    }

    /// <summary>Where the file is; null for a new one.</summary>
    public string? OldPath { get; }

    /// <summary>Where it is to be.</summary>
    public string NewPath { get; }

    /// <summary>What it must still hold when it is saved; null for a new file, or one that moves unread.</summary>
    public ReadOnlyMemory<byte>? Before { get; }

    /// <summary>What it is to hold; null for a file that moves unread.</summary>
    public ReadOnlyMemory<byte>? After { get; }

    /// <summary>Whether the file gets another path.</summary>
    public bool IsMove => OldPath is not null && OldPath != NewPath;

    /// <summary>Whether the file is new, or gets other content.</summary>
    public bool ChangesContent => After is { } after && !(Before is { } old && old.Span.SequenceEqual(after.Span));

    /// <summary>For a new file, the one that its text comes from.</summary>
    internal string? Model { get; private init; }

    /// <summary>New content for a file.</summary>
    /// <param name="path">The file, or a link to it.</param>
    /// <param name="before">What it holds.</param>
    /// <param name="after">What it is to hold.</param>
    public static FileChange Edit(string path, ReadOnlyMemory<byte> before, ReadOnlyMemory<byte> after) =>
        Move(path, path, before, after);

    /// <summary>A file that does not exist yet.</summary>
    /// <param name="path">Where it is to be.</param>
    /// <param name="content">What it is to hold.</param>
    /// <param name="like">A file that the content comes from. Whoever cannot read that cannot read this.</param>
    public static FileChange Create(string path, ReadOnlyMemory<byte> content, string? like = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new FileChange(null, path, null, content) { Model = like is null ? null : Path.GetFullPath(like) };
    }

    /// <summary>Another path for a file, whatever it holds.</summary>
    /// <param name="from">The file.</param>
    /// <param name="to">Where it is to be.</param>
    public static FileChange Move(string from, string to)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        return new FileChange(from, to, null, null);
    }

    /// <summary>Another path for a file, and new content.</summary>
    /// <param name="from">The file.</param>
    /// <param name="to">Where it is to be.</param>
    /// <param name="before">What it holds.</param>
    /// <param name="after">What it is to hold.</param>
    public static FileChange Move(string from, string to, ReadOnlyMemory<byte> before, ReadOnlyMemory<byte> after)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        return new FileChange(from, to, before, after);
    }
}
