namespace PyAst.Unparsing;

/// <summary>A token of a node's own text, or the place of one of its children.</summary>
/// <param name="Text">The token. It is empty for a child.</param>
/// <param name="Child">The child, or null for a token.</param>
/// <param name="Slot">What the child's place requires.</param>
/// <param name="IsSpaced">Whether a space comes before it.</param>
internal readonly record struct Piece(string Text, PythonNode? Child, Slot Slot, bool IsSpaced);

/// <summary>Takes what the unparser writes for one node, up to the end of its first line, as pieces.</summary>
internal sealed class Pieces
{
    private bool _isSpaced;

    public List<Piece> All { get; } = [];

    /// <summary>Whether the header has ended. What follows it is not a piece.</summary>
    public bool IsClosed { get; set; }

    /// <summary>Adds tokens, which have spaces between them if there are several.</summary>
    public void Add(string tokens)
    {
        for (int start = 0, end; start < tokens.Length && !IsClosed; start = end + 1)
        {
            end = tokens.IndexOf(' ', start) is >= 0 and int space ? space : tokens.Length;
            if (end > start)
                All.Add(new Piece(tokens[start..end], null, default, _isSpaced));
            _isSpaced = end < tokens.Length;
        }
    }

    public void Add(PythonNode child, Slot slot)
    {
        if (!IsClosed)
            All.Add(new Piece("", child, slot, _isSpaced));
        _isSpaced = false;
    }
}
