namespace PyAst;

/// <summary>A text is not JSON, or not a tree of the schema.</summary>
public sealed class AstJsonException : Exception
{
    internal AstJsonException(string reason, string path, int offset, Exception? cause)
        : base($"{reason} at {path} (offset {offset}).", cause)
    {
        Path = path;
        Offset = offset;
    }

    /// <summary>Where the fault is, such as <c>$.body[0].value</c>. Of a very deep path, only the two ends.</summary>
    public string Path { get; }

    /// <summary>The index of the fault in the text.</summary>
    public int Offset { get; }
}
