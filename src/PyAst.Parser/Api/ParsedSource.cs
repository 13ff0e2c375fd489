using PyAst.Decoding;
using PyAst.Documents;

namespace PyAst;

/// <summary>A file with all that is known about it: its tree, every error, its warnings, tokens and comments.</summary>
/// <remarks>
/// Making one never throws on bad input. A broken statement keeps what it still says, with <c>...</c> for the rest,
/// or is left out of the tree. <see cref="Ast.Parse(string, PythonParseOptions?)"/> is faster where only the
/// tree of valid code is wanted.
/// </remarks>
/// <example><code>
/// ParsedSource file = ParsedSource.From(text);
/// foreach (PythonSyntaxError error in file.Errors)
///     Console.WriteLine(error.ToDisplayString());
/// </code></example>
public sealed partial class ParsedSource
{
    private ParsedSource(Document document) => Document = document;

    /// <summary>The text, decoded but otherwise as it was given. A file's BOM is not part of it.</summary>
    public string Text => Document.Text;

    /// <summary>
    /// The name that errors and diffs give: the options' file name, or the path given to <see cref="Load"/>.
    /// </summary>
    public string? FileName => Document.Options.FileName;

    /// <summary>The full path of the file that <see cref="Load"/> read; null for a source made otherwise.</summary>
    public string? Path => _file?.Path;

    /// <summary>
    /// The file's encoding as Python names it: <c>utf-8</c>, <c>utf-8-sig</c> if it has a BOM, or what its coding line
    /// says. Null if the source came as a string, or did not decode.
    /// </summary>
    public string? EncodingName => Document.Encoding is { PreambleLength: > 0 } ? "utf-8-sig" : Document.Encoding?.Name;

    /// <summary>What its coding line names, unless that is UTF-8; or null.</summary>
    /// <remarks>
    /// Python obeys that line in a file and ignores it in a string, so the same text may be two programs.
    /// </remarks>
    public string? DeclaredEncoding => Document.Encoding is { } encoding
        ? encoding.IsUtf8 ? null : encoding.Name
        : SourceEncoding.OtherThanUtf8In(Text);

    /// <summary>The tree. It is valid whatever the text: it can be visited, changed and unparsed.</summary>
    public Mod.Module Root => Document.Root;

    /// <summary>Every error, once, in source order. The one that <c>Ast.Parse</c> would throw is among them.</summary>
    public IReadOnlyList<PythonSyntaxError> Errors => Document.Errors;

    /// <summary>The <c>SyntaxWarning</c>s that <c>ast.parse</c> gives, in source order.</summary>
    public IReadOnlyList<PythonSyntaxWarning> Warnings => Document.Warnings;

    /// <summary>The broken code that <see cref="Root"/> leaves out or has a stand-in for, in source order.</summary>
    public IReadOnlyList<SourceSpan> SkippedSpans => Document.SkippedSpans;

    /// <summary>
    /// The tokens of <see cref="Text"/>, comments included, as <c>Ast.Tokenize</c> gives them. Made on first use.
    /// </summary>
    public IReadOnlyList<PythonToken> Tokens => Document.Tokens;

    /// <summary>The comments among <see cref="Tokens"/>.</summary>
    public IReadOnlyList<PythonToken> Comments => field ??= Array.AsReadOnly(Document.Comments);

    internal Document Document { get; }

    /// <summary>Parses a text, valid or not.</summary>
    /// <param name="text">The code of a file. A coding line is ignored.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <exception cref="ArgumentException">
    /// The options ask for optimization, which would part the tree from its text.
    /// </exception>
    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    public static ParsedSource From(string text, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new ParsedSource(Document.Of(text, Checked(options)));
    }

    /// <summary>Parses a file, valid or not. One that does not decode has that one error, and an empty tree.</summary>
    /// <param name="bytes">The file: UTF-8, with or without a BOM, unless its coding line says otherwise.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <inheritdoc cref="From(string, PythonParseOptions?)" path="/exception"/>
    public static ParsedSource From(ReadOnlySpan<byte> bytes, PythonParseOptions? options = null) =>
        Of(Document.Of(bytes, Checked(options)), bytes);

    /// <summary>Parses a file whose tree will not be changed. That is faster, and it cannot be written back.</summary>
    /// <inheritdoc cref="From(ReadOnlySpan{byte}, PythonParseOptions?)" path="/param|/exception"/>
    public static ParsedSource ForReading(ReadOnlySpan<byte> bytes, PythonParseOptions? options = null) =>
        Of(Document.Of(bytes, Checked(options), forReading: true), bytes);

    private static ParsedSource Of(Document document, ReadOnlySpan<byte> bytes) =>
        new(document) { OddBytes = document.Encoding is { IsUtf8: true } ? null : bytes.ToArray() };

    private static PythonParseOptions Checked(PythonParseOptions? options) => options is { Optimize: > 0 }
        ? throw new ArgumentException(
            "A ParsedSource keeps the tree of its text, so it cannot be optimized.", nameof(options))
        : options ?? PythonParseOptions.Default;
}
