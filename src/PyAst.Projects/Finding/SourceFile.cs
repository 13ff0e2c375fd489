using System.Text;
using PyAst.Analysis;
using PyAst.Analysis.Notebooks;
using PyAst.Files;
using PyAst.Text;

namespace PyAst.Projects;

/// <summary>
/// A module, a stub or a notebook, from a disk or from memory. It is parsed when that is first needed.
/// </summary>
/// <remarks>Change the tree of <see cref="Source"/>, and then save the file or add it to a change set.</remarks>
public sealed class SourceFile
{
    private static readonly int SizeLimit = new PythonParseOptions().MaxSourceBytes;

    private readonly Lazy<(ParsedSource? Module, Notebook? Notebook)> _parsed;
    private readonly Lazy<AnalyzedFile> _analyzed;
    private readonly Lazy<ReadOnlyMemory<byte>> _bytes;
    private readonly bool _cameAsText;
    private string? _replacement;

    private SourceFile(string path, ReadOnlyMemory<byte> bytes, string? text, AnalysisOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        (Path, _cameAsText) = (path, text is not null);
        Options = (options ?? new AnalysisOptions()) with { Kind = KindOf(path.AsSpan()) };
        if (Kind == FileKind.Stub)
            Options.TargetVersion = null;

        var named = new PythonParseOptions { FileName = path };
        _bytes = new(() => text is null ? bytes : Notebook is null ? Encode(text) : Encoding.UTF8.GetBytes(text));
        _parsed = new(() => Kind == FileKind.Notebook
            ? (null, text is null ? Notebook.Over(bytes, named) : Notebook.From(text, named))
            : (text is not null ? ParsedSource.From(text, named)
                : IsForReading ? ParsedSource.ForReading(bytes.Span, named)
                : ParsedSource.From(bytes.Span, named), null));
        _analyzed = new(() => new AnalyzedFile(Source, Options));
        Origin = new FileOrigin(path, () => Bytes);
    }

    /// <summary>The path, as it was given.</summary>
    public string Path { get; }

    /// <summary>What it is, by the end of its name.</summary>
    public FileKind Kind => Options.Kind;

    /// <summary>What is known of it. This is its own copy, which can be changed until it is analysed.</summary>
    public AnalysisOptions Options { get; }

    /// <summary>The file as it was read.</summary>
    public ReadOnlyMemory<byte> Bytes => _bytes.Value;

    /// <summary>Whether it is a link out of the folders that were searched, and so must not be changed.</summary>
    public bool LeadsOutside { get; set; }

    /// <summary>Set before it is parsed, this lets a module be parsed <see cref="ParsedSource.ForReading"/>.</summary>
    public bool IsForReading { get; set; }

    /// <summary>Its text and tree. For a notebook, that is all the valid cells as one module.</summary>
    /// <exception cref="InvalidDataException">It is named as a notebook, and is none.</exception>
    public ParsedSource Source => _parsed.Value.Module ?? Notebook!.Source;

    /// <summary><see cref="Source"/> with its model, for patterns, checks, imports and renaming.</summary>
    /// <inheritdoc cref="Source" path="/exception"/>
    public AnalyzedFile Analyzed => _analyzed.Value;

    /// <summary>The notebook, if it is one.</summary>
    /// <inheritdoc cref="Source" path="/exception"/>
    public Notebook? Notebook => Kind == FileKind.Notebook ? _parsed.Value.Notebook : null;

    /// <summary>Its syntax errors. A notebook's count lines in their cells, which its own errors name.</summary>
    /// <inheritdoc cref="Source" path="/exception"/>
    public IReadOnlyList<PythonSyntaxError> Errors =>
        Notebook is { } notebook ? [.. notebook.Errors.Select(each => each.Error)] : Source.Errors;

    internal FileOrigin Origin { get; }

    /// <summary>What a file is, by the end of its name.</summary>
    public static FileKind KindOf(ReadOnlySpan<char> path) =>
        path.EndsWith(".ipynb".AsSpan(), StringComparison.OrdinalIgnoreCase) ? FileKind.Notebook
        : path.EndsWith(".pyi".AsSpan(), StringComparison.Ordinal) ? FileKind.Stub
        : FileKind.Module;

    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What is known of it. Its name decides its kind, and a stub has no target version.</param>
    /// <exception cref="IOException">It cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">It may not be read.</exception>
    /// <exception cref="AstLimitException">It is too large.</exception>
    public static SourceFile Load(string path, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var file = FileBytes.Read(path, SizeLimit);
        return Over(path, file.Keep(), options);
    }

    /// <summary>Takes a file from memory, as an editor or a source generator has it.</summary>
    /// <param name="path">Its name.</param>
    /// <param name="text">Its code, or a notebook's JSON.</param>
    /// <param name="options">What is known of it. Its name decides its kind, and a stub has no target version.</param>
    public static SourceFile From(string path, string text, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new SourceFile(path, default, text, options);
    }

