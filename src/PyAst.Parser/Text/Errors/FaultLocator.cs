using PyAst.Unicode;

namespace PyAst.Text;

/// <summary>Ties what the tokenizer and the parser found, in bytes, to the user's text.</summary>
internal sealed class FaultLocator(SourceLines lines, string? fileName)
{
    public PythonSyntaxError Locate(Fault fault)
    {
        int lineStart = lines.StartOf(fault.Line), lineEnd = lines.EndOf(fault.Line);
        int start = Math.Min(lines.OffsetOf(fault.Line, fault.Offset - 1), lineEnd);
        // The tokenizer points at a character's last byte.
        if (fault.Offset > 0 && lines.ByteColumn(lineStart, start) >= fault.Offset)
            start -= char.IsLowSurrogate(lines.Text[start - 1]) ? 2 : 1;
        int end = fault.EndOffset > 0 ? lines.OffsetOf(fault.EndLine, fault.EndOffset - 1) : start;
        if (end <= start || (fault.EndLine, fault.EndOffset) == (fault.Line, fault.Offset))
            end = start == lineEnd ? start : start + (char.IsHighSurrogate(lines.Text[start]) ? 2 : 1);

        string? text = fault.Line == 0 ? null : lines.TextOf(fault.Line);
        string? hint = fault.Hint ?? (MergeConflicts.IsMarker(text.AsSpan()) ? MergeConflicts.Hint : null);
        int offset = InCodePoints(fault, fault.Offset), endOffset = InCodePoints(fault, fault.EndOffset);
        return new PythonSyntaxError(
            fault.Kind, fault.Message, fileName, fault.Line, offset, fault.EndLine, endOffset, text,
            new SourceSpan(start, end - start), hint)
        {
            IndexInText = IndexOf(fault.Line, offset),
            IsLimit = fault.IsLimit,
        };
    }

    /// <summary>An error with none of CPython's quirks.</summary>
    public PythonSyntaxError At(SourceSpan span, PythonErrorKind kind, string message, string? hint)
    {
        (int line, int column) = lines.PositionOf(span.Start, ColumnUnit.CodePoints);
        (int endLine, int endColumn) = lines.PositionOf(span.End, ColumnUnit.CodePoints);
        return new PythonSyntaxError(
            kind, message, fileName, line, column + 1, endLine, endColumn + 1, lines.TextOf(line), span, hint)
        {
            IndexInText = IndexOf(line, column + 1),
        };
    }

    /// <summary>Each warning once, in source order.</summary>
    public IEnumerable<PythonSyntaxWarning> Locate(List<PendingWarning> warnings) =>
        warnings.Distinct().OrderBy(warning => warning.Line).ThenBy(warning => warning.Column).Select(Locate);

    private PythonSyntaxWarning Locate(PendingWarning warning)
    {
        int start = lines.OffsetOf(warning.Line, warning.Column);
        int column = lines.CodePointColumn(lines.StartOf(warning.Line), start);
        return new PythonSyntaxWarning(
            warning.Message, warning.ReportedLine, column + 1, new SourceSpan(start, warning.Length));
    }

    /// <summary>The error for a string's first NUL or lone surrogate. Like CPython's, it has no line number.</summary>
    public PythonSyntaxError Unreadable()
    {
        int offset = 0, character;
        do
            character = Utf16Text.Next(lines.Text.AsSpan(), ref offset);
        while (character is not (0 or (>= 0xD800 and <= 0xDFFF)));

        string message = character == 0
            ? "source code string cannot contain null bytes"
            : $"source code string cannot contain the lone surrogate U+{character:X4}";
        string hint = $"It is on line {lines.LineOf(--offset)}. In a string literal, write it as \\u{character:x4}.";
        return new PythonSyntaxError(
            PythonErrorKind.Syntax, message, fileName, 0, 0, 0, 0, null, new SourceSpan(offset, 1), hint);
    }

    private int IndexOf(int line, int offset) =>
        lines.OffsetOf(new TextPosition(line, Math.Max(offset - 1, 0)), ColumnUnit.CodePoints) - lines.StartOf(line);

    /// <summary>
    /// CPython measures both ends against the error's first line, and stops one past that line's end.
    /// </summary>
    private int InCodePoints(Fault fault, int offset)
    {
        if (offset <= 0 || fault.CountsBytes)
            return offset;
        int start = lines.StartOf(fault.Line), end = lines.EndOf(fault.Line), bytes = lines.ByteColumn(start, end);
        return offset <= bytes
            ? lines.CodePointColumn(start, lines.OffsetOf(fault.Line, offset))
            : lines.CodePointColumn(start, end) + Math.Min(offset - bytes, fault.LineHasEnd ? 2 : 1);
    }
}
