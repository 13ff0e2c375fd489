using System.Text;
using PyAst.Files;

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
    private const int LargestFile = 2047 << 20;

    private readonly ReadOnlyMemory<byte> _file;
    private readonly FileOrigin _origin;
    private readonly PythonParseOptions _options;
    private readonly Lazy<JoinedCells> _joined;
    private string? _replacement;

    private Notebook(ReadOnlyMemory<byte> file, PythonParseOptions? options, string? path = null)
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

        (_file, _origin) = (file, new FileOrigin(path, () => file));
        var stored = NotebookReader.Read(file.Span);
        Cells = [.. stored.Cells.Select((cell, index) => new NotebookCell(index + 1, cell, stored.Dialect, _options))];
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
    /// <exception cref="AstLimitException">It has 2 GB or more.</exception>
    /// <inheritdoc cref="From(string, PythonParseOptions?)" path="/exception"/>
    public static Notebook Load(string path, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var file = FileBytes.Read(path, LargestFile);
        return new Notebook(file.Keep(), options, path);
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

    /// <summary>Reads a notebook with no copy of its bytes, so they must not change afterwards.</summary>
    /// <inheritdoc cref="From(ReadOnlySpan{byte}, PythonParseOptions?)"/>
    public static Notebook Over(ReadOnlyMemory<byte> bytes, PythonParseOptions? options = null) => new(bytes, options);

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
    public byte[] ToBytes() => new NotebookWriter(_file).Write(_joined.Value.Write(_replacement ?? Source.ToSource()));

    /// <summary>The changes to the file as a unified diff, for <c>git apply</c> or <c>patch -p1</c>.</summary>
    /// <param name="path">
    /// The name in the diff's header; null for the options' file name, or <c>source.ipynb</c>.
    /// </param>
    /// <param name="context">How many unchanged lines to show around each change.</param>
    /// <returns>The diff, or "" if nothing has changed.</returns>
    /// <inheritdoc cref="ToBytes" path="/exception"/>
    public string ToDiff(string? path = null, int context = 3) =>
        Encoding.UTF8.GetString(_origin.ToDiff(path ?? _options.FileName ?? "source.ipynb", _file, ToBytes(), context));

    /// <summary>Writes <see cref="ToBytes"/> to the file that <see cref="Load"/> read.</summary>
    /// <exception cref="InvalidOperationException">The notebook was not loaded from a file.</exception>
    /// <inheritdoc cref="Save(string)"/>
    public bool Save() => Save(_origin.Path
        ?? throw new InvalidOperationException("This notebook was not loaded from a file: give Save a path."));

    /// <summary>Writes <see cref="ToBytes"/> to a file, like <see cref="ParsedSource.Save(string)"/>.</summary>
    /// <param name="path">The file, which need not exist. After an exception it is as it was.</param>
    /// <returns>False if the file already held these bytes, and so was left alone.</returns>
    /// <exception cref="IOException">
    /// The file cannot be written, or it is the one that <see cref="Load"/> read and has changed since.
    /// </exception>
    /// <exception cref="UnauthorizedAccessException">It, or its folder, may not be written to.</exception>
    /// <inheritdoc cref="ToBytes" path="/exception"/>
    public bool Save(string path) => Save(path, overwrite: false);

    /// <param name="path">The file, which need not exist. After an exception it is as it was.</param>
    /// <param name="overwrite">Whether to write even if the file has changed or gone since it was loaded.</param>
    /// <inheritdoc cref="Save(string)"/>
    public bool Save(string path, bool overwrite) => _origin.Save(path, ToBytes(), overwrite);
}
