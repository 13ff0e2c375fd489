namespace PyAst.Analysis.Notebooks;

/// <summary>How a notebook's code cells are to be read.</summary>
/// <param name="IsPython">Whether a cell is Python unless it says otherwise.</param>
/// <param name="IsDatabricks">Whether a cell may name its language with one <c>%</c>, as in <c>%sql</c>.</param>
internal readonly record struct Dialect(bool IsPython, bool IsDatabricks)
{
    private const string PythonMark = "%python";

    /// <summary>A cell's Python, without any line that names its language; null if it is in another.</summary>
    public DerivedText? PythonOf(string text)
    {
        var cell = new DerivedText(text);
        int start = text.Length - text.AsSpan().TrimStart().Length, end = start;
        while (IsDatabricks && end < text.Length && !char.IsWhiteSpace(text[end]))
            end++;

        return text[start..end].ToLowerInvariant() switch
        {
            PythonMark => cell.Without(
                [new SourceSpan(0, text.Length - text.AsSpan(end).TrimStart(" \t".AsSpan()).Length)]),
            "%sql" or "%md" or "%md-sandbox" or "%scala" or "%r" or "%sh" or "%fs" or "%run" or "%skip" => null,
            _ => IsPython ? cell : null,
        };
    }
}
