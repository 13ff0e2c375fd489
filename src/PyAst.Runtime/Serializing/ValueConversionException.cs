namespace PyAst.Serializing;

/// <summary>A Python value does not fit the .NET type that was asked for.</summary>
public sealed class ValueConversionException : FormatException
{
    private readonly string _subject, _complaint;

    internal ValueConversionException(
        string subject, string complaint, IReadOnlyList<PyValue> steps, AstNode? node, Exception? cause)
        : base($"{subject}{(node?.Location.Lineno > 0 ? $" on line {node.Location.Lineno}" : "")} {complaint}", cause)
    {
        (_subject, _complaint, Steps, Node) = (subject, complaint, steps, node);
    }

    /// <summary>The keys and indexes that lead to the part at fault. A set's items count in their order.</summary>
    public IReadOnlyList<PyValue> Steps { get; }

    /// <summary>The code of that part, or of the nearest one around it; null if the value came from no code.</summary>
    public AstNode? Node { get; }

    /// <summary>That node's first line, from 1, or 0 if there is none.</summary>
    public int Lineno => Math.Max(Node?.Location.Lineno ?? 0, 0);

    /// <summary>The same error, naming the code that the part came from.</summary>
    public ValueConversionException At(AstNode node) => new(_subject, _complaint, Steps, node, InnerException);
}
