using System.Text;

namespace PyAst.Analysis.Notebooks;

/// <summary>A Jupyter notebook (nbformat 4), with its code read as IPython reads it.</summary>
/// <remarks>
/// Each cell is parsed alone, as it is run. <see cref="Source"/> shows them as one module, for all that works on a
/// file. Writing the notebook back changes the source of the cells that were edited, and no other byte.
/// </remarks>
/// <example><code>
/// Notebook notebook = Notebook.Load("report.ipynb");
/// foreach (Stmt.Import import in Ast.Descendants&lt;Stmt.Import&gt;(notebook.Source.Root))
///     Console.WriteLine(notebook.Locate(notebook.Source.GetSpan(import)));
/// </code></example>
public sealed class Notebook
{
    private readonly byte[] _file, _json;
    private readonly PythonParseOptions _options;
    private readonly Lazy<JoinedCells> _joined;
    private string? _path, _replacement;
    private byte[]? _saved;

    private Notebook(byte[] file, PythonParseOptions? options, string? path = null)
    {
        _options = new PythonParseOptions { FileName = options?.FileName ?? path };
        if (options is not null)
        {
            _options.FeatureVersion = options.FeatureVersion;
            _options.TypeComments = options.TypeComments;
            _options.MaxIntDigits = options.MaxIntDigits;
            _options.MaxSourceBytes = options.MaxSourceBytes;
            _options.Optimize = options.Optimize;
            _options.CancellationToken = options.CancellationToken;
        }

        (_file, _json) = (file, file.AsSpan().StartsWith("\uFEFF"u8) ? file.AsSpan(3).ToArray() : file);
        var stored = NotebookReader.Read(_json);
        Cells = [.. stored.Cells.Select((cell, index) => new NotebookCell(index + 1, cell, stored.Language, _options))];
        Errors = [.. Cells.SelectMany(cell => cell.Errors.Select(error => new CellError(cell, error)))];

        // The token was for reading. The rest is parsed on demand, perhaps long after a time-out has fired.
        _options.CancellationToken = default;
        _joined = new Lazy<JoinedCells>(() => new JoinedCells(Cells, _options));
    }

    /// <summary>Every cell, of whatever kind, in order.</summary>
    public IReadOnlyList<NotebookCell> Cells { get; }

    /// <summary>The syntax errors of all the cells, in order.</summary>
    public IReadOnlyList<CellError> Errors { get; }

    /// <summary>The Python cells that have no errors, as one module. Change its tree to change the notebook.</summary>
    /// <remarks>
    /// A magic is shown as a call on <c>get_ipython()</c>, so <c>x = !ls</c> binds <c>x</c>. A last such call reads the
    /// variables that magics and broken cells mention, so that they do not seem unused.
    /// </remarks>
    public ParsedSource Source => _joined.Value.Source;

    /// <summary>Reads a notebook's file. <see cref="Save()"/> writes it back.</summary>
    /// <param name="path">The file. Errors and diffs name it, unless the options have a file name.</param>
    /// <param name="options">How to parse the cells; null for Python's defaults.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">It may not be read.</exception>
    /// <inheritdoc cref="From(string, PythonParseOptions?)" path="/exception"/>
    public static Notebook Load(string path, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new Notebook(File.ReadAllBytes(path), options, path) { _path = Path.GetFullPath(path) };
    }

    /// <summary>Reads a notebook, whether its cells are valid or not.</summary>
    /// <param name="json">The text of an <c>.ipynb</c> file.</param>
    /// <param name="options">How to parse the cells; null for Python's defaults.</param>
    /// <exception cref="InvalidDataException">It is not an nbformat 4 notebook. The message says why.</exception>
    public static Notebook From(string json, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new Notebook(Encoding.UTF8.GetBytes(json), options);
    }

