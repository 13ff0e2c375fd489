namespace PyAst.Analysis.Notebooks;

/// <summary>
/// A line of a text. <paramref name="End"/> is before its line end, and <paramref name="Next"/> after.
/// </summary>
internal readonly record struct TextLine(string Whole, int Start, int End, int Next)
{
    public ReadOnlySpan<char> Text => Whole.AsSpan(Start, End - Start);

    public bool IsBlank => Text.IsWhiteSpace();

    public int IndentLength => Text.Length - Text.TrimStart(" \t".AsSpan()).Length;

    /// <summary>The rest of the line on which an offset lies.</summary>
    public static TextLine From(string text, int start)
    {
        int length = text.AsSpan(start).IndexOfAny('\r', '\n'), end = length < 0 ? text.Length : start + length;
        return new TextLine(text, start, end, length < 0 ? end : end + (text.AsSpan(end) is ['\r', '\n', ..] ? 2 : 1));
    }

    public static IEnumerable<TextLine> AllOf(string text)
    {
        for (TextLine line = From(text, 0); line.Start < text.Length; line = From(text, line.Next))
            yield return line;
    }

    public SourceSpan First(int length) => new(Start, length);
}
