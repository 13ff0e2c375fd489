namespace PyAst.Analysis;

/// <summary>How a <see cref="CodePattern"/> matches.</summary>
public sealed class PatternOptions
{
    /// <summary>Whether names match by their spelling alone, with no regard to imports or to shadowing.</summary>
    /// <remarks>A rewrite then removes no import.</remarks>
    public bool SpellingOnly { get; set; }
}
