using PyAst.Decoding;
using PyAst.Editing;

namespace PyAst;

// Turns changes to the tree into text.
public sealed partial class ParsedSource
{
    private const string ByteOrderMark = "\uFEFF";

    /// <summary>The nodes in walk order, as they were when the tree was first handed out.</summary>
    private PythonNode[]? _parsedNodes;

    /// <summary>The full path that <see cref="Load"/> read.</summary>
    private string? _path;

    /// <summary>Whether new strings get double quotes where they can, as Black and ruff would give them.</summary>
    /// <remarks>By default they get the quotes of Python's <c>repr</c>. A changed string keeps its own.</remarks>
    public bool PreferDoubleQuotes { get; set; }

    /// <summary>The tree, for those who will not change it or show it to anyone who might.</summary>
    internal Mod.Module UntrackedRoot { get; private set; } = new();

    internal Baseline Baseline => LazyInitializer.EnsureInitialized(ref field!, ParseAgain)!;

    internal CodeMap Map => LazyInitializer.EnsureInitialized(ref field!, () => new CodeMap(this, Baseline))!;

    /// <summary>Whether the source was refused as a whole.</summary>
    internal bool IsUnreadable => Errors.Count > 0 && _logicalLines is null;

    private string Preamble => Encoding is { PreambleLength: > 0 } ? ByteOrderMark : "";

    /// <summary>Reads and parses a file, valid or not. <see cref="Save()"/> writes it back.</summary>
    /// <param name="path">The file. Errors and diffs name it, unless the options have a file name.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">It may not be read.</exception>
    /// <inheritdoc cref="From(string, PythonParseOptions?)" path="/exception"/>
    public static ParsedSource Load(string path, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options = options?.Copy() ?? new PythonParseOptions();
        options.FileName ??= path;
        ParsedSource source = From(File.ReadAllBytes(path), options);
        source._path = Path.GetFullPath(path);
        return source;
    }

    /// <summary>The text of <see cref="Root"/> as it is now, with only what has changed written anew.</summary>
    /// <returns>Text that parses to the tree. With no change, it is <see cref="Text"/>.</returns>
    /// <exception cref="InvalidTreeException">No text means the tree, as when a call is assigned to.</exception>
    /// <exception cref="InvalidOperationException">The change would alter or drop broken code.</exception>
    /// <exception cref="AstLimitException">The tree contains itself, or its text would be too long.</exception>
    /// <example><code>
    /// ParsedSource file = ParsedSource.From("def f( a ):  # keep\n    pass\n");
    /// ((Stmt.FunctionDef)file.Root.Body[0]).Name = "g";
    /// string edited = file.ToSource(); // def g( a ):  # keep
    /// </code></example>
    public string ToSource() => Editor.Revise(this).Text;

    /// <summary>The same as a file: in the encoding that its coding line names, and with a BOM if it had one.</summary>
    /// <returns>With no change, the bytes that were given, even if they do not decode.</returns>
    /// <exception cref="PythonSyntaxException">The encoding lacks one of the text's characters.</exception>
    /// <inheritdoc cref="ToSource" path="/exception"/>
    public byte[] ToBytes() => Encode(Editor.Revise(this));

    /// <summary>The replacements that turn <see cref="Text"/> into <see cref="ToSource"/>.</summary>
    /// <returns>Edits in order, which do not overlap. There are none if the text would stay the same.</returns>
    /// <inheritdoc cref="ToSource" path="/exception"/>
    public IReadOnlyList<SourceEdit> GetEdits() => Editor.Revise(this).Edits;

    /// <summary>The changes as a unified diff, for <c>git apply</c> or <c>patch -p1</c>.</summary>
    /// <param name="path">The name in the diff's header; null for the options' file name, or <c>source.py</c>.</param>
    /// <param name="context">How many unchanged lines to show around each change.</param>
    /// <returns>The diff, or "" if nothing has changed. To apply it, write it in the file's encoding.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The context is negative.</exception>
    /// <inheritdoc cref="ToSource" path="/exception"/>
    public string ToDiff(string? path = null, int context = 3) => Diff(Editor.Revise(this), path, context);

    internal string Diff(Revision revision, string? path, int context)
    {
        if (context < 0)
            throw new ArgumentOutOfRangeException(nameof(context), context, "The context cannot be negative.");
        string name = (path ?? Options.FileName ?? "source.py").Replace(Path.DirectorySeparatorChar, '/');
        name = (name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name).TrimStart('/');
        return UnifiedDiff.Write(
            Preamble + Text, Preamble + revision.Text, revision.Edits, Preamble.Length, name, context);
    }

    /// <summary>Writes <see cref="ToBytes"/> to the file that <see cref="Load"/> read.</summary>
    /// <exception cref="InvalidOperationException">The source was not loaded from a file.</exception>
    /// <inheritdoc cref="Save(string)"/>
    public bool Save() =>
        Save(_path ?? throw new InvalidOperationException("This source was not loaded from a file: give Save a path."));

    /// <summary>Writes <see cref="ToBytes"/> to a file in one step. It keeps permissions and follows links.</summary>
    /// <param name="path">The file, which need not exist. After an exception it is as it was.</param>
    /// <returns>False if the file already held these bytes, and so was left alone.</returns>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">It, or its folder, may not be written to.</exception>
    /// <inheritdoc cref="ToBytes" path="/exception"/>
    public bool Save(string path) => Write(path, ToBytes());

    internal static bool Write(string path, byte[] bytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
            return false;
        AtomicFile.Write(path, bytes);
        return true;
    }

    internal byte[] Encode(Revision revision)
    {
        if (revision.Edits.Count == 0 && OriginalBytes is not null)
            return [.. OriginalBytes];

        // The new text's own coding line decides, since that is how Python will read it.
        byte[] utf8 = SourceEncoding.Utf8.Encode(Preamble + revision.Text);
        var encoding = SourceEncoding.Detect(utf8, Options.FileName);
        return encoding.IsUtf8 ? utf8 : encoding.Encode(revision.Text);
    }

    /// <summary>Notes the nodes before anyone can change them. A tree that is never asked for costs nothing.</summary>
    private Mod.Module Track(Mod.Module root)
    {
        if (_parsedNodes is null)
            Interlocked.CompareExchange(ref _parsedNodes, [.. Ast.Walk(root)], null);
        return root;
    }

    private Baseline ParseAgain()
    {
        Track(UntrackedRoot);
        Mod.Module pristine = IsUnreadable ? new Mod.Module()
            : Errors.Count == 0 ? Ast.Parse(Text, Options)
            : From(Text, Options).UntrackedRoot;
        return new Baseline(_parsedNodes!, pristine);
    }
}
