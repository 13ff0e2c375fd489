using PyAst.Text;

namespace PyAst.Editing;

/// <summary>A span of the source, and the position in the new text to which it was copied.</summary>
internal readonly record struct Copied(int Start, int End, int Position)
{
    public int EndPosition => Position + End - Start;
}

/// <summary>A new text, and which parts of it are the source's.</summary>
/// <param name="Text">The text.</param>
/// <param name="Copies">The parts, in the order that they have in it.</param>
internal sealed record Draft(string Text, List<Copied> Copies)
{
    /// <summary>The comments that still have to be given a place in it.</summary>
    public List<Stray> Strays { get; init; } = [];

    /// <summary>The copy that holds a position, if any does.</summary>
    public Copied? CopyAt(int position) =>
        Sorted.CountBefore(Copies, position, static (copy, at) => copy.EndPosition <= at) is var found
        && found < Copies.Count && Copies[found].Position <= position
            ? Copies[found]
            : null;

    /// <summary>Whether a span is just as it was in the source.</summary>
    public bool IsUntouched(int start, int end) => CopyAt(start)?.EndPosition >= end;

    public Draft WithoutLastLineEnd()
    {
        int length = Text is [.., '\r', '\n'] ? 2 : Text is [.., '\r' or '\n'] ? 1 : 0;
        return length == 0 ? this : With([new SourceEdit(new SourceSpan(Text.Length - length, length), "")]);
    }

    /// <summary>Makes edits of this text, which are in order and do not overlap.</summary>
    public Draft With(List<SourceEdit> edits)
    {
        if (edits.Count == 0)
            return this;
        int[] growth = new int[edits.Count + 1];
        for (int index = 0; index < edits.Count; index++)
            growth[index + 1] = growth[index] + edits[index].NewText.Length - edits[index].Span.Length;
        int EditsBefore(int position) => Sorted.CountBefore(edits, position, static (edit, at) => edit.Span.End <= at);

        List<Copied> copies = [];
        foreach (Copied copy in Copies)
        {
            for (int start = copy.Position, next = EditsBefore(start); start < copy.EndPosition; next++)
            {
                int end = next < edits.Count ? Math.Min(edits[next].Span.Start, copy.EndPosition) : copy.EndPosition;
                if (end > start)
                    copies.Add(new Copied(
                        copy.Start + start - copy.Position, copy.Start + end - copy.Position, start + growth[next]));
                start = next < edits.Count ? edits[next].Span.End : end;
            }
        }

        return new Draft(Revision.Of(Text, edits).Text, copies)
        {
            Strays = Strays.ConvertAll(stray => stray with
            {
                Position = stray.Position + growth[EditsBefore(stray.Position)],
                CopiedTo = stray.CopiedTo < 0 ? -1 : stray.CopiedTo + growth[EditsBefore(stray.CopiedTo)],
            }),
        };
    }

    /// <summary>The fewest characters to replace in the source to get the text from what was copied.</summary>
    public List<SourceEdit> EditsOf(string source)
    {
        bool[] stays = Subsequence.Heaviest([.. Copies.Select(copy => (copy.Start, copy.End))]);
        List<SourceEdit> edits = [];
        int read = 0, written = 0;
        var end = new Copied(source.Length, source.Length, Text.Length);
        foreach (Copied copy in Copies.Where((_, index) => stays[index]).Append(end))
        {
            ReadOnlySpan<char> now = Text.AsSpan(written, copy.Position - written);
            if (!now.SequenceEqual(source.AsSpan(read, copy.Start - read)))
                edits.Add(new SourceEdit(new SourceSpan(read, copy.Start - read), now.ToString()));
            (read, written) = (copy.End, copy.EndPosition);
        }

        return edits;
    }
}
