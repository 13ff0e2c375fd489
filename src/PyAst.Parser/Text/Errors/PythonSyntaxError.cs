using PyAst.Text;

namespace PyAst;

/// <summary>What is wrong with some Python source, and where: the data of Python's <c>SyntaxError</c>.</summary>
public sealed class PythonSyntaxError
{
    internal PythonSyntaxError(
        PythonErrorKind kind,
        string message,
        string? fileName,
        int lineno,
        int offset,
        int endLineno,
        int endOffset,
        string? text,
        SourceSpan span,
        string? hint = null)
    {
        Kind = kind;
        Message = message;
        FileName = fileName;
        Lineno = lineno;
        Offset = offset;
        EndLineno = endLineno;
        EndOffset = endOffset;
        Text = text;
        Span = span;
        Hint = hint;
    }

    /// <summary>Which of Python's exceptions this would be.</summary>
    public PythonErrorKind Kind { get; }

    /// <summary>The name of that exception: <c>SyntaxError</c>, <c>IndentationError</c> or <c>TabError</c>.</summary>
    public string KindName => Kind switch
    {
        PythonErrorKind.Indentation => "IndentationError",
        PythonErrorKind.Tab => "TabError",
        _ => "SyntaxError",
    };

    /// <summary>What is wrong, without the place: Python's <c>msg</c>.</summary>
    public string Message { get; }

    /// <summary>How to mend it, where <see cref="Message"/> leaves that unsaid; otherwise null.</summary>
    public string? Hint { get; }

    /// <summary>The file name that the parser was given, or null.</summary>
    public string? FileName { get; }

    /// <summary>The line on which the error starts, from 1. It is 0 if the error has no position.</summary>
    public int Lineno { get; }

    /// <summary>The column at which it starts, in code points from 1. As in Python, a few errors have 0.</summary>
    public int Offset { get; }

    /// <summary>The line on which the error ends.</summary>
    public int EndLineno { get; }

    /// <summary>
    /// The column just after the error, in code points from 1. As in Python, an error that marks only a point has
    /// 0, -1 or <see cref="Offset"/> here. <see cref="Span"/> has no such quirks.
    /// </summary>
    public int EndOffset { get; }

    /// <summary>The text of the line on which the error starts, or null if there is none.</summary>
    public string? Text { get; }

    /// <summary>The error's place in the whole source text.</summary>
    public SourceSpan Span { get; }

    /// <summary>The error on one line, as <c>file:line:column: SyntaxError: message</c>.</summary>
    /// <returns>Text that is safe for a terminal: control characters are escaped.</returns>
    public override string ToString() => ErrorDisplay.Heading(this);

    /// <summary>The error's one-line form, its source line with carets under the fault, and any hint.</summary>
    /// <returns>
    /// Lines joined by <c>\n</c>, safe for a terminal: control characters are escaped, and a long line is cut down
    /// to the part around the fault.
    /// </returns>
    public string ToDisplayString() => ErrorDisplay.Full(this);
}