    /// <summary>Takes a copy of a file's bytes.</summary>
    /// <param name="path">Its name.</param>
    /// <param name="bytes">What it holds.</param>
    /// <param name="options">What is known of it. Its name decides its kind, and a stub has no target version.</param>
    public static SourceFile From(string path, ReadOnlySpan<byte> bytes, AnalysisOptions? options = null) =>
        Over(path, bytes.ToArray(), options);

    /// <summary>Takes a file's bytes with no copy, so they must not change afterwards.</summary>
    /// <inheritdoc cref="From(string, ReadOnlySpan{byte}, AnalysisOptions?)"/>
    public static SourceFile Over(string path, ReadOnlyMemory<byte> bytes, AnalysisOptions? options = null) =>
        new(path, bytes, null, options);

    /// <summary>Where some of <see cref="Source"/> was written.</summary>
    /// <param name="span">A span of its text, such as a node's or a match's.</param>
    /// <returns>The place; null for a notebook's magic, which is to be left alone.</returns>
    public SourcePlace? Locate(SourceSpan span)
    {
        if (Notebook is { } notebook)
        {
            return notebook.Locate(span) is { } at
                ? new SourcePlace(Path, at.Cell.Number, at.Line, at.Column, at.EndLine, at.EndColumn)
                : null;
        }

        (int line, int column) = Source.GetPosition(span.Start, ColumnUnit.CodePoints);
        (int endLine, int endColumn) = Source.GetPosition(span.End, ColumnUnit.CodePoints);
        return new SourcePlace(Path, null, line, column + 1, endLine, endColumn + 1);
    }

    /// <summary>Sets the text to be written back, in place of <see cref="Source"/>'s tree.</summary>
    /// <param name="source">Its text with changes, such as those of a <see cref="SourcePatch"/>.</param>
    public void Replace(string source)
    {
        ArgumentNullException.ThrowIfNull(source);
        _replacement = source;
        Notebook?.Replace(source);
    }

    /// <summary>The file, with the changes, in the encoding that it had.</summary>
    /// <exception cref="PythonSyntaxException">The encoding lacks one of the text's characters.</exception>
    /// <exception cref="InvalidTreeException">No text means the tree, as when a call is assigned to.</exception>
    /// <exception cref="InvalidOperationException">The change would alter broken code, or a magic.</exception>
    public byte[] ToBytes()
    {
        if (Notebook is { } notebook)
            return notebook.ToBytes();
        if (_replacement is null || _replacement == Source.Text)
            return _replacement is null && _parsed.IsValueCreated ? Source.ToBytes() : Bytes.ToArray();

        if (Source.EncodingName is null && !_cameAsText)
            throw new InvalidOperationException("The source could not be read, so an edit would lose its content.");
        return Encode(Source.EncodingName == "utf-8-sig" ? "\uFEFF" + _replacement : _replacement);
    }

    /// <summary>Writes <see cref="ToBytes"/> back, as <see cref="ParsedSource.Save()"/> does.</summary>
    /// <returns>False if the file already held these bytes, and so was left alone.</returns>
    /// <exception cref="IOException">The file has changed or gone, leads outside, or cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">It, or its folder, may not be written to.</exception>
    /// <inheritdoc cref="ToBytes" path="/exception"/>
    public bool Save() => Save(overwrite: false);

    /// <param name="overwrite">Whether to write even if the file has changed or gone since it was loaded.</param>
    /// <inheritdoc cref="Save()"/>
    public bool Save(bool overwrite) => Write(ToBytes(), overwrite);

    /// <summary>The change from what the disk should hold to <see cref="ToBytes"/>.</summary>
    /// <exception cref="IOException">There is a change, and the file leads outside.</exception>
    /// <inheritdoc cref="ToBytes" path="/exception"/>
    public FileChange ToChange() => ChangeTo(ToBytes());

    /// <summary>The path.</summary>
    public override string ToString() => Path;

    internal bool Write(ReadOnlyMemory<byte> after, bool overwrite = false) =>
        Origin.Save(Origin.Path!, ChangeTo(after).After!.Value, overwrite);

    internal FileChange ChangeTo(ReadOnlyMemory<byte> after) =>
        LeadsOutside && !Origin.Expected.Span.SequenceEqual(after.Span)
            ? throw new IOException($"'{Path}' is a link to a file that was not searched. Name it to change it.")
            : FileChange.Edit(Origin.Path!, Origin.Expected, after);

    /// <summary>A module's text in the encoding that its coding line names.</summary>
    internal static byte[] Encode(string text)
    {
        var patch = new SourcePatch(ParsedSource.From(""));
        patch.Insert(0, text);
        return patch.ToBytes();
    }
}
