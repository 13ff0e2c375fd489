using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>
/// Cuts any text into logical lines. It follows brackets and strings as the tokenizer does while they make sense; where
/// one is never closed, or runs into what can only be a statement, it goes back and cuts by indentation.
/// </summary>
internal sealed class LineSplitter(PaddedSource source)
{
    /// <summary>
    /// How many times over the text may be read in vain. After that the first plausible cut is taken.
    /// </summary>
    private const int RereadAllowance = 8;

    private readonly byte[] _text = source.Bytes;
    private readonly List<Separator> _separators = [];
    private long _allowance = (RereadAllowance * (long)source.Length) + ushort.MaxValue;

    /// <summary>How far the search for the end of a triple-quoted string has gone in vain.</summary>
    private int _searchedTo;
    private int _offset;
    private int _line = 1;
    private int _lineStart;

    // About the line in hand.
    private Spot _codeEnd;
    private bool _afterOperand;
    private int _depth;

    private Spot Here => new(_offset, _line, _offset - _lineStart);

    public LogicalLine? Next()
    {
        Indentation indentation = SkipToCode();
        if (_text[_offset] == 0)
            return null;

        Spot start = Here;
        TokenKind keyword = KindAt(_offset, out int end);
        if (keyword == TokenKind.Async)
            keyword = KindAt(Scan.SkipSpaces(_text, end), out _);
        (_codeEnd, _afterOperand, _depth) = (start, false, 0);
        _separators.Clear();

        Cut cut = FindCut(indentation, LogicalLine.OpensBlock(keyword) || keyword is TokenKind.Match or TokenKind.Case);
        _allowance -= _offset - cut.LineEnd.Offset;
        MoveTo(cut.LineEnd);
        return new LogicalLine(start, cut.CodeEnd, cut.LineEnd)
        {
            Indentation = indentation,
            Keyword = keyword,
            EndsInColon = _text[cut.CodeEnd.Offset - 1] == ':' && !cut.InString,
            LeavesStringOpen = cut.InString,
            Separators = _separators.FindAll(separator => separator.At.Offset < cut.CodeEnd.Offset),
        };
    }

    /// <summary>Carries on from a line end other than the one that <see cref="Next"/> guessed.</summary>
    public void MoveTo(Spot lineEnd) =>
        (_offset, _line, _lineStart) = (lineEnd.Offset, lineEnd.Line, lineEnd.Offset - lineEnd.Column);

    /// <summary>The ASCII word or single symbol at <paramref name="offset"/>.</summary>
    public TokenKind KindAt(int offset, out int end)
    {
        if (!Scan.IsNameByte(_text[offset]) && _text[offset] < 0x80)
        {
            end = offset + 1;
            return Lexicon.Single(_text[offset]);
        }

        for (end = offset; Scan.IsNameByte(_text[end]) || _text[end] >= 0x80;)
            end++;
        return Lexicon.KindOfName(_text, offset, end - offset);
    }

    private static bool StartsOnlyStatements(TokenKind kind) =>
        kind is TokenKind.Def or TokenKind.Class or TokenKind.Return or TokenKind.Import or TokenKind.Raise
            or TokenKind.Assert or TokenKind.Del or TokenKind.Pass or TokenKind.Break or TokenKind.Continue
            or TokenKind.Global or TokenKind.Nonlocal or TokenKind.While or TokenKind.With or TokenKind.Try
            or TokenKind.Except or TokenKind.Finally or TokenKind.Elif;

    private Cut FindCut(Indentation indentation, bool isHeader)
    {
        Cut? fallback = null, inFirstLongString = null;
        bool doubtful = false, startedWithCloser = false;
        while (true)
        {
            if (!SkipToLineEnd(ref inFirstLongString))
            {
                _searchedTo = Math.Max(_searchedTo, _offset);
                return fallback ?? inFirstLongString!;
            }

            var here = new Cut(_codeEnd, Here, InString: false);
            if (_depth == 0)
                return doubtful && !startedWithCloser ? fallback! : here;

            bool afterColon = _text[_codeEnd.Offset - 1] == ':';
            bool indented = SkipToCode().Columns > indentation.Columns;
            TokenKind next = KindAt(_offset, out _);
            if (_text[_offset] == 0 || StartsOnlyStatements(next) || _depth > Tokenizer.MaxBrackets)
                return fallback ?? here;

            // Two operands in a row are a missing comma, or else a new statement.
            bool juxtaposed = _afterOperand && next is >= TokenKind.Identifier and <= TokenKind.False
                && _text[_offset] > '9';
            startedWithCloser = LogicalLine.IsCloser(next);
            if (indented ? isHeader && (afterColon || juxtaposed) : !startedWithCloser)
                fallback ??= here;
            doubtful |= juxtaposed && !indented;
            if (fallback is not null && _allowance < 0)
                return fallback;
        }
    }

