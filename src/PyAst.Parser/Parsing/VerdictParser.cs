using System.Runtime.CompilerServices;
using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

internal enum QuickVerdict
{
    /// <summary>A parse would find no error, no warning and no limit.</summary>
    Clean,

    Invalid,

    /// <summary>Only a parse can tell.</summary>
    Doubtful,
}

/// <summary>
/// Judges a module without building its tree. Its rules are the fast parser's, with a <see cref="Shape"/> for each
/// node, and <c>VerdictParser.Actions.cs</c> has the actions that they call.
/// </summary>
/// <remarks>
/// An action that meets something wrong or rare has a <em>doubt</em>, and the caller then parses as usual. So no
/// message is written here.
/// </remarks>
internal sealed partial class VerdictParser(Workspace workspace)
{
    private const int NoToken = -1;

    /// <summary>The actions leave out what only versions before this one refuse.</summary>
    private const int OldestVersion = 8;

    private int _featureVersion;
    private int _depth;
    private bool _doubts;
    private CancellationToken _cancellation;

    private Token[] Tokens { get; set; } = [];

    private int Position { get; set; }

    private TokenKind Kind { get; set; }

    /// <summary>Reads the workspace's tokens, which must be those of a whole module.</summary>
    public QuickVerdict Judge(PythonParseOptions options)
    {
        (Tokens, _depth, _doubts) = (workspace.Tokenizer.Tokens, 0, false);
        _featureVersion = options.FeatureVersion?.Minor ?? int.MaxValue;
        if (_featureVersion < OldestVersion || workspace.Tokenizer.Warnings.Count > 0 || HasDisguisedName())
            return QuickVerdict.Doubtful;
        _cancellation = options.CancellationToken;
        Rewind(0);
        Shape module = ParseModule();
        _cancellation = default;
        return _doubts ? QuickVerdict.Doubtful : module == Shape.None ? QuickVerdict.Invalid : QuickVerdict.Clean;
    }

    /// <summary>Only the diagnosing parser has memos.</summary>
    private static void ForgetMemos()
    {
    }

    /// <summary>Whether a name normalizes to ASCII, and so perhaps to one that matters, such as <c>None</c>.</summary>
    private bool HasDisguisedName()
    {
        if (workspace.Source.IsAscii)
            return false;
        foreach (ref readonly Token token in Tokens.AsSpan(0, workspace.Tokenizer.Count))
        {
            if (token.Has(TokenTraits.NotAscii)
                && PythonNames.Normalize(workspace.Source.GetString(token.Start, token.Length)).All(c => c < 0x80))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DoubtIf(bool isRare)
    {
        if (isRare)
            _doubts = true;
    }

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
    private bool Descend() => (++_depth & (ParserBase.DepthStride - 1)) != 0 || CheckDepth();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Ascend() => _depth--;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CheckDepth()
    {
        DoubtIf(_depth > ParserBase.MaxDepth || !StackGuard.HasRoom);
        _depth -= _doubts ? 1 : 0;
        return !_doubts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMatchStatement() => Kind == TokenKind.Match && FarLookahead.LineEndsInColon(Tokens, Position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ArePlainStringsAhead() => FarLookahead.AreStringsPlain(Tokens, Position + 1);
}
