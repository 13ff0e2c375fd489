using PyAst.Syntax;

namespace PyAst.Tokenizing;

// Reading a broken file a row at a time: a physical line, with those that a backslash or a string joins to it. Text
// that is no token becomes an Error token, and the caller says where logical lines end.
internal sealed partial class Tokenizer
{
    /// <summary>How many times over the text may be read in vain before guesses get hasty.</summary>
    private const int RereadAllowance = 8;

    private int _offset;
    private long _allowance;

    /// <summary>Whether f-strings are split into pieces and fields. If not, each is one string.</summary>
    public bool ReadsFields { get; set; }

    /// <summary>Whether the logical line in hand has a token that only a lenient tokenizer lets through.</summary>
    public bool HasExcused { get; private set; }

    /// <summary>Whether there is time left to read far ahead and come back.</summary>
    public bool MayReread => _allowance > 0;

    public int OpenBrackets => _brackets;

    public bool IsAtEnd => _text[_offset] == 0;

    public Bookmark Here => new(new Spot(_offset, _line, _offset - _lineStart), _count);

    private bool SkipsOpenStrings => _reach == ScanExtent.Rows && _stringCount == 0;

    public void StartRows(PaddedSource source, TokenizerSettings settings)
    {
        Begin(source, settings with { Lenient = true }, ScanExtent.Rows);
        (_offset, _allowance, HasExcused) = (0, (RereadAllowance * (long)source.Length) + ushort.MaxValue, false);
    }

    /// <summary>
    /// From a line's start, moves to the next code. A type comment on the way is a token, and ends the move.
    /// </summary>
    public Indentation SkipToRow()
    {
        _offset = ScanIndentation(_offset);
        return _indentation;
    }

    /// <summary>
    /// Adds the tokens up to the row's line end. False if it met an error in an f-string, and gave up.
    /// </summary>
    public bool ScanRow()
    {
        for (int offset = _offset; ; offset = SkipBadText(offset))
        {
            Fault = null;
            ScanTokens(offset);
            if (Fault is null)
                return true;
            if (_stringCount > 0)
            {
                _offset = _lineStart;
                return false;
            }
        }
    }

    /// <summary>Moves past the row in hand, and gives its text as a token that is not added.</summary>
    public Token SkipRow()
    {
        _offset = Add(TokenKind.Skipped, _offset, Scan.FindLineEnd(_text, _offset));
        PassLineEnd();
        return _tokens[--_count];
    }

    /// <summary>
    /// Takes over a whole statement's tokens from the run before, which gave the same up to here, and returns the index
    /// of its last line end.
    /// </summary>
    public int KeepTokens(int end)
    {
        int newline = (_count = end) - 1;
        while (_tokens[newline].Kind != TokenKind.Newline)
            newline--;
        (_offset, _line) = (_tokens[newline].End - 1, _tokens[newline].Line);
        PassLineEnd();
        return newline;
    }

    public void PassLineEnd() => _offset = StartLine(_offset + 1);

    /// <summary>Forgets what came after a place, and the brackets and strings that were open there.</summary>
    public void Rewind(Bookmark mark)
    {
        (int offset, int line, int column) = mark.Spot;
        _allowance -= Math.Max(_offset - offset, 0);
        (_offset, _line, _lineStart, _count, _brackets, _stringCount) =
            (offset, line, offset - column, mark.Count, 0, 0);
        while (Warnings.Count > 0 && Warnings[^1].Line > line)
            Warnings.RemoveAt(Warnings.Count - 1);
        while (TypeIgnores.Count > 0 && TypeIgnores[^1].Lineno > line)
            TypeIgnores.RemoveAt(TypeIgnores.Count - 1);
    }

    /// <summary>Ends a logical line here. An empty Error token makes sure that no parser takes a damaged one.</summary>
    public void EndLine(bool isDamaged)
    {
        if (isDamaged)
            Add(TokenKind.Error, _offset, _offset);
        Add(TokenKind.Newline, _offset, _offset + 1);
        HasExcused = false;
        PassLineEnd();
    }

    /// <summary>Opens or closes blocks for a line. If it fits none, an empty Error token comes first.</summary>
    public void Indent(Indentation indentation)
    {
        if (indentation == _indents[_indentCount] || Reindent(indentation, _offset) != Stop)
            return;
        for (; indentation.Columns < _indents[_indentCount].Columns; _indentCount--)
            Add(TokenKind.Dedent, _lineStart, _lineStart);
        if (indentation.Columns > _indents[_indentCount].Columns && _indentCount < MaxIndents)
        {
            _indents[++_indentCount] = indentation;
            Add(TokenKind.Indent, _offset, _offset);
        }
    }

    public void EndRows()
    {
        Indent(default);
        Fault = UnclosedBracket = null;
        ScanEndOfFile();
        AddSentinels();
    }

    private bool Excuse() => HasExcused = _settings.Lenient;

    /// <summary>Turns the Error token just added into the character, or word, at which the scan failed.</summary>
    private int SkipBadText(int scannedFrom)
    {
        int start = Math.Max(Math.Max(scannedFrom, _lineStart), --_count > 0 ? _tokens[_count - 1].End : 0);
        while (_text[start] is (byte)' ' or (byte)'\t' or (byte)'\f')
            start++;
        bool isWord = Scan.IsNameByte(_text[start]) || _text[start] == '.';
        return Add(TokenKind.Error, start, isWord ? Scan.SkipName(_text, start + 1) : start + 1);
    }

    /// <summary>Whether a word touches closing quotes, which then more likely open some later docstring.</summary>
    private bool RunsIntoProse(int offset)
    {
        int end = Scan.SkipName(_text, offset);
        bool isPrefix = end - offset <= 2 && _text[end] is (byte)'"' or (byte)'\'';
        return end > offset && !isPrefix && MayReread
            && Lexicon.KindOfName(_text, offset, end - offset) == TokenKind.Identifier;
    }

    /// <summary>
    /// Makes an Error token of a string that is never closed. One in triple quotes costs only its first line.
    /// </summary>
    private int SkipOpenString(Spot start, int reached, TokenTraits traits)
    {
        bool isCutShort = (traits & TokenTraits.TripleQuoted) != 0 && MayReread;
        int end = isCutShort ? Scan.FindLineEnd(_text, start.Offset) : Math.Min(reached, _length - 1);
        _allowance -= reached - end;
        (_line, _lineStart) = (start.Line, start.Offset - start.Column);
        for (int next = start.Offset; (next = Scan.FindLineEnd(_text, next)) < end;)
            StartLine(++next);
        return AddSpanning(TokenKind.Error, start.Offset, end, traits, start.Line, start.Column);
    }
}
