using PyAst.Text;

namespace PyAst;

/// <summary>Source that parses but draws Python's <c>SyntaxWarning</c>, such as the escape in <c>"\d"</c>.</summary>
public sealed class PythonSyntaxWarning
{
    internal PythonSyntaxWarning(string message, int lineno, int offset, SourceSpan span)
    {
        Message = message;
        Lineno = lineno;
        Offset = offset;
        Span = span;
    }

    /// <summary>The warning in Python's words.</summary>
    public string Message { get; }

    /// <summary>The line, from 1.</summary>
    public int Lineno { get; }

    /// <summary>The column, in code points from 1.</summary>
    public int Offset { get; }

    /// <summary>The warning's place in the whole source text.</summary>
    public SourceSpan Span { get; }

    /// <summary>Makes a warning of your own at a node's range.</summary>
    /// <param name="range">The cause. A number that it lacks counts as 0.</param>
    /// <param name="message">What is doubtful.</param>
    /// <param name="source">
    /// The text that the node came from. Without it there is no span, and the offset counts bytes.
    /// </param>
    public static PythonSyntaxWarning At(SourceRange range, string message, string? source = null) =>
        Of(PythonSyntaxError.At(range, message, source));

    /// <summary>Makes a warning of your own at a place in a text.</summary>
    /// <param name="source">The whole text.</param>
    /// <param name="span">The cause.</param>
    /// <param name="message">What is doubtful.</param>
    /// <exception cref="ArgumentOutOfRangeException">The span passes the end of the text.</exception>
    public static PythonSyntaxWarning At(string source, SourceSpan span, string message) =>
        Of(PythonSyntaxError.At(source, span, message));

    /// <summary>The warning as <c>line:column: SyntaxWarning: message</c>, with control characters escaped.</summary>
    public override string ToString() => $"{Lineno}:{Offset}: SyntaxWarning: {ErrorDisplay.Escape(Message)}";

    private static PythonSyntaxWarning Of(PythonSyntaxError error) =>
        new(error.Message, error.Lineno, error.Offset, error.Span);
}
