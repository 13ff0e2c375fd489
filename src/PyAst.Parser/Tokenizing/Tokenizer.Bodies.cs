using PyAst.Syntax;

namespace PyAst.Tokenizing;

// For an outline: one token in the place of a function's body.
internal sealed partial class Tokenizer
{
    /// <summary>Whether the line in hand may be a docstring, so that the skipping starts after it.</summary>
    private bool _skipsAfterLine;

    /// <summary>Where that line starts.</summary>
    private Bookmark _firstLine;

    /// <summary>Skips the block that has just opened at <paramref name="code"/>, if it is a function's.</summary>
    private int EnterBlock(int code)
    {
        if (!FollowsDef())
            return code;
        int lead = code + ((_text[code] | 0x20) is 'r' or 'u' ? 1 : 0);
        if (_text[lead] is not ((byte)'"' or (byte)'\'') && _text[code] != '(')
            return SkipStatements(code);
        _firstLine = new Bookmark(new Spot(code, _line, code - _lineStart), _count);
        (_skipsAfterLine, _attentionLine) = (true, 0);
        return code;
    }

    private bool FollowsDef()
    {
        // Before the indent come the header's line end, and perhaps a line with a type comment.
        int first = _count - 2;
        while (first >= 0 && _tokens[first].Kind is TokenKind.Newline or TokenKind.TypeComment)
            first--;
        while (first >= 0 && _tokens[first].Kind is not (TokenKind.Newline or TokenKind.Def))
            first--;
        return first >= 0 && _tokens[first].Kind == TokenKind.Def;
    }

    /// <summary>Skips what follows a docstring; or, if the first line is none, the whole body.</summary>
    private int EndFirstLine(int lineEnd)
    {
        _skipsAfterLine = false;
        int index = _firstLine.Count;
        while (index < _count && _tokens[index].Kind is TokenKind.String or TokenKind.LeftParen or TokenKind.RightParen)
            index++;
        if (index < _count)
            return _tokens[index].Kind == TokenKind.Semicolon ? lineEnd : SkipFromFirstLine(lineEnd);

        Add(TokenKind.Newline, lineEnd, lineEnd + 1);
        int count = _count, code = ScanIndentation(StartLine(lineEnd + 1));
        return _count == count && _text[code] != 0 ? SkipStatements(code) : code;
    }

    private int SkipFromFirstLine(int lineEnd)
    {
        Spot start = _firstLine.Spot;
        int end = FindEndOfBody(start.Offset);
        if (end == BodySkipper.Declined)
            return lineEnd;
        (_count, _line, _lineStart) = (_firstLine.Count, start.Line, start.Offset - start.Column);
        while (TypeIgnores is [.., var last] && last.Lineno >= start.Line)
            TypeIgnores.RemoveAt(TypeIgnores.Count - 1);
        AddSkipped(start.Offset, end);
        // The caller takes the line end's own offset to mean that nothing was done, so that case is finished here.
        return end == lineEnd ? ScanLineEnd(end, end) : end;
    }

    private int SkipStatements(int start) =>
        FindEndOfBody(start) is var end and not BodySkipper.Declined ? AddSkipped(start, end) : start;

    private int FindEndOfBody(int start) => _settings.Bodies!.SkipBody(start, _indents[_indentCount].Columns);

    private int AddSkipped(int start, int end)
    {
        int line = _line, column = start - _lineStart;
        _line += Scan.CountLineEnds(_text.AsSpan(start, end - start));
        _lineStart = LineStartBefore(end);
        return AddSpanning(TokenKind.SkippedBody, start, end, TokenTraits.None, line, column);
    }
}
