using PyAst.Decoding;
using PyAst.Parsing;
using PyAst.Recovery;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Documents;

/// <summary>
/// A text with all that one parse learnt of it. What follows from that alone, such as the comments in the gaps between
/// tokens, is worked out when first asked for. Any thread may read it.
/// </summary>
internal sealed class Document
{
    private NodeTable? _nodes;
    private RawToken[]? _rawTokens;

    private Document(string text, PythonParseOptions options)
    {
        Lines = new SourceLines(text);
        // The token is for the parse. An edit is checked by another, perhaps long after a time-out has fired.
        Options = options.Copy();
        Options.CancellationToken = default;
    }

    public SourceLines Lines { get; }

    public string Text => Lines.Text;

    public PythonParseOptions Options { get; }

    /// <summary>How the file was encoded; null if it came as a string, or did not decode.</summary>
    public SourceEncoding? Encoding { get; private set; }

    /// <summary>Whether the source was refused as a whole.</summary>
    public bool IsUnreadable { get; private set; }

    /// <summary>Whether it will never be edited, so that nothing need be noted in advance.</summary>
    public bool IsForReading { get; private init; }

    /// <summary>The tree. If it may be changed, where its nodes stand is noted first.</summary>
    public Mod.Module Root => IsForReading ? UntrackedRoot : (Mod.Module)Nodes[0];

    /// <summary>The tree, for those who will not change it, or will not ask where a node stood.</summary>
    public Mod.Module UntrackedRoot { get; private set; } = new();

    public NodeTable Nodes => _nodes ?? Publish(ref _nodes, new NodeTable(UntrackedRoot, Text.Length));

    /// <summary>Whether the tree has been handed out, and so may have been changed.</summary>
    public bool IsTracked => _nodes is not null;

    public IReadOnlyList<PythonSyntaxError> Errors { get; private set; } = [];

    public IReadOnlyList<PythonSyntaxWarning> Warnings { get; private set; } = [];

    public IReadOnlyList<SourceSpan> SkippedSpans { get; private set; } = [];

    /// <summary>The parser's tokens. Few readers need them, and those parse again.</summary>
    public RawToken[] RawTokens
    {
        get => _rawTokens ?? Publish(ref _rawTokens, Of(Text, Options).RawTokens);
        private set => _rawTokens = value;
    }

    public PythonToken[] Comments =>
        field ?? Publish(ref field, IsUnreadable ? [] : TokenListBuilder.FindComments(Lines, RawTokens));

    /// <summary>The tokens as <c>tokenize</c> has them.</summary>
    public IReadOnlyList<PythonToken> Tokens =>
        field ?? Publish(ref field, new TokenListBuilder(Lines, Comments).Build(RawTokens, CancellationToken.None));

    public CodeMap Map => field ?? Publish(ref field, new CodeMap(this));

    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    public static Document Of(string text, PythonParseOptions options, bool forReading = false)
    {
        var document = new Document(text, options) { IsForReading = forReading };
        using var workspace = Workspace.Rent();
        try
        {
            workspace.Load(text, ParseMode.Exec, options);
        }
        catch (Exception refusal) when (refusal is PythonSyntaxException or AstLimitException)
        {
            return Refused(text, refusal, options);
        }

        document.Parse(workspace, options);
        return document;
    }

    /// <inheritdoc cref="Of(string, PythonParseOptions, bool)"/>
    public static Document Of(ReadOnlySpan<byte> file, PythonParseOptions options, bool forReading = false)
    {
        using var workspace = Workspace.Rent();
        return Of(file, options, forReading, workspace);
    }

    /// <summary>The same in buffers that may have grown to this file's size already.</summary>
    public static Document Of(ReadOnlySpan<byte> file, PythonParseOptions options, bool forReading, Workspace workspace)
    {
        Document document;
        try
        {
            SourceEncoding encoding = workspace.Load(file, ParseMode.Exec, options, out string? text);
            text ??= Utf8Text.Decode(file[encoding.PreambleLength..]);
            document = new Document(text, options) { Encoding = encoding, IsForReading = forReading };
        }
        catch (Exception refusal) when (refusal is PythonSyntaxException or AstLimitException)
        {
            return Refused(refusal is AstLimitException ? "" : Utf8Text.Decode(file), refusal, options);
        }

        document.Parse(workspace, options);
        return document;
    }

    /// <summary>A source that could not be read, with the one error that says why.</summary>
    public static Document Refused(string text, Exception refusal, PythonParseOptions options) => new(text, options)
    {
        IsUnreadable = true,
        Errors =
        [
            (refusal as PythonSyntaxException)?.Error
                ?? PythonSyntaxError.Of((AstLimitException)refusal, options.FileName),
        ],
        SkippedSpans = [new SourceSpan(0, text.Length)],
        RawTokens = RawToken.ForUnreadable(text),
    };

    /// <summary>The same text and tokens, with a copy of the tree, which must not have been changed.</summary>
    public Document Clone() => new(Text, Options)
    {
        Encoding = Encoding,
        IsUnreadable = IsUnreadable,
        UntrackedRoot = UntrackedRoot.Clone(),
        Errors = Errors,
        Warnings = Warnings,
        SkippedSpans = SkippedSpans,
        RawTokens = RawTokens,
    };

    /// <summary>Stores a value unless another thread has, so that all see the same objects.</summary>
    private static T Publish<T>(ref T? slot, T value)
        where T : class => Interlocked.CompareExchange(ref slot, value, null) ?? value;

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

    private void Parse(Workspace workspace, PythonParseOptions options)
    {
        workspace.Fast.Finished = new FinishedStatements();
        Outcome outcome = workspace.ParseLoaded(ParseMode.Exec, options);
        if (outcome.Tree is not Mod.Module tree)
        {
            Take(Recoverer.Recover(workspace, outcome.Fault!, options), workspace.Source);
            return;
        }

        Tokenizer tokenizer = workspace.Tokenizer;
        UntrackedRoot = tree;
        if (!IsForReading)
            RawTokens = RawToken.Capture(tokenizer.Tokens.AsSpan(0, tokenizer.Count), workspace.Source, Text);
        if (tokenizer.Warnings.Count > 0)
            Take(tokenizer.Warnings);
    }

    private void Take(Recovered recovered, PaddedSource source)
    {
        (UntrackedRoot, Problems problems, ArraySegment<Token> tokens) = recovered;
        RawTokens = RawToken.Capture(tokens.AsSpan(), source, Text);
        var locator = new FaultLocator(Lines, Options.FileName);
        Errors = [.. problems.Faults.Distinct().OrderBy(fault => fault.Line).ThenBy(fault => fault.Offset)
            .Select(locator.Locate)];
        SkippedSpans = Merge(problems.Skipped.Select(Lines.SpanOf));
        Take(problems.Warnings);
    }

    private void Take(List<PendingWarning> warnings) =>
        Warnings = [.. new FaultLocator(Lines, Options.FileName).Locate(warnings)];
}
