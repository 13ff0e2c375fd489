using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Tokenizing;

// Line ends, indentation, comments, continuations and the end of the file.
internal sealed partial class Tokenizer
{
    /// <summary>The most blocks that CPython lets be open.</summary>
    public const int MaxIndents = 99;

    /// <summary>The open blocks' indentation, from index 1; index 0 is the margin.</summary>
    private readonly Indentation[] _indents = new Indentation[MaxIndents + 1];
    private int _indentCount;

    /// <summary>That of the line in hand.</summary>
    private Indentation _indentation;

    // The last line that a backslash or a string joined to the one before, and where the first of that run starts.
    private int _joinedLine;
    private int _joinedStart;

    /// <summary>Handles the LF at <paramref name="lineEnd"/>. As in CPython, the token takes in a comment.</summary>
    private int ScanLineEnd(int start, int lineEnd)
    {
        if (_line >= _attentionLine && Interrupt(lineEnd) is var next && next != lineEnd)
            return next;
        if (_brackets == 0)
            Add(TokenKind.Newline, start, lineEnd + 1);
        return ScanIndentation(StartLine(lineEnd + 1));
    }

    /// <summary>Where to carry on instead, or <paramref name="lineEnd"/> if the line ends as usual.</summary>
    private int Interrupt(int lineEnd)
    {
        _settings.Cancellation.ThrowIfCancellationRequested();
        if (_reach == ScanExtent.Piece)
            return StartLine(lineEnd + 1);
        if (_reach == ScanExtent.Rows)
        {
            _offset = lineEnd;
            return Stop;
        }

        if (_skipsAfterLine)
            return _brackets > 0 ? lineEnd : EndFirstLine(lineEnd);
        _attentionLine = _line + LinesBetweenCancellationChecks;
        return lineEnd;
    }

    private int StartLine(int offset)
    {
        _line++;
        return _lineStart = offset;
    }

    /// <summary>Notes that the token or statement in hand runs on for <paramref name="lines"/> more.</summary>
    private void JoinLines(int lines, int lastLineStart)
    {
        if (_joinedLine != _line)
            _joinedStart = _lineStart;
        _joinedLine = _line += lines;
        _lineStart = lastLineStart;
    }

    /// <summary>From a line's start, skips blank lines and comments, and opens or closes blocks.</summary>
    private int ScanIndentation(int offset)
    {
        byte[] text = _text;
        while (true)
        {
            int code = Scan.SkipSpaces(text, offset);
            var indentation = new Indentation(code - offset, code - offset);
            if (text[code] is (byte)'\t' or (byte)'\f' or (byte)'\\')
            {
                code = MeasureIndentation(offset, out indentation);
                if (code == Stop)
                    return Stop;
            }

            if (text[code] == '#')
            {
                int end = Scan.FindLineEnd(text, code);
                if (_settings.TypeComments && ScanTypeComment(code, end, alone: true))
                    return end;
                if (text[code = end] == 0)
                    return code;
            }

            if (text[code] != '\n')
            {
                _indentation = indentation;
                return _brackets > 0 || indentation == _indents[_indentCount] || _reach == ScanExtent.Rows
                    ? code
                    : Reindent(indentation, code);
            }

            offset = StartLine(code + 1);
        }
    }

    private int MeasureIndentation(int offset, out Indentation indentation)
    {
        // A backslash does not split indentation: what stands before it counts, if anything does.
        int beforeBackslash = 0;
        indentation = default(Indentation).Extend(_text, ref offset);
        while (_text[offset] == '\\'
            && (_reach != ScanExtent.Rows || (_text[offset + 1] == '\n' && offset + 2 < _length)))
        {
            beforeBackslash = beforeBackslash > 0 ? beforeBackslash : indentation.Columns;
            if ((offset = ScanContinuation(offset, inIndentation: true)) == Stop)
                return Stop;
            indentation = indentation.Extend(_text, ref offset);
        }

        if (beforeBackslash > 0)
            indentation = new Indentation(beforeBackslash, beforeBackslash);
        return offset;
    }

    private int Reindent(Indentation indentation, int code)
    {
        if (indentation.Columns > _indents[_indentCount].Columns)
        {
            if (_indentCount == MaxIndents)
                return FailIndentation(PythonErrorKind.Indentation, Indentation.TooDeep);
            if (indentation.Characters <= _indents[_indentCount].Characters)
                return FailOnTabs();
            _indents[++_indentCount] = indentation;
            Add(TokenKind.Indent, code, code);
            return _settings.Bodies is null ? code : EnterBlock(code);
        }

        int open = _indentCount;
        while (indentation.Columns < _indents[open].Columns)
            open--;
        if (indentation.Columns != _indents[open].Columns)
        {
            int width = Scan.FindLineEnd(_text, code) - _lineStart;
            width += _lineStart + width < _length ? 1 : 0;
            return Fail(new Fault(PythonErrorKind.Indentation, Indentation.Unmatched, _line, width, _line, -1),
                FaultRank.Yielding);
        }

        if (indentation.Characters != _indents[open].Characters)
            return FailOnTabs();
        for (; _indentCount > open; _indentCount--)
            AddTextless(TokenKind.Dedent, code);
        return code;
    }

