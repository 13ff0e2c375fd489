namespace PyAst;

/// <summary>Part of a tree has no place in the schema that it is converted to.</summary>
public sealed class AstConversionException : Exception
{
    internal AstConversionException(string message, AstNode node, SourceRange range)
        : base(message)
    {
        Node = node;
        Range = range;
    }

    /// <summary>The node of the old tree that does not fit.</summary>
    public AstNode Node { get; }

    /// <summary>Its position, or if it has none, that of the nearest node above it that has.</summary>
    public SourceRange Range { get; }
}
