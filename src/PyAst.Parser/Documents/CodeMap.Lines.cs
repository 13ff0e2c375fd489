namespace PyAst.Documents;

// Logical and physical lines.
internal sealed partial class CodeMap
{
    public bool StartsLine(int token) => token >= Count || LineOf(token).First == token;

    /// <summary>The tokens of the logical line that holds a token.</summary>
    public Extent LineOf(int token) =>
        new(_logicalLines[_entries[token].Line].First, _logicalLines[_entries[token].Line + 1].First - 1);

    /// <summary>The start of the physical line that holds an offset.</summary>
    public int LineStartAt(int offset) => _lines.StartOf(_lines.LineOf(offset));

    /// <summary>The offset of the line end at or after an offset.</summary>
    public int LineEndAt(int offset) => _lines.EndOf(_lines.LineOf(offset));

    public int NextLineAt(int offset) => _lines.StartOf(_lines.LineOf(offset) + 1);

    /// <summary>The offset of the line end of a token's logical line.</summary>
    public int LogicalEndOf(int token) => _logicalLines[_entries[token].Line].End;

    /// <summary>The start of the line after a token's logical line.</summary>
    public int AfterLineOf(int token) => NextLineAt(LogicalEndOf(token));

    /// <summary>The indentation of a token's logical line.</summary>
    public string IndentOf(int token) => IndentAt(StartOf(LineOf(token).First));

    /// <summary>The indentation of the physical line that holds an offset.</summary>
    public string IndentAt(int offset)
    {
        (int start, int end) = IndentationFrom(LineStartAt(offset));
        return Text[start..end];
    }

    /// <summary>Where a line's indentation lies. A form feed cancels what comes before it.</summary>
    public (int Start, int End) IndentationFrom(int lineStart)
    {
        int start = lineStart, end = lineStart;
        while (end < Text.Length && Text[end] is ' ' or '\t' or '\f')
            start = Text[end++] == '\f' ? end : start;
        return (start, end);
    }

    /// <summary>Whether a line holds only spaces. A form feed counts as content, so that it is kept.</summary>
    public bool IsBlank(int lineStart) => IndentationFrom(lineStart) is var (start, end)
        && start == lineStart && (end == Text.Length || Text[end] is '\n' or '\r');
}
