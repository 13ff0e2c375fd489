using System.Text;

namespace PyAst.Editing;

/// <summary>The text of an edited tree, and how to get it from the source.</summary>
/// <param name="Text">The new text.</param>
/// <param name="Edits">The replacements, in order.</param>
/// <param name="Widened">How many statements had to be written anew.</param>
internal sealed record Revision(string Text, List<SourceEdit> Edits, int Widened = 0)
{
    /// <summary>Makes edits, which are in order and do not overlap.</summary>
    public static Revision Of(string text, List<SourceEdit> edits)
    {
        var result = new StringBuilder(text.Length + edits.Sum(edit => edit.NewText.Length - edit.Span.Length));
        int read = 0;
        foreach (SourceEdit edit in edits)
        {
            result.Append(text, read, edit.Span.Start - read).Append(edit.NewText);
            read = edit.Span.End;
        }

        return new Revision(result.Append(text, read, text.Length - read).ToString(), edits);
    }
}
