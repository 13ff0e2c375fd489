using PyAst.Syntax;

namespace PyAst.Documents;

// Lines, and the comments that belong to a statement.
internal sealed partial class CodeMap
{
    private const int TabWidth = 8;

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

    /// <summary>Whether a parsed node stands in a list of lines: a statement, a clause or a decorator.</summary>
    public bool IsLine(int origin) => _document.Nodes[origin] switch
    {
        Stmt or ExceptHandler or MatchCase => true,
        Expr => OuterTokensOf(origin).First - 1 is var sign && Is(sign, "@") && StartsLine(sign),
        _ => false,
    };

    /// <summary>The tokens of such a node, with every <c>@</c>.</summary>
    public Extent LinesOf(int origin)
    {
        Extent extent = OuterTokensOf(origin);
        return _document.Nodes[origin] is Expr ? extent with { First = extent.First - 1 } : extent;
    }

    /// <summary>Where the lines of such a node end, with the comments that are indented under it.</summary>
    public int EndOfLines(int origin)
    {
        Extent extent = LinesOf(origin);
        int end = AfterLineOf(extent.Last);
        return Suites.IsCompound(_document.Nodes[origin]) ? EndOfFooter(end, extent.First) : end;
    }

    /// <summary>The end of the comment lines from an offset on that are indented further than a header.</summary>
    public int EndOfFooter(int start, int header)
    {
        int margin = WidthFrom(LineStartAt(StartOf(header))), end = start;
        for (int line = start; line < Text.Length; line = NextLineAt(line))
        {
            if (IsComment(line) && WidthFrom(line) > margin)
                end = NextLineAt(line);
            else if (!IsBlank(line))
                break;
        }

        return end;
    }

    /// <summary>
    /// Where the comment lines start that stand directly above a token which begins its line, and no further in than
    /// it. A <c>#!</c> line and a coding line belong to the file.
    /// </summary>
    public int StartOfCommentsAbove(int token)
    {
        int start = LineStartAt(StartOf(token)), margin = WidthFrom(start);
        while (start > 0 && LineStartAt(start - 1) is var above && above >= EndOf(token - 1)
            && IsComment(above) && WidthFrom(above) <= margin && !BelongsToFile(above, start))
        {
            start = above;
        }

        return start;
    }

    /// <summary>Where the lines start that hold only a backslash, and so are joined to the line at an offset.</summary>
    public int StartOfBackslashesAbove(int lineStart)
    {
        while (lineStart > 0 && LineStartAt(lineStart - 1) is var above && Text[IndentationFrom(above).End] == '\\'
            && IndentationFrom(above).End + 1 == LineEndAt(above))
        {
            lineStart = above;
        }

        return lineStart;
    }

    private bool BelongsToFile(int start, int end)
    {
        ReadOnlySpan<char> line = Text.AsSpan(start, end - start);
        return start < _lines.StartOf(3)
            && (line.StartsWith("#!".AsSpan()) || line.IndexOf("coding:".AsSpan()) >= 0
                || line.IndexOf("coding=".AsSpan()) >= 0);
    }

    private bool IsComment(int lineStart) =>
        IndentationFrom(lineStart).End is var first && first < Text.Length && Text[first] == '#';

    private int WidthFrom(int lineStart)
    {
        (int start, int end) = IndentationFrom(lineStart);
        int width = 0;
        foreach (char space in Text.AsSpan(start, end - start))
            width += space == '\t' ? TabWidth - (width % TabWidth) : 1;
        return width;
    }
}
