namespace PyAst;

/// <summary>
/// An expression is valid Python, but is not a literal or has no value. It stands for the <c>ValueError</c>,
/// <c>TypeError</c> and <c>OverflowError</c> of <c>ast.literal_eval</c>.
/// </summary>
public sealed class MalformedLiteralException : FormatException
{
    internal MalformedLiteralException(string message, PythonNode node, int offset)
        : base(message)
    {
        Node = node;
        Offset = offset;
    }

    /// <summary>The first node at fault.</summary>
    public PythonNode Node { get; }

    /// <summary>Where that node is, in the text as it was given. <c>Ast.GetSourceSegment</c> can quote it.</summary>
    public SourceRange Range => Node.GetRange();

    /// <summary>The node's first line, from 1, or 0 if it has no position.</summary>
    public int Lineno => Math.Max(Range.Lineno, 0);

    /// <summary>Its column in code points from 1, as in a syntax error, or 0 if a node was given and no text.</summary>
    public int Offset { get; }
}
