using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>Guards the text that recovery skipped. Its meaning is unknown, so no edit may touch it.</summary>
internal sealed class BrokenCode(Document source)
{
    private readonly int[] _ends = [.. source.SkippedSpans.Select(span => span.End)];

    public bool Exists => source.Errors.Count > 0;

    public InvalidOperationException Refusal(int offset) => new(
        $"The edit would change broken code at line {source.Lines.LineOf(offset)}"
        + $"{(source.Options.FileName is { } name ? $" of {name}" : "")}. Mend its syntax error first.");

    public bool Overlaps(int start, int end) => start < end && FirstEndingAfter(start)?.Start < end;

    public void RefuseOverlap(int start, int end)
    {
        if (FirstEndingAfter(start) is { } span && span.Start < end)
            throw Refusal(span.Start);
    }

    /// <summary>Refuses a change to part of a stand-in. A compound statement is judged later, by its header.</summary>
    public void RefuseChanges(Baseline baseline)
    {
        foreach ((int origin, _) in _ends.Length > 0 ? baseline.Changes : [])
        {
            PythonNode twin = baseline.TwinOf(origin);
            if (!twin.GetRange().IsComplete || StatementBlock.IsCompound(twin))
                continue;
            SourceSpan span = source.Lines.SpanOf(twin.GetRange());
            RefuseOverlap(span.Start, span.End);
        }
    }

    /// <summary>Where the first broken code is that a new text lacks, or null if it has just the same.</summary>
    public int? FindLost(Document result)
    {
        List<(string Code, int Start)> before = Sorted(source), after = Sorted(result);
        for (int index = 0; index < before.Count; index++)
        {
            if (index == after.Count || before[index].Code != after[index].Code)
                return before[index].Start;
        }

        return after.Count > before.Count || result.Errors.Count > source.Errors.Count ? FirstOffset : null;
    }

    public int FirstOffset =>
        source.SkippedSpans is [var first, ..] ? first.Start : source.Lines.StartOf(source.Errors[0].Lineno);

    /// <summary>Broken code may be moved and indented with the statement around it.</summary>
    private static List<(string Code, int Start)> Sorted(Document file) =>
    [
        .. file.SkippedSpans
            .Select(span => (Code: string.Concat(file.Text.Substring(span.Start, span.Length).Split()), span.Start))
            .OrderBy(skipped => skipped.Code, StringComparer.Ordinal),
    ];

    private SourceSpan? FirstEndingAfter(int offset)
    {
        int index = Array.BinarySearch(_ends, offset) is var found && found >= 0 ? found + 1 : ~found;
        return index < _ends.Length ? source.SkippedSpans[index] : null;
    }
}
