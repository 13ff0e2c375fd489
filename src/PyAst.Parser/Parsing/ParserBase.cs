using System.Runtime.CompilerServices;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;
using PyAst.Unicode;

namespace PyAst.Parsing;

/// <summary>Why a parser gave up without finding a syntax error.</summary>
internal enum Halt
{
    None,

    /// <summary>The source nests past <see cref="ParserBase.MaxDepth"/>.</summary>
    TooDeep,

    /// <summary>The thread's stack is nearly used up.</summary>
    OutOfStack,
}

/// <summary>
/// The state and the actions that the rules of Python.peg use, in both parsers. Neither throws on bad input: a rule
/// returns null, and the first <see cref="Fault"/> or <see cref="Halt"/> is kept and spoils the whole parse.
/// </summary>
internal abstract partial class ParserBase(Workspace workspace)
{
    /// <summary>How deep brackets, blocks, <c>elif</c>s and right-nested operators may go, all together.</summary>
    public const int MaxDepth = 10_000;

    /// <summary>Levels between looks at the stack. So few cannot use up the room that a look promises.</summary>
    public const int DepthStride = 16;

    /// <summary>The first minor version that has <c>except*</c>.</summary>
    public const int FirstWithGroups = 11;

    /// <summary>The value of a captured token that was not there.</summary>
    protected const int NoToken = -1;

    protected readonly ListStack Lists = workspace.Lists;

    private readonly PaddedSource _source = workspace.Source;
    private readonly NameTable _names = workspace.Names;
    private PythonParseOptions _options = PythonParseOptions.Default;
    private int _featureVersion;
    private int _depth;

    public Fault? Fault { get; protected set; }

    public Halt Halt { get; private set; }

    public int HaltLine { get; private set; }

    /// <summary>
    /// Whether <c>barry_as_FLUFL</c> was imported, which puts <c>&lt;&gt;</c> in the place of <c>!=</c>.
    /// </summary>
    public bool UsesDiamond { get; set; }

    protected Tokenizer Tokenizer { get; } = workspace.Tokenizer;

    protected Token[] Tokens { get; private set; } = null!;

    protected byte[] Bytes { get; private set; } = [];

    /// <summary>The index of the next token.</summary>
    protected int Position { get; set; }

    protected virtual int DepthLimit => MaxDepth;

    public abstract Mod? ParseModule();

    public abstract Mod? ParseInteractive();

    public abstract Mod? ParseEval();

    public abstract Mod? ParseFuncType();

    public abstract Mod? ParseLineAlone();

    public abstract Mod? ParseHeaderAlone();

    public abstract Mod? ParsePieceAlone();

    public abstract Mod? ParsePatternAlone();

    /// <summary>Parses the tokenizer's tokens, from the one at <paramref name="start"/>.</summary>
    protected Mod? Run(Goal goal, PythonParseOptions options, int start)
    {
        (Tokens, Bytes, _options) = (Tokenizer.Tokens, _source.Bytes, options);
        _featureVersion = options.FeatureVersion?.Minor ?? int.MaxValue;
        (Fault, Halt, CodeFollows, _depth, Lists.Top) = (null, Halt.None, false, 0, 0);
        _troubledTexts.Clear();
        Start(start);
        Mod? tree = goal switch
        {
            Goal.Module => ParseModule(),
            Goal.Eval => ParseEval(),
            Goal.Interactive => ParseInteractive(),
            Goal.FuncType => ParseFuncType(),
            Goal.Line => ParseLineAlone(),
            Goal.Header => ParseHeaderAlone(),
            Goal.Piece => ParsePieceAlone(),
            Goal.Pattern => ParsePatternAlone(),
            _ => throw new ArgumentOutOfRangeException(nameof(goal)),
        };
        return Fault is null && Halt == Halt.None ? tree : null;
    }

    /// <summary>Lets go of what belongs to the caller.</summary>
    public void Clear() => (_options, Fault) = (PythonParseOptions.Default, null);

    protected abstract void Start(int position);

    protected void ThrowIfCancelled() => _options.CancellationToken.ThrowIfCancellationRequested();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Descend() => (++_depth & (DepthStride - 1)) != 0 || CheckDepth();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Ascend() => _depth--;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected T[] Take<T>(Gathered<T> list)
        where T : class? => Lists.Take(list);

    protected T Last<T>(Gathered<T> list)
        where T : class => Lists.Last(list);

    /// <summary>The range from the token at <paramref name="start"/> to the last one read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected SourceRange RangeFrom(int start) => RangeOf(start, Position - 1);

    /// <summary>Like <see cref="RangeFrom"/>, less the line ends and dedents with which a block closes.</summary>
    protected SourceRange BlockRangeFrom(int start)
    {
        int last = Position - 1;
        while (Tokens[last].Kind is TokenKind.Newline or TokenKind.Dedent)
            last--;
        return RangeOf(start, last);
    }

    protected bool Touch(int first, int second) => Tokens[first].End == Tokens[second].Start;

    protected string TextOf(int token) => _source.GetString(Tokens[token].Start, Tokens[token].Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected string Identifier(int token)
    {
        ref Token name = ref Tokens[token];
        return name.Traits == TokenTraits.None ? _names.Get(Bytes, name.Start, name.Length) : NormalizedName(token);
    }

    protected string? TypeComment(int token) => token == NoToken ? null : TextOf(token);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SourceRange RangeOf(int first, int last)
    {
        Token[] tokens = Tokens;
        ref Token from = ref tokens[first];
        ref Token to = ref tokens[last];
        return new SourceRange(from.Line, from.Column, to.EndLine, to.EndColumn);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private string NormalizedName(int token)
    {
        string name = Nfkc.Normalize(TextOf(token));
        if (name is "None" or "True" or "False")
            Error($"identifier field can't represent '{name}' constant", token);
        return name;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CheckDepth()
    {
        if (Halt == Halt.None && Fault is null)
        {
            if (_depth <= DepthLimit && StackGuard.HasRoom)
                return true;
            (Halt, HaltLine) = (_depth > DepthLimit ? Halt.TooDeep : Halt.OutOfStack, Tokens[Position].Line);
        }

        _depth--;
        return false;
    }
}
