using System.Runtime.CompilerServices;

namespace PyAst.Text;

/// <summary>
/// A text's lines as Python counts them, for going between lines and columns and the text's own UTF-16 offsets.
/// </summary>
/// <remarks>
/// LF, CR and CRLF end a line. Each table is made when first needed; threads that race make the same one.
/// </remarks>
/// <param name="text">Any text. It is not parsed.</param>
public sealed class SourceLines(string text)
{
    /// <summary>
    /// Chars between the marks from which a conversion counts, so that a huge line costs no more than a short.
    /// </summary>
    private const int MarkSpacing = 64;

    private static ConditionalWeakTable<string, SourceLines>? _known;

    private Dictionary<int, string>? _lineTexts;

    /// <summary>The whole text.</summary>
    public string Text => text;

    /// <summary>How many lines there are, counting an empty one after a last line end.</summary>
    public int LineCount => Starts.Length;

    private int[] Starts => field ??= FindStarts();

    /// <summary>For every <see cref="MarkSpacing"/>th char, what comes before it. Empty if the text is ASCII.</summary>
    private Tally[] Marks => field ??= MakeMarks();

    /// <summary>A text's lines, kept for as long as it lives, so that a caller need not keep an index.</summary>
    internal static SourceLines Of(string text) =>
        LazyInitializer.EnsureInitialized(ref _known)!.GetValue(text, static text => new SourceLines(text));

    /// <summary>Each half of a surrogate pair counts for half of its four bytes.</summary>
    internal static int Utf8Length(char c) => c < 0x80 ? 1 : c < 0x800 || char.IsSurrogate(c) ? 2 : 3;

    /// <summary>A line's text without its line end. All who ask get one string, however long the line.</summary>
    public string TextOf(int line)
    {
        Dictionary<int, string> known = LazyInitializer.EnsureInitialized(ref _lineTexts)!;
        lock (known)
            return known.TryGetValue(line, out string? found) ? found : known[line] = text[StartOf(line)..EndOf(line)];
    }

    /// <summary>Where a 1-based line starts. Lines past the last start at the text's end.</summary>
    public int StartOf(int line) => line > Starts.Length ? Text.Length : Starts[Math.Max(line, 1) - 1];

    /// <summary>Where a line's text ends, before its line end.</summary>
    public int EndOf(int line)
    {
        int start = StartOf(line), end = StartOf(Math.Min(line, Starts.Length) + 1);
        while (end > start && Text[end - 1] is '\n' or '\r')
            end--;
        return end;
    }

    /// <summary>The 1-based line on which an offset lies.</summary>
    public int LineOf(int offset)
    {
        int index = Array.BinarySearch(Starts, offset);
        return index >= 0 ? index + 1 : Math.Max(~index, 1);
    }

    /// <summary>The offset of a UTF-8 column. A column past the line's text gives the start of the next line.</summary>
    internal int OffsetOf(int line, int byteColumn)
    {
        int start = StartOf(line), end = EndOf(line);
        if (byteColumn <= 0)
            return start;
        int offset = Advance(start, end, byteColumn, ColumnUnit.Utf8, out int missing);
        if (missing == 0)
            return offset;
        return offset == end ? StartOf(line + 1) : offset + (char.IsHighSurrogate(text[offset]) ? 2 : 1);
    }

    /// <summary>The offset of a position, or of the character that it is inside; at most its line's end.</summary>
    internal int OffsetOf(TextPosition position, ColumnUnit unit) =>
        Advance(StartOf(position.Lineno), EndOf(position.Lineno), position.Column, unit, out _);

    /// <summary>The position of an offset. One inside a character or a line end counts as its start.</summary>
    internal TextPosition PositionOf(int offset, ColumnUnit unit)
    {
        int line = LineOf(offset);
        offset = Math.Min(offset, EndOf(line));
        if (offset > 0 && offset < text.Length && char.IsSurrogatePair(text[offset - 1], text[offset]))
            offset--;
        return new TextPosition(line, Before(offset).In(unit) - Before(StartOf(line)).In(unit));
    }

    /// <summary>The line and column of an offset.</summary>
    /// <param name="offset">
    /// An index in <see cref="Text"/>, or its length. One inside a character or a CRLF counts as its start.
    /// </param>
    /// <param name="unit">What the column counts.</param>
    /// <exception cref="ArgumentOutOfRangeException">The offset is outside the text.</exception>
    public TextPosition GetPosition(int offset, ColumnUnit unit = ColumnUnit.Utf16) => (uint)offset <= (uint)Text.Length
        ? PositionOf(offset, unit)
        : throw new ArgumentOutOfRangeException(nameof(offset), offset, $"The text has {Text.Length} characters.");

