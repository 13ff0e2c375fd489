using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

/// <summary>
/// Finds the error that CPython reports. That depends on how far CPython's parser looks and in what order, so this
/// one backtracks as it does. A first pass finds where parsing stops; a second adds the rules that know why.
/// </summary>
internal sealed partial class DiagnosingParser(Workspace workspace) : ParserBase(workspace)
{
    private readonly MemoTable _memos = new();
    private FinishedStatements? _finished;
    private int _furthest;
    private bool _metTokenizerFault;

    protected override int Furthest => _furthest;

    /// <summary>
    /// Its rules nest several times for each bracket, so it needs more room to take what the fast one does.
    /// </summary>
    protected override int DepthLimit => 2 * MaxDepth;

    /// <summary>Whether the rules that report errors are on.</summary>
    private bool Reporting { get; set; }

    private TokenKind Kind => Peek(0);

    /// <summary>The first pass alone: the tree of valid code.</summary>
    public Mod? Parse(Goal goal, PythonParseOptions options, FinishedStatements? finished = null)
    {
        (_furthest, _metTokenizerFault, Reporting, _probes, _finished) = (0, false, false, 0, finished);
        _bracketDepths.Clear();
        return Run(goal, options, 0);
    }

    /// <summary>The second pass alone, over every statement: whether it finds an error.</summary>
    public bool Objects(Goal goal, PythonParseOptions options)
    {
        Reporting = true;
        return Run(goal, options, 0) is null;
    }

    /// <summary>Gives the error, or null if the parser halted or the code is valid after all.</summary>
    /// <param name="goal">What the source should be.</param>
    /// <param name="options">The caller's options.</param>
    /// <param name="finished">Statements that are known to be valid.</param>
    public Fault? Diagnose(Goal goal, PythonParseOptions options, FinishedStatements? finished = null)
    {
        if (Parse(goal, options, finished) is not null || Halt != Halt.None)
            return null;

        int stoppedAt = _furthest;
        if (Fault is null)
        {
            Reporting = true;
            Run(goal, options, 0);
            if (Halt == Halt.OutOfStack)
                return null;
            if (Halt == Halt.TooDeep)
                Fault = null;
        }

        if (_metTokenizerFault || CodeFollows)
            return Fault;
        if (Fault is not null)
            return ReadToEndOfText() ? Fault : LaterFault() ?? Fault;
        if (Tokens[stoppedAt].Kind is TokenKind.Indent or TokenKind.Dedent)
        {
            IndentationError(
                Tokens[stoppedAt].Kind == TokenKind.Indent ? Indentation.Unexpected : "unexpected unindent");
            return Fault;
        }

        Error("invalid syntax", stoppedAt);
        return LaterFault() ?? Fault;
    }

    protected override void Start(int position)
    {
        Position = position;
        _memos.Restart(position);
    }

    /// <summary>The tokenizer's error further on, if CPython prefers it to the parser's.</summary>
    private Fault? LaterFault() => Tokenizer.Fault is null ? null : Tokenizer.FaultRank switch
    {
        FaultRank.Overriding => Tokenizer.Fault,
        FaultRank.Yielding when Tokenizer.UnclosedBracket?.Line < Tokens[_furthest].Line => Tokenizer.UnclosedBracket,
        _ => null,
    };

    /// <summary>Whether CPython's tokenizer has peeked at the end of a text with no last LF, and so is done.</summary>
    private bool ReadToEndOfText() =>
        Bytes[Tokens[_furthest].End] == 0 && Tokens[_furthest].Kind is not (TokenKind.Newline or TokenKind.String);

    /// <summary>After an error every token looks wrong, so that the rules unwind at once.</summary>
    private TokenKind Peek(int offset)
    {
        if (Fault is not null || Halt != Halt.None)
            return TokenKind.Error;
        int index = Math.Min(Position + offset, Tokenizer.Count - 1);
        TokenKind kind = Tokens[index].Kind;
        if (index > _furthest)
            _furthest = index;
        if (kind == TokenKind.Error)
            (Fault, _metTokenizerFault) = (Tokenizer.Fault, true);
        return kind;
    }

    private void Advance(int count) => Position += count;

    private void Rewind(int position) => Position = position;

    private void ForgetMemos() => _memos.Restart(Position);

    private bool SkipFinished()
    {
        if (_finished?.Find(Position) is not (>= 0 and int index))
            return false;
        int end = _finished[index].End;
        if (Reporting && FalseAlarms.ArePossible(Tokens, Position, end, Bytes))
            return false;
        Position = end;
        return true;
    }

    private bool Finish(int _, Gathered<Stmt> _1)
    {
        ThrowIfCancelled();
        return true;
    }

    private bool Recall(int rule, out object? result)
    {
        if (!_memos.TryFind(rule, Position, out result, out int end))
            return false;
        Position = end;
        return true;
    }

    private void Remember(int rule, int start, object? result)
    {
        _memos.Add(rule, start, result, Position);
        ThrowIfCancelled();
    }
}
