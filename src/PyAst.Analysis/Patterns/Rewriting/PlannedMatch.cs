using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>A match on its way through a rewrite.</summary>
internal sealed class PlannedMatch(CodeMatch match)
{
    public CodeMatch Match => match;

    public Dictionary<string, string>? Spellings { get; set; }

    /// <summary>What must be imported if it is rewritten.</summary>
    public List<ImportName> Imports { get; } = [];

    /// <summary>Why it cannot be rewritten.</summary>
    public string? Fault { get; set; }

    public string? Warning { get; set; }

    /// <summary>Whether the pass has come to it. One in a part that an outer match drops is never reached.</summary>
    public bool IsReached { get; set; }

    /// <summary>The new code, once it is in the tree with the matches within it rewritten.</summary>
    public PythonNode[]? Result { get; set; }
}
