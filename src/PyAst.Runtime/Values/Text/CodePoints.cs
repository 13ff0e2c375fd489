namespace PyAst.Values;

/// <summary>Reads UTF-16 text in which some neighbouring surrogates are not a pair.</summary>
internal static class CodePoints
{
    /// <summary>Reads one code point and moves past it.</summary>
    /// <param name="text">The text.</param>
    /// <param name="position">Where the code point starts.</param>
    /// <param name="splits">The places still ahead where a lone low surrogate follows a lone high one.</param>
    public static int Read(string text, ref int position, ref ReadOnlySpan<int> splits)
    {
        char first = text[position++];
        if (!char.IsHighSurrogate(first) || position == text.Length || !char.IsLowSurrogate(text[position]))
            return first;
        if (splits.IsEmpty || splits[0] != position)
            return char.ConvertToUtf32(first, text[position++]);
        splits = splits.Slice(1);
        return first;
    }
}
