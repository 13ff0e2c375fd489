using PyAst.Files.Diffs;
using PyAst.Files.Saving;

namespace PyAst.Files;

/// <summary>Shows changes to files as one diff, or saves them together. It knows nothing of Python.</summary>
public static class FileChanges
{
    /// <summary>Makes all the changes, or none. Folders are made as needed, and those that moves empty go.</summary>
    /// <remarks>A file keeps its owner, group, permissions, access list, attributes and links.</remarks>
    /// <param name="changes">At most one for each file.</param>
    /// <param name="cancel">Stops the saving, and undoes it.</param>
    /// <exception cref="IOException">
    /// A file has changed or gone, a new path is taken, or writing failed. If something could not be undone, the
    /// message names it.
    /// </exception>
    /// <exception cref="UnauthorizedAccessException">A file, or its folder, may not be written to.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled, and nothing has changed.</exception>
    public static void Save(IEnumerable<FileChange> changes, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(changes);
        Transaction.Run(SavePlan.For([.. changes]), cancel);
    }

    /// <summary>The changes as a unified diff, for <c>git apply</c> or <c>patch -p1</c>.</summary>
    /// <param name="changes">If any is a move or a new file, the diff has Git's headers.</param>
    /// <param name="root">The folder from which files are named, as <c>FindRoot</c> gives it.</param>
    /// <param name="context">How many unchanged lines to show around each change.</param>
    /// <returns>The diff, with each file's lines in that file's encoding. It is empty if nothing changes.</returns>
    /// <exception cref="ArgumentException">A file is not below the root, or the context is negative.</exception>
    public static byte[] ToDiff(IEnumerable<FileChange> changes, string root, int context = 3)
    {
        ArgumentNullException.ThrowIfNull(changes);
        FileChange[] all = [.. changes.Where(change => change.IsMove || change.ChangesContent)];
        string top = RealPath.Of(root);
        var diff = new UnifiedDiff(context) { HasGitHeaders = all.Any(NeedsGitHeader) };
        foreach (FileChange change in all)
        {
            string? old = change.OldPath is null ? null : DiffName.From(top, change.OldPath);
            diff.Add(old, DiffName.From(top, change.NewPath), change.Before ?? default, change.After ?? default);
        }

        return diff.ToArray();
    }

    /// <summary>The folder in which to apply a diff that edits some files.</summary>
    /// <param name="paths">The files, or folders that hold them.</param>
    /// <returns>
    /// The current folder if they are all below it. Else the Git work tree that holds them all, or else the nearest
    /// folder above both them and the current one. It has no link in it.
    /// </returns>
    public static string FindRoot(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return DiffName.FindRoot(paths, prefersWorkTree: false);
    }

    /// <summary>The folder in which to apply the diff of some changes.</summary>
    /// <remarks>Git reads its own headers from the top of the work tree, wherever it is run.</remarks>
    public static string FindRoot(IEnumerable<FileChange> changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        FileChange[] all = [.. changes];
        return DiffName.FindRoot(
            all.SelectMany(change => new[] { change.OldPath ?? change.NewPath, change.NewPath }).Distinct(),
            all.Any(NeedsGitHeader));
    }

    private static bool NeedsGitHeader(FileChange change) => change.OldPath != change.NewPath;
}