    /// <summary>
    /// Reads code up to a line end, or says that a triple-quoted string on the way seems never to close.
    /// </summary>
    private bool SkipToLineEnd(ref Cut? inFirstLongString)
    {
        while (_text[_offset] is not (0 or (byte)'\n'))
        {
            byte first = _text[_offset];
            if (first is (byte)' ' or (byte)'\t' or (byte)'\f' or (byte)'#')
            {
                _offset = first == '#' ? Scan.FindLineEnd(_text, _offset) : _offset + 1;
                continue;
            }

            if (SkipContinuation())
                continue;
            if (_separators is [.., var last] && last.After == last.At)
                _separators[^1] = last with { After = Here };
            if (first is not ((byte)'"' or (byte)'\''))
                SkipToken();
            else if (!SkipString(first, ref inFirstLongString))
                return false;
            _codeEnd = Here;
        }

        return true;
    }

    private void SkipToken()
    {
        TokenKind kind = KindAt(_offset, out int end);
        if (_depth == 0 && (kind == TokenKind.Semicolon || (kind == TokenKind.Colon && _text[end] != '=')))
            _separators.Add(new Separator(_codeEnd, Here, kind == TokenKind.Colon, Here));
        else if (kind is TokenKind.LeftParen or TokenKind.LeftBracket or TokenKind.LeftBrace)
            _depth++;
        else if (LogicalLine.IsCloser(kind) && _depth > 0)
            _depth--;
        _afterOperand = kind is >= TokenKind.Identifier and <= TokenKind.False || LogicalLine.IsCloser(kind);
        _offset = end;
    }

    private bool SkipString(byte quote, ref Cut? inFirstLongString)
    {
        int quotes = _text[_offset + 1] == quote && _text[_offset + 2] == quote ? 3 : 1, firstLine = _line;
        // A string may follow a string, and its prefix looks like a name.
        _afterOperand = false;
        for (_offset += quotes; ;)
        {
            _offset = Scan.FindStringStop(_text, _offset, quote);
            byte stop = _text[_offset];
            if (stop == quote && (quotes == 1 || (_text[_offset + 1] == quote && _text[_offset + 2] == quote)))
            {
                _offset += quotes;
                // A word that touches the closing quotes is the start of some later docstring's text.
                return quotes == 1 || _line == firstLine || KindAt(_offset, out _) != TokenKind.Identifier;
            }

            if (stop is 0 or (byte)'\n')
            {
                if (quotes == 1)
                    return true;
                inFirstLongString ??= new Cut(Here, Here, InString: true);
                if (stop == 0 || (_allowance < 0 && _offset < _searchedTo))
                    return false;
                StartLine(_offset + 1);
            }
            else if (quotes == 3 && stop == '\\' && _text[_offset + 1] == '\n')
            {
                _offset++;
            }
            else if (!SkipContinuation())
            {
                _offset += stop == '\\' && _text[_offset + 1] != '\n' ? 2 : 1;
            }
        }
    }

    private bool SkipContinuation()
    {
        if (_text[_offset] != '\\' || _text[_offset + 1] != '\n' || _text[_offset + 2] == 0)
            return false;
        StartLine(_offset + 2);
        return true;
    }

    /// <summary>Skips blank lines and comments, and gives the indentation of the code after them.</summary>
    private Indentation SkipToCode()
    {
        while (true)
        {
            Indentation indentation = default(Indentation).Extend(_text, ref _offset);
            while (SkipContinuation())
            {
                Indentation more = indentation.Extend(_text, ref _offset);
                indentation = indentation.Columns > 0 ? indentation : more;
            }

            if (_text[_offset] == '#')
                _offset = Scan.FindLineEnd(_text, _offset);
            if (_text[_offset] != '\n')
                return indentation;
            StartLine(_offset + 1);
        }
    }

    private void StartLine(int offset) => (_offset, _lineStart, _line) = (offset, offset, _line + 1);

    private sealed record Cut(Spot CodeEnd, Spot LineEnd, bool InString);
}
