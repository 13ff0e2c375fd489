namespace PyAst.Text;

/// <summary>
/// A syntax error as CPython's tokenizer or parser first states it, before it is tied to the user's text.
/// </summary>
/// <param name="Kind">Which exception Python raises.</param>
/// <param name="Message">Python's words.</param>
/// <param name="Line">Where it starts.</param>
/// <param name="Offset">A 1-based byte offset in that line; 0 for none.</param>
/// <param name="EndLine">Where it ends.</param>
/// <param name="EndOffset">A 1-based byte offset; 0 or -1 for none.</param>
internal sealed record Fault(PythonErrorKind Kind, string Message, int Line, int Offset, int EndLine, int EndOffset)
{
    /// <summary>Whether CPython's copy of the line ends in LF, which lets an offset reach one further.</summary>
    public bool LineHasEnd { get; init; } = true;

    /// <summary>Whether the offsets stay in bytes, as those of errors found after parsing do.</summary>
    public bool CountsBytes { get; init; }

    public string? Hint { get; init; }

    public bool IsLimit { get; init; }

    public static Fault OnLine(int line, string message) => new(PythonErrorKind.Syntax, message, line, 0, line, 0);

    public static Fault Over(SourceRange range, string message) => new(
        PythonErrorKind.Syntax, message, range.Lineno, range.ColOffset + 1, range.EndLineno, range.EndColOffset + 1);
}

/// <summary>A warning that is not yet tied to the user's text: its cause is a byte range on one line.</summary>
internal sealed record PendingWarning(string Message, int Line, int Column, int Length)
{
    /// <summary>The line that CPython names, which for the text of an f-string counts from its closing quote.</summary>
    public int ReportedLine { get; init; } = Line;
}
