using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>Says who owns each comment and blank line of a source. What an owner does, they do.</summary>
/// <remarks>
/// <list type="bullet">
/// <item>A statement owns the comments directly above it, the one that ends it, and those indented under it.</item>
/// <item>A header owns the comment that ends it, and the blank lines directly below it.</item>
/// <item>A block owns the other lines before, between and after its statements.</item>
/// <item>A list item owns the comments directly above it, and the one that ends its line.</item>
/// </list>
/// </remarks>
internal sealed class Margins(CodeMap map)
{
    private const int TabWidth = 8;

    /// <summary>Every link of an <c>elif</c> chain has the same footer, which is read once.</summary>
    private readonly Dictionary<(int Start, int Margin), int> _footers = [];

    /// <summary>The end of the comment lines from an offset on that are indented further than a token's line.</summary>
    public int EndOfFooter(int start, int token)
    {
        int margin = WidthFrom(map.LineStartAt(map.StartOf(map.LineOf(token).First))), end = start;
        if (_footers.TryGetValue((start, margin), out int known))
            return known;
        for (int line = start; line < map.Text.Length; line = map.NextLineAt(line))
        {
            if (IsComment(line) && WidthFrom(line) > margin)
                end = map.NextLineAt(line);
            else if (!map.IsBlank(line))
                break;
        }

        return _footers[(start, margin)] = end;
    }

    /// <summary>The end of the blank lines from an offset on, and how many they are.</summary>
    public (int End, int Count) BlankLinesFrom(int start, int limit)
    {
        int count = 0;
        for (; start < limit && map.IsBlank(start); count++)
            start = map.NextLineAt(start);
        return (start, count);
    }

    /// <summary>
    /// Where the comment lines start that stand directly above a token which begins its line, and no further in than
    /// it. A <c>#!</c> line and a coding line belong to the file.
    /// </summary>
    public int StartOfCommentsAbove(int token)
    {
        int start = map.LineStartAt(map.StartOf(token)), margin = WidthFrom(start);

        // After a backslash, a comment on the next line still ends the logical line before.
        int floor = token > 0 && map.StartsLine(token) ? map.AfterLineOf(token - 1) : map.EndOf(token - 1);
        while (start > 0 && map.LineStartAt(start - 1) is var above && above >= floor
            && IsComment(above) && WidthFrom(above) <= margin && !BelongsToFile(above, start))
        {
            start = above;
        }

        return start;
    }

    /// <summary>Where the lines start that hold only a backslash, and so are joined to the line at an offset.</summary>
    public int StartOfBackslashesAbove(int lineStart)
    {
        while (lineStart > 0 && map.LineStartAt(lineStart - 1) is var above
            && map.IndentationFrom(above).End is var first && first + 1 == map.LineEndAt(above)
            && map.Text[first] == '\\')
        {
            lineStart = above;
        }

        return lineStart;
    }

    /// <summary>Whether a line end stands between a token and the one before it.</summary>
    public bool FollowsBreak(int token) => token == 0 || map.LineStartAt(map.StartOf(token)) >= map.EndOf(token - 1);

    public bool SpansLines(Extent tokens) => map.LineEndAt(map.StartOf(tokens.First)) < map.EndOf(tokens.Last);

    /// <summary>Whether a comment ends the logical line after a token.</summary>
    public bool HasTailComment(int token) =>
        map.Text.IndexOf('#', map.EndOf(token), map.LogicalEndOf(token) - map.EndOf(token)) >= 0;

    public bool IsComment(int lineStart) =>
        map.IndentationFrom(lineStart).End is var first && first < map.Text.Length && map.Text[first] == '#';

    private bool BelongsToFile(int start, int end)
    {
        ReadOnlySpan<char> line = map.Text.AsSpan(start, end - start);
        return start <= map.NextLineAt(0)
            && (line.StartsWith("#!".AsSpan()) || line.IndexOf("coding:".AsSpan()) >= 0
                || line.IndexOf("coding=".AsSpan()) >= 0);
    }

    private int WidthFrom(int lineStart)
    {
        (int start, int end) = map.IndentationFrom(lineStart);
        int width = 0;
        foreach (char space in map.Text.AsSpan(start, end - start))
            width += space == '\t' ? TabWidth - (width % TabWidth) : 1;
        return width;
    }
}
