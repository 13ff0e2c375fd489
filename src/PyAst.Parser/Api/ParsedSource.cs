using PyAst.Decoding;
using PyAst.Documents;
using PyAst.Parsing;
using PyAst.Recovery;
using PyAst.Text;

namespace PyAst;

/// <summary>A file with all that is known about it: its tree, every error, its warnings, tokens and comments.</summary>
/// <remarks>
/// Making one never throws on bad input. A broken statement is left out of the tree, and a broken header is replaced by
/// a stand-in such as <c>if ...:</c> that keeps its block. <see cref="Ast.Parse(string, PythonParseOptions?)"/> is
/// faster where only the tree of valid code is wanted.
/// </remarks>
/// <example><code>
/// ParsedSource file = ParsedSource.From(text);
/// foreach (PythonSyntaxError error in file.Errors)
///     Console.WriteLine(error.ToDisplayString());
/// </code></example>
public sealed partial class ParsedSource
{
    /// <summary>For a file with errors, its logical lines; null if it is valid, or could not be read at all.</summary>
    private List<LogicalLine>? _logicalLines;

    private ParsedSource(string text, PythonParseOptions options)
    {
        Lines = new SourceLines(text);
        Options = options;
    }

    /// <summary>The text, decoded but otherwise as it was given. A file's BOM is not part of it.</summary>
    public string Text => Lines.Text;

    /// <summary>The tree. It is valid whatever the text: it can be visited, changed and unparsed.</summary>
    public Mod.Module Root { get => Track(UntrackedRoot); private set => UntrackedRoot = value; }

    /// <summary>Every error, once, in source order. The one that <c>Ast.Parse</c> would throw is among them.</summary>
    public IReadOnlyList<PythonSyntaxError> Errors { get; private set; } = [];

    /// <summary>The <c>SyntaxWarning</c>s that <c>ast.parse</c> gives, in source order.</summary>
    public IReadOnlyList<PythonSyntaxWarning> Warnings { get; private set; } = [];

    /// <summary>The broken code that <see cref="Root"/> leaves out or has a stand-in for, in source order.</summary>
    public IReadOnlyList<SourceSpan> SkippedSpans { get; private set; } = [];

    /// <summary>
    /// The tokens of <see cref="Text"/>, comments included, as <c>Ast.Tokenize</c> gives them. Made on first use.
    /// </summary>
    public IReadOnlyList<PythonToken> Tokens => LazyInitializer.EnsureInitialized(ref field!, Tokenize)!;

    /// <summary>The comments among <see cref="Tokens"/>.</summary>
    public IReadOnlyList<PythonToken> Comments => LazyInitializer.EnsureInitialized(
        ref field!, () => [.. Tokens.Where(token => token.Kind == PythonTokenKind.Comment)])!;

    internal SourceLines Lines { get; }

    /// <summary>A copy of the caller's options.</summary>
    internal PythonParseOptions Options { get; }

    /// <summary>How the file was encoded; null if it came as a string, or did not decode.</summary>
    internal SourceEncoding? Encoding { get; private set; }

    /// <summary>The file as it came; null if it came as a string.</summary>
    internal byte[]? OriginalBytes { get; private set; }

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
        var source = new ParsedSource(text, Adopt(options));
        source.Parse();
        return source;
    }

    /// <summary>Parses a file, valid or not. One that does not decode has that one error, and an empty tree.</summary>
    /// <param name="bytes">The file: UTF-8, with or without a BOM, unless its coding line says otherwise.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <inheritdoc cref="From(string, PythonParseOptions?)" path="/exception"/>
    public static ParsedSource From(ReadOnlySpan<byte> bytes, PythonParseOptions? options = null)
    {
        options = Adopt(options);
        ParsedSource source;
        try
        {
            Workspace.CheckSize(bytes.Length, options);
            var encoding = SourceEncoding.Detect(bytes, options.FileName);
            source = new ParsedSource(encoding.Decode(bytes, options.FileName), options) { Encoding = encoding };
            source.Parse();
        }
        catch (Exception refusal) when (refusal is PythonSyntaxException or AstLimitException)
        {
            source = new ParsedSource(refusal is AstLimitException ? "" : Utf8Text.Decode(bytes), options);
            source.Refuse(refusal);
        }

        source.OriginalBytes = bytes.ToArray();
        return source;
    }

    private static PythonParseOptions Adopt(PythonParseOptions? options) => options is { Optimize: > 0 }
        ? throw new ArgumentException(
            "A ParsedSource keeps the tree of its text, so it cannot be optimized.", nameof(options))
        : options?.Copy() ?? new PythonParseOptions();

    private void Parse()
    {
        using var workspace = Workspace.Rent();
        try
        {
            workspace.Load(Text, ParseMode.Exec, Options);
        }
        catch (Exception refusal) when (refusal is PythonSyntaxException or AstLimitException)
        {
            Refuse(refusal);
            return;
        }

        Outcome outcome = workspace.ParseLoaded(ParseMode.Exec, Options);
        var problems = new Problems();
        problems.Warnings.AddRange(workspace.Tokenizer.Warnings);
        Root = outcome.Tree as Mod.Module ?? Recover(workspace, outcome.Fault!, problems);

        var locator = new FaultLocator(Lines, Options.FileName);
        Errors = [.. problems.Faults.Distinct().OrderBy(fault => fault.Line).ThenBy(fault => fault.Offset)
            .Select(locator.Locate)];
        Warnings = [.. problems.Warnings.Distinct().OrderBy(warning => warning.Line).ThenBy(warning => warning.Column)
            .Select(locator.Locate)];
        SkippedSpans = Merge(problems.Skipped.Select(Lines.SpanOf));

        // The token was for this parse. ToSource parses again, perhaps long after a time-out has fired.
        Options.CancellationToken = default;
    }

    private Mod.Module Recover(Workspace workspace, Fault official, Problems problems)
    {
        var assembler = new TreeAssembler(workspace.Source.Copy(), workspace, Options, problems);
        Mod.Module root = assembler.Assemble();
        problems.Include(official);
        _logicalLines = assembler.Lines;
        return root;
    }

    private static List<SourceSpan> Merge(IEnumerable<SourceSpan> spans)
    {
        List<SourceSpan> merged = [];
        foreach (SourceSpan span in spans.OrderBy(span => span.Start))
        {
            if (merged is [.., var last] && span.Start < last.End)
                merged[^1] = new SourceSpan(last.Start, Math.Max(last.End, span.End) - last.Start);
            else
                merged.Add(span);
        }

        return merged;
    }

    private void Refuse(Exception refusal)
    {
        Errors = [(refusal as PythonSyntaxException)?.Error
            ?? new PythonSyntaxError(
                PythonErrorKind.Syntax, refusal.Message, Options.FileName, 0, 0, 0, 0, null, default)];
        SkippedSpans = [new SourceSpan(0, Text.Length)];
    }

    private List<PythonToken> Tokenize()
    {
        var builder = new TokenListBuilder(Lines);
        if (Errors.Count > 0 && _logicalLines is null)
            return builder.BuildUnreadable();

        using var workspace = Workspace.Rent();
        workspace.Load(Text, ParseMode.Exec, Options);
        return _logicalLines is null
            ? builder.Build(workspace, out _)!
            : builder.Build(workspace.Source.Copy(), _logicalLines, workspace);
    }
}
