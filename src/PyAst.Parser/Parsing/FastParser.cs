using System.Runtime.CompilerServices;
using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

/// <summary>Parses valid code, and only knows that invalid code is invalid. Its rules come from Python.peg.</summary>
internal sealed partial class FastParser(Workspace workspace) : ParserBase(workspace)
{
    /// <summary>Where to note finished statements; null if nobody will ask.</summary>
    public FinishedStatements? Finished { get; set; }

    /// <summary>The token at which the last parse ended or failed.</summary>
    public ref readonly Token Reached => ref Tokens[Position];

    private TokenKind Kind { get; set; }

    public Mod? Parse(Goal goal, PythonParseOptions options, int start = 0)
    {
        Finished?.Clear();
        return Run(goal, options, start);
    }

    /// <summary>Only the diagnosing parser has memos.</summary>
    private static void ForgetMemos()
    {
    }

    protected override void Start(int position) => Rewind(position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TokenKind Peek(int offset) => Tokens[Position + offset].Kind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(int count) => Rewind(Position + count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rewind(int position)
    {
        Position = position;
        Kind = Tokens[position].Kind;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Finish(int start, Gathered<Stmt> body)
    {
        ThrowIfCancelled();
        if (Fault is not null)
            return false;
        Finished?.Add(start, Position, body, Lists);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMatchStatement() => Kind == TokenKind.Match && FarLookahead.LineEndsInColon(Tokens, Position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ArePlainStringsAhead() => FarLookahead.AreStringsPlain(Tokens, Position + 1);
}
