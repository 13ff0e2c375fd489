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

    /// <summary>
    /// With this switch on, as in the checks against CPython, a gap in the fast parser is an exception.
    /// </summary>
    private const string RefuseRescue = "PyAst.Parser.RefuseRescue";

    [ThreadStatic]
    private static Workspace? _idle;

    private VerdictParser? _verdicts;

    private Workspace(NameTable names, PaddedSource source)
    {
        (Names, Source) = (names, source);
        Fast = new FastParser(this);
    }

    public PaddedSource Source { get; }

    public FastParser Fast { get; }

    public Tokenizer Tokenizer { get; } = new();

    public ListStack Lists { get; } = new();

    public StringDecoder Decoder { get; } = new();

    public NameTable Names { get; }

    public static Workspace Rent()
    {
        Workspace workspace = _idle ?? new Workspace(new NameTable(), new PaddedSource());
        _idle = null;
        return workspace;
    }

    /// <summary>Another set of buffers over the same text. It is not for disposing.</summary>
    public Workspace Fork() => new(Names, Source);

    public void Dispose()
    {
        if (Source.Bytes.Length > MostKeptBytes || Tokenizer.Tokens.Length > MostKeptTokens
            || Lists.Capacity > MostKeptSlots || Decoder.Capacity > MostKeptChars)
        {
            _idle = new Workspace(Names, new PaddedSource());
            return;
        }

        Lists.Clear();
        Decoder.Clear();
        Tokenizer.Clear();
        Fast.Clear();
        Fast.Finished = null;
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
    public SourceEncoding Load(ReadOnlySpan<byte> file, ParseMode mode, PythonParseOptions options, out string? decoded)
    {
        CheckSize(file.Length, options);
        var encoding = SourceEncoding.Detect(file, options.FileName);
        decoded = encoding.IsUtf8 ? null : encoding.Decode(file, options.FileName);
        if (decoded is not null)
            Load(decoded, mode, options);
        else if (!Source.TryLoad(file[encoding.PreambleLength..], endWithNewline: mode == ParseMode.Exec))
            throw new PythonSyntaxException(SourceEncoding.DescribeUnreadable(file, options.FileName));
        return encoding;
    }

    /// <summary>Parses what was loaded, as <c>ast.parse</c> does before it optimizes.</summary>
    public Outcome ParseLoaded(ParseMode mode, PythonParseOptions options)
    {
        var goal = (Goal)mode;
        Mod? tree = TryParseLoaded(mode, options);
        if (tree is null && Fast.Halt == Halt.None && Fast.Finished is null && goal == Goal.Module)
        {
            // Valid code does not pay for these notes, and taking them now saves far more than it costs.
            Fast.Finished = new FinishedStatements();
            ParseFast(goal, options);
        }

        Outcome outcome = tree is null ? Diagnose(goal, options) : new Outcome(tree, null);
        return outcome.Tree is not null && FutureImports.Check(outcome.Tree) is [(_, Fault fault), ..]
            ? new Outcome(null, fault)
            : outcome;
    }

    /// <summary>The tree of what was loaded, if the grammar takes it.</summary>
    public Mod? TryParseLoaded(ParseMode mode, PythonParseOptions options, BodySkipper? bodies = null)
    {
        Tokenizer.Run(
            Source, TokenizerSettings.For(options) with { Interactive = mode == ParseMode.Single, Bodies = bodies });
        Fast.UsesDiamond = false;
        return ParseFast((Goal)mode, options);
    }

    /// <summary>Reads what was loaded as a module, and builds no tree.</summary>
    public QuickVerdict JudgeLoaded(PythonParseOptions options)
    {
        Tokenizer.Run(Source, TokenizerSettings.For(options));
        return (_verdicts ??= new VerdictParser(this)).Judge(options);
    }

    /// <summary>Parses the tokenizer's tokens from <paramref name="start"/> on, or gives null.</summary>
    public Mod? ParseFast(Goal goal, PythonParseOptions options, int start = 0)
    {
        Mod? tree = Fast.Parse(goal, options, start);
        // Starting again costs at most as much again, where changing stacks midway could happen once for each node.
        return Fast.Halt == Halt.OutOfStack ? ParseOnNewStack(goal, options, start) : tree;
    }

    /// <summary>Says why the fast parser has just refused the tokenizer's tokens.</summary>
    public Outcome Diagnose(Goal goal, PythonParseOptions options)
    {
        Outcome outcome =
            Fast.Halt == Halt.None ? Attempt(goal, options) : new Outcome(null, null, Fast.Halt, Fast.HaltLine);
        if (outcome.Halt == Halt.OutOfStack && Fast.Halt == Halt.None)
            outcome = AttemptOnNewStack(goal, options, outcome);
        if (outcome.Halt == Halt.None)
            return outcome;
        string message = $"too deeply nested at line {outcome.HaltLine}: " + (outcome.Halt == Halt.OutOfStack
            ? "this thread's stack is used up, and no other thread can be started"
            : $"the limit is {ParserBase.MaxDepth} levels "
                + "of brackets, blocks, elif clauses and right-nested operators");
        return outcome with { Fault = Fault.OnLine(outcome.HaltLine, message) with { IsLimit = true } };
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

    /// <summary>Where no thread can be started, as in WebAssembly, the halt stands, and is a limit like any.</summary>
    private static T OnNewStack<T>(Func<T> work, T halted)
    {
        try
        {
            return StackGuard.RunOnNewStack(work);
        }
        catch (AstLimitException)
        {
            return halted;
        }
    }

    private Mod? ParseOnNewStack(Goal goal, PythonParseOptions options, int start) =>
        OnNewStack(() => Fast.Parse(goal, options, start), null);

    private Outcome AttemptOnNewStack(Goal goal, PythonParseOptions options, Outcome halted) =>
        OnNewStack(() => Attempt(goal, options), halted);

    private Outcome Attempt(Goal goal, PythonParseOptions options)
    {
        var parser = new DiagnosingParser(this) { UsesDiamond = Fast.UsesDiamond };
        if (parser.Diagnose(goal, options, Fast.Finished) is { } fault)
            return new Outcome(null, fault);
        if (parser.Halt != Halt.None)
            return new Outcome(null, null, parser.Halt, parser.HaltLine);

        // The two parsers have one language. Should they ever differ, the slower is the authority.
        if (AppContext.TryGetSwitch(RefuseRescue, out bool refuses) && refuses)
            throw new InvalidOperationException($"The fast parser refused valid code at line {Fast.Reached.Line}.");
        Mod? tree = parser.Parse(goal, options);
        return new Outcome(tree, parser.Fault, parser.Halt, parser.HaltLine);
    }
}

/// <summary>
/// A tree, or the fault that prevented one. With a halt, the fault is a limit of ours and no syntax error.
/// </summary>
internal readonly record struct Outcome(Mod? Tree, Fault? Fault, Halt Halt = Halt.None, int HaltLine = 0);
