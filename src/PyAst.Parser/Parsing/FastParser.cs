using System.Runtime.CompilerServices;
using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Parsing;

/// <summary>Parses valid code, and only knows that invalid code is invalid. Its rules come from Python.peg.</summary>
internal sealed partial class FastParser(Workspace workspace) : ParserBase(workspace)
{
    /// <summary>
    /// The first token of the module-level statement in hand. After a failure, all before it is valid.
    /// </summary>
    public int TopLevelStatement { get; private set; }

    private TokenKind Kind { get; set; }

    public Mod? Parse(ParseMode mode, PythonParseOptions options)
    {
        (TopLevelStatement, UsesDiamond) = (0, false);
        return Run(mode, options, 0);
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

    private void StartTopLevelStatement()
    {
        ThrowIfCancelled();
        if (Fault is null)
            TopLevelStatement = Position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMatchStatement() => Kind == TokenKind.Match && LineEndsInColon();

    private bool LineEndsInColon()
    {
        int end = Position;
        while (Tokens[end].Kind is not (TokenKind.Newline or TokenKind.EndOfFile or TokenKind.Error))
            end++;
        return Tokens[end - 1].Kind == TokenKind.Colon;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ArePlainStringsAhead()
    {
        int next = 1;
        while (Peek(next) == TokenKind.String)
            next++;
        return Peek(next) is not (TokenKind.FStringStart or TokenKind.TStringStart);
    }
}
