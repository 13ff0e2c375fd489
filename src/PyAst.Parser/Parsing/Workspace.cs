using PyAst.Decoding;
using PyAst.Parsing.Constants;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

/// <summary>
/// The buffers of one parse. Each thread keeps one between parses, unless a huge source made it grow.
/// </summary>
internal sealed class Workspace : IDisposable
{
    // Together about 12 MB, and enough for a source of a megabyte or two.
    private const int MostKeptBytes = 2 << 20, MostKeptTokens = 1 << 18;
    private const int MostKeptSlots = 1 << 16, MostKeptChars = 1 << 19;

    [ThreadStatic]
    private static Workspace? _idle;

    private readonly FastParser _fast;

    private Workspace(NameTable names)
    {
        Names = names;
        _fast = new FastParser(this);
    }

    public PaddedSource Source { get; } = new();

    public Tokenizer Tokenizer { get; } = new();

    public ListStack Lists { get; } = new();

    public StringDecoder Decoder { get; } = new();

    public NameTable Names { get; }

    public static Workspace Rent()
    {
        Workspace workspace = _idle ?? new Workspace(new NameTable());
        _idle = null;
        return workspace;
    }

    public void Dispose()
    {
        if (Source.Bytes.Length > MostKeptBytes || Tokenizer.Tokens.Length > MostKeptTokens
            || Lists.Capacity > MostKeptSlots || Decoder.Capacity > MostKeptChars)
        {
            _idle = new Workspace(Names);
            return;
        }

        Lists.Clear();
        Decoder.Clear();
        Tokenizer.Clear();
        _fast.Clear();
        _idle = this;
    }

    /// <exception cref="PythonSyntaxException">The text holds a NUL or a lone surrogate.</exception>
    /// <exception cref="AstLimitException">It is too large.</exception>
    public void Load(string text, ParseMode mode, PythonParseOptions options)
    {
        CheckSize(text.Length, options);
        if (!Source.TryLoad(text, endWithNewline: mode == ParseMode.Exec))
            throw new PythonSyntaxException(new FaultLocator(new SourceLines(text), options.FileName).Unreadable());
    }

    /// <exception cref="PythonSyntaxException">The bytes are not text in their encoding.</exception>
    /// <exception cref="AstLimitException">They are too many.</exception>
    public SourceEncoding Load(ReadOnlySpan<byte> file, ParseMode mode, PythonParseOptions options)
    {
        CheckSize(file.Length, options);
        var encoding = SourceEncoding.Detect(file, options.FileName);
        if (!encoding.IsUtf8)
            Load(encoding.Decode(file, options.FileName), mode, options);
        else if (!Source.TryLoad(file[encoding.PreambleLength..], endWithNewline: mode == ParseMode.Exec))
            throw new PythonSyntaxException(SourceEncoding.DescribeUnreadable(file, options.FileName));
        return encoding;
    }

    /// <summary>Parses what was loaded, as <c>ast.parse</c> does before it optimizes.</summary>
    public Outcome ParseLoaded(ParseMode mode, PythonParseOptions options)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        Tokenizer.Run(Source, TokenizerSettings.For(options) with { Interactive = mode == ParseMode.Single });
        Outcome outcome = ParseTokens(mode, options);
        return outcome.Tree is not null && FutureImports.Check(outcome.Tree) is [(_, Fault fault), ..]
            ? new Outcome(null, fault)
            : outcome;
    }

    /// <summary>Parses the tokenizer's tokens into a tree, or finds their error.</summary>
    public Outcome ParseTokens(ParseMode mode, PythonParseOptions options)
    {
        Outcome outcome = Attempt(mode, options);
        // Starting again costs at most as much again, where changing stacks midway could happen once for each node.
        if (outcome.Halt == Halt.OutOfStack)
            outcome = AttemptOnNewStack(mode, options);
        if (outcome.Halt == Halt.None)
            return outcome;
        string message = $"too deeply nested at line {outcome.HaltLine}: the limit is {ParserBase.MaxDepth} levels "
            + "of brackets, blocks, elif clauses and right-nested operators";
        return outcome with { Fault = Fault.OnLine(outcome.HaltLine, message) };
    }

    public static void CheckSize(int bytes, PythonParseOptions options)
    {
        if (bytes > options.MaxSourceBytes)
        {
            throw new AstLimitException(
                $"The source is over the limit of {options.MaxSourceBytes} bytes, which "
                + $"{nameof(PythonParseOptions)}.{nameof(PythonParseOptions.MaxSourceBytes)} sets.");
        }
    }

    private Outcome AttemptOnNewStack(ParseMode mode, PythonParseOptions options) =>
        StackGuard.RunOnNewStack(() => Attempt(mode, options));

    private Outcome Attempt(ParseMode mode, PythonParseOptions options)
    {
        Mod? tree = _fast.Parse(mode, options);
        if (tree is not null)
            return new Outcome(tree, null);
        if (_fast.Halt != Halt.None)
            return new Outcome(null, null, _fast.Halt, _fast.HaltLine);

        var parser = new DiagnosingParser(this) { UsesDiamond = _fast.UsesDiamond };
        if (parser.Diagnose(mode, options, _fast.TopLevelStatement) is { } fault)
            return new Outcome(null, fault);

        // The tests hold the two parsers to one language. Should they ever differ, the slower is the authority.
        tree = parser.Halt == Halt.None ? parser.Parse(mode, options) : null;
        return new Outcome(tree, parser.Fault, parser.Halt, parser.HaltLine);
    }
}

/// <summary>
/// A tree, or the fault that prevented one. With a halt, the fault is a limit of ours and no syntax error.
/// </summary>
internal readonly record struct Outcome(Mod? Tree, Fault? Fault, Halt Halt = Halt.None, int HaltLine = 0);
