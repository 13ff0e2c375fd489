namespace PyAst.Analysis.Patterns;

/// <summary>A match on its way through one attempt at a rewrite.</summary>
internal sealed class PlannedMatch(CodeMatch match)
{
    private Dictionary<string, string>? _meanings;

    public CodeMatch Match => match;

    public Dictionary<string, string>? Spellings { get; set; }

    /// <summary>
    /// The full name of each of the new code's dotted names that an import provides, by its spelling.
    /// </summary>
    public Dictionary<string, string> Meanings => _meanings ??= [];

    public bool HasMeanings => _meanings is { Count: > 0 };

    /// <summary>Why it cannot be rewritten.</summary>
    public string? Fault { get; set; }

    public string? Warning { get; set; }

    /// <summary>Whether the pass has come to it. One in a part that an outer match drops is never reached.</summary>
    public bool IsReached { get; set; }

    /// <summary>What its template or its function has given.</summary>
    public NewCode? Code { get; set; }

    /// <summary>The new code, once it is in the tree with the matches within it rewritten.</summary>
    public PythonNode[]? Result { get; set; }

    /// <summary>The match in whose new code it was rewritten, if any.</summary>
    public PlannedMatch? Outer { get; set; }
}
