namespace PyAst.Editing;

/// <summary>How much of a statement is written anew because keeping its text gave another tree.</summary>
internal enum Widening : byte
{
    None,

    /// <summary>All but its blocks.</summary>
    Header,

    Whole,
}

/// <summary>What a node's text depends on besides the node.</summary>
/// <param name="Indent">The indentation of its statement.</param>
/// <param name="Shift">How the lines move that are copied for it.</param>
internal readonly record struct Setting(string Indent, Shift? Shift)
{
    /// <summary>How many blocks are open.</summary>
    public int Depth { get; init; }

    /// <summary>Whether a bracket is open, so that lines may break.</summary>
    public bool IsEnclosed { get; init; }

    /// <summary>Whether new parentheses stand directly around the node.</summary>
    public bool HasNewParentheses { get; init; }

    /// <summary>Whether the source's text is set aside.</summary>
    public Widening Widening { get; init; }

    /// <summary>The quote of the f-string around the node, or NUL.</summary>
    public char Quote { get; init; }

    public bool IsInField => Quote != '\0';
}