    /// <param name="bytes">An <c>.ipynb</c> file: UTF-8, with or without a BOM.</param>
    /// <param name="options">How to parse the cells; null for Python's defaults.</param>
    /// <inheritdoc cref="From(string, PythonParseOptions?)"/>
    public static Notebook From(ReadOnlySpan<byte> bytes, PythonParseOptions? options = null) =>
        new(bytes.ToArray(), options);

    /// <summary>Where in a cell some of <see cref="Source"/> was written.</summary>
    /// <param name="span">A span of its text, such as a node's.</param>
    /// <returns>The place; null for a magic, a part of one, an assignment from one, or a span in two cells.</returns>
    public CellSpan? Locate(SourceSpan span) => _joined.Value.Locate(span);

    /// <summary>Sets the text to be written back, in place of <see cref="Source"/>'s tree.</summary>
    /// <param name="source">Its text with changes, such as those of a <see cref="SourcePatch"/>.</param>
    public void Replace(string source)
    {
        ArgumentNullException.ThrowIfNull(source);
        _replacement = source;
    }

    /// <summary>The file, with the changes. Without any, it is the bytes that were read.</summary>
    /// <exception cref="InvalidOperationException">
    /// The change would alter a magic, join two cells, or touch a cell that has a console's prompts.
    /// </exception>
    /// <exception cref="InvalidTreeException">No text means the tree, as when a call is assigned to.</exception>
    public byte[] ToBytes() => Patch().ToBytes();

    /// <summary>The changes to the file as a unified diff, for <c>git apply</c> or <c>patch -p1</c>.</summary>
    /// <param name="path">
    /// The name in the diff's header; null for the options' file name, or <c>source.ipynb</c>.
    /// </param>
    /// <param name="context">How many unchanged lines to show around each change.</param>
    /// <returns>The diff, or "" if nothing has changed.</returns>
    /// <inheritdoc cref="ToBytes" path="/exception"/>
    public string ToDiff(string? path = null, int context = 3) =>
        Patch().ToDiff(path ?? _options.FileName ?? "source.ipynb", context);

    /// <summary>Writes <see cref="ToBytes"/> to the file that <see cref="Load"/> read.</summary>
    /// <exception cref="InvalidOperationException">The notebook was not loaded from a file.</exception>
    /// <inheritdoc cref="Save(string)"/>
    public bool Save() => Save(
        _path ?? throw new InvalidOperationException("This notebook was not loaded from a file: give Save a path."));

    /// <summary>
    /// Writes <see cref="ToBytes"/> to a file in one step, like <see cref="ParsedSource.Save(string)"/>.
    /// </summary>
    /// <param name="path">The file, which need not exist. After an exception it is as it was.</param>
    /// <returns>False if the file already held these bytes, and so was left alone.</returns>
    /// <exception cref="IOException">
    /// The file cannot be written, or it is the one that <see cref="Load"/> read and has changed since.
    /// </exception>
    /// <exception cref="UnauthorizedAccessException">It, or its folder, may not be written to.</exception>
    /// <inheritdoc cref="ToBytes" path="/exception"/>
    public bool Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        SourcePatch patch = Patch();
        if (Path.GetFullPath(path) != _path)
            return patch.Save(path);

        // A notebook that is open in Jupyter is saved every few minutes.
        if (!File.ReadAllBytes(path).AsSpan().SequenceEqual(_saved ?? _file))
            throw new IOException($"'{path}' has changed since it was loaded, so it was not saved.");
        bool isWritten = patch.Save(path);
        _saved = patch.ToBytes();
        return isWritten;
    }

    private SourcePatch Patch()
    {
        List<(NotebookCell Cell, string Code)> changed = _joined.Value.Split(_replacement ?? Source.ToSource());

        // A patch needs only the file's text, but gives it the same diffs and safe saving as any source.
        var patch = new SourcePatch(ParsedSource.From(_file));
        foreach ((SourceSpan span, string text) in new NotebookWriter(_json).Edits(
            changed.Select(each => (each.Cell.Stored, CellRewrite.Apply(each.Cell, each.Code, _options)))))
        {
            patch.Replace(span, text);
        }

        return patch;
    }
}
