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

    /// <summary>Whether the source is too large or too deep to be read here, and so may well be valid Python.</summary>
    public bool IsLimit { get; internal init; }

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

    /// <summary>
    /// Where <see cref="Offset"/> is in <see cref="Text"/>, if known. It spares counting a huge line.
    /// </summary>
    internal int? IndexInText { get; init; }

    /// <summary>Makes an error of your own at a place in a text, to be shown as the parser's are.</summary>
    /// <param name="source">The whole text. Many errors in one string cost little more than one.</param>
    /// <param name="span">The cause.</param>
    /// <param name="message">What is wrong.</param>
    /// <param name="kind">Which of Python's exceptions it would be.</param>
    /// <param name="fileName">The file to name.</param>
    /// <param name="hint">How to mend it.</param>
    /// <exception cref="ArgumentOutOfRangeException">The span passes the end of the text.</exception>
    public static PythonSyntaxError At(
        string source, SourceSpan span, string message, PythonErrorKind kind = PythonErrorKind.Syntax,
        string? fileName = null, string? hint = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(message);
        return span.End <= source.Length
            ? new FaultLocator(SourceLines.Of(source), fileName).At(span, kind, message, hint)
            : throw new ArgumentOutOfRangeException(nameof(span), span, "The span passes the end of the text.");
    }

    /// <summary>Makes an error of your own at a node's range.</summary>
    /// <param name="range">The cause. A number that it lacks counts as 0.</param>
    /// <param name="message">What is wrong.</param>
    /// <param name="source">
    /// The text that the node came from. Without it the error has no text or span, and its offsets count bytes.
    /// </param>
    /// <param name="fileName">The file to name.</param>
    /// <param name="hint">How to mend it.</param>
    public static PythonSyntaxError At(
        SourceRange range, string message, string? source = null, string? fileName = null, string? hint = null)
    {
        ArgumentNullException.ThrowIfNull(message);
        if (source is not null && range is { IsComplete: true, Lineno: > 0 })
            return At(source, SourceLines.Of(source).SpanOf(range), message, PythonErrorKind.Syntax, fileName, hint);
        return new PythonSyntaxError(
            PythonErrorKind.Syntax, message, fileName, Known(range.Lineno, 0), Known(range.ColOffset, 1),
            Known(range.EndLineno, 0), Known(range.EndColOffset, 1), null, default, hint);

        static int Known(int number, int added) => number == SourceRange.Missing ? 0 : number + added;
    }

    /// <summary>Makes a limit into an error with <see cref="IsLimit"/> and no place, to report among others.</summary>
    public static PythonSyntaxError Of(AstLimitException limit, string? fileName = null)
    {
        ArgumentNullException.ThrowIfNull(limit);
        return new(PythonErrorKind.Syntax, limit.Message, fileName, 0, 0, 0, 0, null, default) { IsLimit = true };
    }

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