    /// <summary>The index in <see cref="Text"/> of a line and column.</summary>
    /// <param name="position">
    /// As in the Language Server Protocol, a column past its line's end means that end, and a line past the last means
    /// the text's. A column inside a character means its start.
    /// </param>
    /// <param name="unit">What the column counts.</param>
    /// <exception cref="ArgumentOutOfRangeException">The line is below 1, or the column below 0.</exception>
    public int GetOffset(TextPosition position, ColumnUnit unit = ColumnUnit.Utf16) =>
        position is { Lineno: > 0, Column: >= 0 }
            ? OffsetOf(position, unit)
            : throw new ArgumentOutOfRangeException(nameof(position), position, "Lines count from 1, columns from 0.");

    /// <summary>Where a node's range lies in the text, which should be the one that it was parsed from.</summary>
    public SourceSpan SpanOf(SourceRange range)
    {
        int start = OffsetOf(range.Lineno, range.ColOffset);
        return new SourceSpan(start, Math.Max(OffsetOf(range.EndLineno, range.EndColOffset) - start, 0));
    }

    /// <summary>How many UTF-8 bytes lie between a line's start and an offset.</summary>
    internal int ByteColumn(int lineStart, int offset) => Before(offset).Bytes - Before(lineStart).Bytes;

    /// <summary>How many code points lie between a line's start and an offset.</summary>
    internal int CodePointColumn(int lineStart, int offset) => Before(offset).CodePoints - Before(lineStart).CodePoints;

    private int[] FindStarts()
    {
        List<int> starts = new((text.Length / 32) + 1) { 0 };
        for (int offset = 0; text.AsSpan(offset).IndexOfAny('\n', '\r') is >= 0 and int run; starts.Add(offset))
        {
            offset += run + 1;
            if (text[offset - 1] == '\r' && offset < text.Length && text[offset] == '\n')
                offset++;
        }

        return [.. starts];
    }

    private Tally[] MakeMarks()
    {
        if (System.Text.Encoding.UTF8.GetByteCount(text) == text.Length)
            return [];
        var marks = new Tally[(text.Length / MarkSpacing) + 1];
        for (int mark = 1; mark < marks.Length; mark++)
            marks[mark] = Count(marks[mark - 1], mark * MarkSpacing);
        return marks;
    }

    /// <summary>
    /// Goes as many whole characters on from <paramref name="start"/> as fit in a width and before an end.
    /// </summary>
    private int Advance(int start, int end, int width, ColumnUnit unit, out int missing)
    {
        Tally reached = Before(start);
        long wanted = (long)reached.In(unit) + width;
        if (Marks.Length == 0)
        {
            missing = Math.Max(width - (end - start), 0);
            return start + width - missing;
        }

        for (int low = start / MarkSpacing, high = end / MarkSpacing; low < high;)
        {
            int middle = (low + high + 1) / 2;
            (low, high, reached) = Marks[middle].In(unit) <= wanted
                ? (middle, high, Marks[middle])
                : (low, middle - 1, reached);
        }

        while (reached.Chars < end && reached.Plus(text[reached.Chars]) is var next && next.In(unit) <= wanted)
            reached = next;
        int offset = reached.Chars;
        if (offset > start && offset < end && char.IsSurrogatePair(text[offset - 1], text[offset]))
            reached = Before(--offset);
        missing = (int)(wanted - reached.In(unit));
        return offset;
    }

    private Tally Before(int offset) =>
        Marks.Length == 0 ? new Tally(offset, offset, offset) : Count(Marks[offset / MarkSpacing], offset);

    private Tally Count(Tally before, int end)
    {
        ReadOnlySpan<char> run = text.AsSpan(before.Chars, end - before.Chars);
        if (run.IndexOfAnyInRange('\x80', char.MaxValue) < 0)
            return new Tally(end, before.Bytes + run.Length, before.CodePoints + run.Length);
        foreach (char c in run)
            before = before.Plus(c);
        return before;
    }

    private readonly record struct Tally(int Chars, int Bytes, int CodePoints)
    {
        public Tally Plus(char c) =>
            new(Chars + 1, Bytes + Utf8Length(c), CodePoints + (char.IsLowSurrogate(c) ? 0 : 1));

        public int In(ColumnUnit unit) => unit switch
        {
            ColumnUnit.Utf16 => Chars,
            ColumnUnit.Utf8 => Bytes,
            ColumnUnit.CodePoints => CodePoints,
            _ => throw new ArgumentOutOfRangeException(nameof(unit), unit, "There is no such unit."),
        };
    }
}