    private int FailOnTabs() => FailIndentation(PythonErrorKind.Tab, Indentation.Inconsistent);

    private int FailIndentation(PythonErrorKind kind, string message) =>
        Fail(new Fault(kind, message, _line, 1, _line, 0), FaultRank.Yielding);

    private int ScanTrailingComment(int start)
    {
        int end = Scan.FindLineEnd(_text, start);
        bool isToken = _settings.TypeComments && ScanTypeComment(start, end, alone: false);
        return isToken || _text[end] == 0 ? end : ScanLineEnd(start, end);
    }

    /// <summary>Records a <c># type:</c> comment, and says whether the LF after it is a token of its own.</summary>
    private bool ScanTypeComment(int start, int end, bool alone)
    {
        int offset = SkipSpacesAndTabs(start + 1);
        if (!_text.AsSpan(offset).StartsWith("type:"u8))
            return false;
        offset = SkipSpacesAndTabs(offset + "type:".Length);

        int tag = offset + "ignore".Length;
        if (!_text.AsSpan(offset).StartsWith("ignore"u8) || _text[tag] >= 0x80
            || (Scan.IsNameByte(_text[tag]) && _text[tag] != '_'))
        {
            Add(TokenKind.TypeComment, offset, end);
            return true;
        }

        // Alone on its line, CPython's tag takes in the LF.
        int tagEnd = alone && end < _length ? end + 1 : end;
        TypeIgnores.Add(new TypeIgnore(_line, System.Text.Encoding.UTF8.GetString(_text, tag, tagEnd - tag)));
        return !alone;
    }

    private int SkipSpacesAndTabs(int offset)
    {
        while (_text[offset] is (byte)' ' or (byte)'\t')
            offset++;
        return offset;
    }

    private int ScanContinuation(int backslash, bool inIndentation)
    {
        if (_text[backslash + 1] != '\n')
        {
            // CPython counts this column from the first of the joined lines.
            int origin = _joinedLine == _line ? _joinedStart : _lineStart;
            int offset = Math.Min(backslash + 2, _length) - origin;
            const string Message = "unexpected character after line continuation character";
            var stray = new Fault(PythonErrorKind.Syntax, Message, _line, offset, _line, 0);
            return Fail(stray with { LineHasEnd = Scan.FindLineEnd(_text, backslash) < _length }, FaultRank.Yielding);
        }

        int next = backslash + 2;
        if (next == _length)
        {
            var early =
                new Fault(PythonErrorKind.Syntax, "unexpected EOF while parsing", _line, next - _lineStart, _line, -1);
            return Fail(NeverClosed() ?? early, FaultRank.Yielding);
        }

        if (inIndentation)
            return StartLine(next);
        JoinLines(1, next);
        return next;
    }

    private int ScanEndOfFile()
    {
        if (NeverClosed() is { } unclosed)
            return Fail(unclosed, FaultRank.Yielding);

        if (_reach == ScanExtent.Header)
            Add(TokenKind.EndOfHeader, _length, _length);
        else if (_reach == ScanExtent.Line && (_count == 0 || _tokens[_count - 1].Kind != TokenKind.Newline))
            Add(TokenKind.Newline, _length, _length + 1);

        if (_settings.Interactive && _count > 0)
        {
            AddTextless(TokenKind.Newline, _length);
            bool inBlock = _indentCount > 0;
            for (; _indentCount > 0; _indentCount--)
                AddTextless(TokenKind.Dedent, _length);
            if (inBlock)
                AddTextless(TokenKind.Newline, _length);
        }

        AddTextless(TokenKind.EndOfFile, _length);
        return Stop;
    }

    /// <summary>Adds a token that stands for no text. After the last LF there is no new line for it to be on.</summary>
    private void AddTextless(TokenKind kind, int offset)
    {
        Add(kind, offset, offset);
        if (offset == _length && offset == _lineStart)
        {
            ref Token token = ref _tokens[_count - 1];
            token.Line = token.EndLine = _line - 1;
            token.Column = token.EndColumn = offset == 0 ? 0 : offset - LineStartBefore(offset - 1);
        }
    }

    private int LineStartBefore(int offset) => _text.AsSpan(0, offset).LastIndexOf((byte)'\n') + 1;

    /// <summary>
    /// The line that <paramref name="offset"/> on the current line counts as: the last, at the very end.
    /// </summary>
    private int LineOf(int offset) => offset == _length && offset == _lineStart ? _line - 1 : _line;
}
