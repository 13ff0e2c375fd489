using System.Text;

namespace PyAst.Analysis;

/// <summary>A pattern or a template is wrong. The message shows its line, with carets under the fault.</summary>
public sealed class PatternException : FormatException
{
    internal PatternException(string reason, string text, SourceSpan span)
        : base(Display(reason, text, span))
    {
        (Reason, Text, Span) = (reason, text, span);
    }

    /// <summary>What is wrong, on one line and without the place.</summary>
    public string Reason { get; }

    /// <summary>The pattern or the template, as it was given.</summary>
    public string Text { get; }

    /// <summary>Where the fault is in <see cref="Text"/>.</summary>
    public SourceSpan Span { get; }

    private static string Display(string reason, string text, SourceSpan span)
    {
        int start = span.Start, end = span.Start;
        while (start > 0 && text[start - 1] is not ('\n' or '\r'))
            start--;
        while (end < text.Length && text[end] is not ('\n' or '\r'))
            end++;

        // One blank for each control character keeps the carets in line, and a terminal as it was.
        var display = new StringBuilder(reason).Append("\n    ");
        for (int index = start; index < end; index++)
            display.Append(char.IsControl(text[index]) ? ' ' : text[index]);
        return display.Append("\n    ").Append(' ', span.Start - start)
            .Append('^', Math.Max(Math.Min(span.End, end) - span.Start, 1)).ToString();
    }
}
