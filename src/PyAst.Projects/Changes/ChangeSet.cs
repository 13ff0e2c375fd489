using System.Text;
using PyAst.Analysis;
using PyAst.Files;

namespace PyAst.Projects;

/// <summary>Edits, new files and moves that belong together: one diff, or one save of all or nothing.</summary>
/// <remarks>Threads may add to it at once. Nothing is written until <see cref="Save"/>.</remarks>
/// <example><code>
/// var changes = new ChangeSet();
/// changes.Move(SourceFile.Load("cart.py"), "shop/cart.py");
/// changes.Create("shop/__init__.py", "");
/// Console.Write(changes.ToDiff());
/// changes.Save();
/// </code></example>
public sealed class ChangeSet
{
    // By the file's old path, or for a new file by its path and true.
    private readonly Dictionary<(string Path, bool IsNew), FileChange> _changes = [];

    /// <summary>What is to become of each file, in the order of their paths.</summary>
    public IReadOnlyList<FileChange> Changes
    {
        get
        {
            lock (_changes)
            {
                return
                [
                    .. _changes.OrderBy(each => each.Key.Path, StringComparer.Ordinal).ThenBy(each => each.Key.IsNew)
                        .Select(each => each.Value),
                ];
            }
        }
    }

    /// <summary>Whether nothing would change.</summary>
    public bool IsEmpty => Changes.Count == 0;

    /// <summary>The folder in which to apply the diff.</summary>
    /// <inheritdoc cref="FileChanges.FindRoot(IEnumerable{FileChange})" path="/remarks"/>
    public string Root => FileChanges.FindRoot(Changes);

    /// <summary>Takes a file as it is now. This replaces an earlier edit of it, and keeps an earlier move.</summary>
    /// <inheritdoc cref="SourceFile.ToChange" path="/exception"/>
    public void Edit(SourceFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        FileChange edit = file.ToChange();
        Put(edit.NewPath, null, edit);
    }

    /// <summary>Gives a file another path, and takes it as it is now.</summary>
    /// <inheritdoc cref="SourceFile.ToChange" path="/exception"/>
    public void Move(SourceFile file, string newPath)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(newPath);
        FileChange edit = file.ToChange();
        Put(edit.NewPath, newPath, edit);
    }

    /// <summary>Gives any file another path, without reading it. This keeps an earlier edit.</summary>
    public void Move(string path, string newPath)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(newPath);
        Put(Path.GetFullPath(path), newPath, null);
    }

    /// <summary>Adds a file that does not exist yet.</summary>
    /// <param name="path">Where it is to be. Folders are made as needed.</param>
    /// <param name="text">What it is to hold. It is written in UTF-8, or as its coding line says.</param>
    /// <param name="like">A file that the text comes from. Whoever cannot read that cannot read this.</param>
    /// <exception cref="PythonSyntaxException">The encoding lacks one of the text's characters.</exception>
    public void Create(string path, string text, SourceFile? like = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(text);
        byte[] bytes = SourceFile.KindOf(path.AsSpan()) == FileKind.Notebook
            ? Encoding.UTF8.GetBytes(text)
            : SourceFile.Encode(text);
        var change = FileChange.Create(path, bytes, like?.Origin.Path);
        lock (_changes)
            _changes[(change.NewPath, true)] = change;
    }

    /// <summary>The diff as text, to show. <see cref="ToDiffBytes"/> gives one to apply.</summary>
    /// <inheritdoc cref="ToDiffBytes" path="/param"/>
    public string ToDiff(int context = 3) => Encoding.UTF8.GetString(ToDiffBytes(context));

    /// <summary>The diff, for <c>git apply</c> or <c>patch -p1</c> in <see cref="Root"/>.</summary>
    /// <param name="context">How many unchanged lines to show around each change.</param>
    public byte[] ToDiffBytes(int context = 3) => FileChanges.ToDiff(Changes, Root, context);

    /// <summary>Makes all the changes, or none. Every file is checked and staged before the first is touched.</summary>
    /// <param name="cancel">Stops the saving, and undoes it.</param>
    /// <inheritdoc cref="FileChanges.Save" path="/exception"/>
    public void Save(CancellationToken cancel = default) => FileChanges.Save(Changes, cancel);

    private void Put(string path, string? newPath, FileChange? edit)
    {
        lock (_changes)
        {
            _changes.TryGetValue((path, false), out FileChange? earlier);
            newPath ??= earlier?.NewPath ?? path;
            FileChange change = (edit ?? earlier) is { Before: { } before, After: { } after }
                ? FileChange.Move(path, newPath, before, after)
                : FileChange.Move(path, newPath);
            if (change.IsMove || change.ChangesContent)
                _changes[(path, false)] = change;
            else
                _changes.Remove((path, false));
        }
    }
}
