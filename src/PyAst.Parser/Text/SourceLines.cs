using PyAst.Unicode;

namespace PyAst.Text;

/// <summary>
/// A text's lines, for going between CPython's lines and UTF-8 columns and the text's own UTF-16 offsets.
/// </summary>
internal sealed class SourceLines
{
    /// <summary>
    /// Chars between the marks from which a conversion counts, so that a huge line costs no more than a short.
    /// </summary>
    private const int MarkSpacing = 128;

    private readonly int[] _starts;

    /// <summary>For every <see cref="MarkSpacing"/>th char, what comes before it. Null if the text is ASCII.</summary>
    private readonly Tally[]? _marks;

    public SourceLines(string text)
    {
        Text = text;
        List<int> starts = [0];
        for (int offset = 0; text.AsSpan(offset).IndexOfAny('\n', '\r') is >= 0 and int run; starts.Add(offset))
            offset += run + (text.AsSpan(offset + run).StartsWith("\r\n".AsSpan()) ? 2 : 1);
        _starts = [.. starts];
        if (System.Text.Encoding.UTF8.GetByteCount(text) == text.Length)
            return;

        _marks = new Tally[(text.Length / MarkSpacing) + 1];
        for (int mark = 1; mark < _marks.Length; mark++)
            _marks[mark] = Count(_marks[mark - 1], (mark - 1) * MarkSpacing, mark * MarkSpacing);
    }

    public string Text { get; }

    /// <summary>How many lines there are, counting an empty one after a last line end.</summary>
    public int LineCount => _starts.Length;

    /// <summary>Where a 1-based line starts. Lines past the last start at the text's end.</summary>
    public int StartOf(int line) => line > _starts.Length ? Text.Length : _starts[Math.Max(line, 1) - 1];

    /// <summary>Where a line's text ends, before its line end.</summary>
    public int EndOf(int line)
    {
        int start = StartOf(line), end = StartOf(line + 1);
        while (end > start && Text[end - 1] is '\n' or '\r')
            end--;
        return end;
    }

    public int LineOf(int offset)
    {
        int index = Array.BinarySearch(_starts, offset);
        return index >= 0 ? index + 1 : ~index;
    }

    /// <summary>The offset of a UTF-8 column. A column past the line's text gives the start of the next line.</summary>
    public int OffsetOf(int line, int byteColumn)
    {
        int start = StartOf(line), end = EndOf(line);
        if (byteColumn <= 0)
            return start;
        if (byteColumn > ByteColumn(start, end))
            return StartOf(line + 1);
        if (_marks is null)
            return start + byteColumn;

        int wanted = Before(start).Bytes + byteColumn, low = start / MarkSpacing, high = end / MarkSpacing;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = _marks[middle].Bytes <= wanted ? (middle, high) : (low, middle - 1);
        }

        int offset = low * MarkSpacing;
        for (int bytes = _marks[low].Bytes; bytes < wanted; offset++)
            bytes += Utf8Length(Text[offset]);
        return offset < end && char.IsLowSurrogate(Text[offset]) ? offset + 1 : offset;
    }

    public SourceSpan SpanOf(SourceRange range)
    {
        int start = OffsetOf(range.Lineno, range.ColOffset);
        return new SourceSpan(start, Math.Max(OffsetOf(range.EndLineno, range.EndColOffset) - start, 0));
    }

    /// <summary>How many UTF-8 bytes lie between a line's start and an offset.</summary>
    public int ByteColumn(int lineStart, int offset) => Before(offset).Bytes - Before(lineStart).Bytes;

    /// <summary>How many code points lie between a line's start and an offset.</summary>
    public int CodePointColumn(int lineStart, int offset) => Before(offset).CodePoints - Before(lineStart).CodePoints;

    private static int Utf8Length(char c) => c < 0x80 ? 1 : c < 0x800 || char.IsSurrogate(c) ? 2 : 3;

    private Tally Before(int offset) =>
        _marks is null
            ? new Tally(offset, offset)
            : Count(_marks[offset / MarkSpacing], offset - (offset % MarkSpacing), offset);

    private Tally Count(Tally before, int start, int end)
    {
        (int bytes, int codePoints) = before;
        foreach (char c in Text.AsSpan(start, end - start))
            (bytes, codePoints) = (bytes + Utf8Length(c), codePoints + (char.IsLowSurrogate(c) ? 0 : 1));
        return new Tally(bytes, codePoints);
    }

    private readonly record struct Tally(int Bytes, int CodePoints);
}
