using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>
/// Decides where the logical lines of a broken file end, and so leaves the tokenizer with tokens for all of it. A
/// bracket joins rows unless they hold what no valid code does; then it goes back and cuts by indentation.
/// </summary>
internal sealed class LineSplitter(Tokenizer tokenizer, PaddedSource source, Problems problems)
{
    /// <summary>Each open bracket can cost another reading of the rest. Short of time, no more are trusted.</summary>
    private const int MostTrustedBrackets = 4;

    private readonly List<LineBounds> _lines = [];
    private readonly ConflictMarkers _markers = new(source);

    /// <summary>Lines that are no code and stand among none of the tokens.</summary>
    public List<Token> Skipped => _markers.Found;

    public static bool IsOpenString(in Token token) =>
        token.Kind == TokenKind.Error && token.Has(TokenTraits.TripleQuoted);

    public List<LineBounds> Split(TokenizerSettings settings, IntactStatements intact)
    {
        tokenizer.StartRows(source, settings);
        while (true)
        {
            Bookmark before = tokenizer.Here;
            Indentation indentation = SkipToRow();
            if (tokenizer.Count > before.Count)
                ReadTypeComment(before.Count);
            else if (tokenizer.IsAtEnd)
                break;
            else
                ReadLine(indentation, intact);
        }

        tokenizer.EndRows();
        _markers.Report(problems);
        return _lines;
    }

    private static bool StartsOnlyStatements(TokenKind kind) =>
        kind is TokenKind.Def or TokenKind.Class or TokenKind.Return or TokenKind.Import or TokenKind.Raise
            or TokenKind.Assert or TokenKind.Del or TokenKind.Pass or TokenKind.Break or TokenKind.Continue
            or TokenKind.Global or TokenKind.Nonlocal or TokenKind.While or TokenKind.With or TokenKind.Try
            or TokenKind.Except or TokenKind.Finally or TokenKind.Elif;

    private static bool IsWordOperand(TokenKind kind) => kind is >= TokenKind.Identifier and <= TokenKind.False;

    private static bool EndsOperand(TokenKind kind) => IsWordOperand(kind) || kind.IsCloser()
        || kind is TokenKind.Number or TokenKind.String or TokenKind.StringEnd or TokenKind.Error;

    private TokenKind KindAt(int token) => token < tokenizer.Count ? tokenizer.Tokens[token].Kind : TokenKind.EndOfFile;

    private Indentation SkipToRow()
    {
        Indentation indentation = tokenizer.SkipToRow();
        while (_markers.IsAt(tokenizer.Here.Spot))
        {
            _markers.Found.Add(tokenizer.SkipRow());
            indentation = tokenizer.SkipToRow();
        }

        return indentation;
    }

    /// <summary>One that has a line to itself is a <c>def</c>'s, or else an error.</summary>
    private void ReadTypeComment(int token)
    {
        if (_lines is [.., var last] && last.Newline == token - 1
            && new LogicalLine(tokenizer.Tokens, last) is { Keyword: TokenKind.Def, EndsInColon: true })
        {
            tokenizer.EndLine(isDamaged: false);
            return;
        }

        problems.Add(Fault.Over(tokenizer.Tokens[token].Range, Clauses.InvalidSyntax));
        tokenizer.Rewind(tokenizer.Here with { Count = token });
        tokenizer.PassLineEnd();
    }

    private void ReadLine(Indentation indentation, IntactStatements intact)
    {
        tokenizer.Indent(indentation);
        Bookmark start = tokenizer.Here;
        if (intact.EndOfSettled(start.Count) is >= 0 and int end)
        {
            // All its lines count as one.
            _lines.Add(new LineBounds(start.Count, tokenizer.KeepTokens(end), indentation));
            return;
        }

        bool hasBadField = !TryFindCut(indentation, out Bookmark cut);
        if (hasBadField)
        {
            // Where a broken f-string ends is anyone's guess, and the best is at its next quote.
            Rewind(start);
            tokenizer.ReadsFields = false;
            TryFindCut(indentation, out cut);
            tokenizer.ReadsFields = true;
        }

        Rewind(cut);
        tokenizer.EndLine(hasBadField || tokenizer.HasExcused);
        _lines.Add(new LineBounds(start.Count, tokenizer.Count - 1, indentation));
    }

    private void Rewind(Bookmark mark)
    {
        tokenizer.Rewind(mark);
        _markers.ForgetAfter(mark.Spot.Line);
    }

    private bool TryFindCut(Indentation indentation, out Bookmark cut)
    {
        int first = tokenizer.Count;
        bool isSound = tokenizer.ScanRow();
        cut = tokenizer.Here;
        return isSound && (tokenizer.OpenBrackets == 0 || TryFindCutInBrackets(first, indentation, ref cut));
    }

    private bool TryFindCutInBrackets(int first, Indentation indentation, ref Bookmark cut)
    {
        TokenKind keyword = KindAt(first + (KindAt(first) == TokenKind.Async ? 1 : 0));
        bool isHeader = Clauses.OpensBlock(keyword) || keyword is TokenKind.Match or TokenKind.Case;
        bool doubtful = false;
        Bookmark? fallback = null;
        while (!IsOpenString(in tokenizer.Tokens[cut.Count - 1]))
        {
            tokenizer.PassLineEnd();
            bool indented = SkipToRow().Columns > indentation.Columns;
            if (tokenizer.IsAtEnd)
                break;
            bool isSound = tokenizer.ScanRow();
            (TokenKind last, TokenKind next) = (KindAt(cut.Count - 1), KindAt(cut.Count));
            if (StartsOnlyStatements(next))
                break;

            // Two operands in a row are a missing comma, or else a new statement.
            bool juxtaposed = EndsOperand(last) && IsWordOperand(next);
            if (indented ? isHeader && (last == TokenKind.Colon || juxtaposed) : !next.IsCloser())
                fallback ??= cut;
            doubtful |= juxtaposed && !indented;
            if (!isSound)
                return false;
            if (tokenizer.OpenBrackets == 0)
            {
                cut = doubtful && !IsClosingRow(cut.Count) ? fallback!.Value : tokenizer.Here;
                return true;
            }

            if (fallback is not null && !tokenizer.MayReread
                && (doubtful || tokenizer.OpenBrackets > MostTrustedBrackets))
            {
                break;
            }

            cut = tokenizer.Here;
        }

        cut = fallback ?? cut;
        return true;
    }

    /// <summary>Whether the row in hand looks like the last of a statement that is laid out one item a line.</summary>
    private bool IsClosingRow(int first)
    {
        int next = first;
        while (KindAt(next).IsCloser())
            next++;
        return next > first && !IsWordOperand(KindAt(next));
    }
}
