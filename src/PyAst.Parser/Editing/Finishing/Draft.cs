using PyAst.Text;

namespace PyAst.Editing;

/// <summary>A span of the source, and the position in the new text to which it was copied.</summary>
internal readonly record struct Copied(int Start, int End, int Position)
{
    public int EndPosition => Position + End - Start;
}

/// <summary>Unchanged statements, and the position in the new text at which their lines start.</summary>
internal readonly record struct PlacedRun(int Position, VerbatimRun Run)
{
    public int EndPosition => Position + Run.End - Run.Start;
}

/// <summary>A new text, and which parts of it are the source's.</summary>
/// <param name="Text">The text.</param>
/// <param name="Copies">The parts, in the order that they have in it.</param>
internal sealed record Draft(string Text, List<Copied> Copies)
{
    /// <summary>The comments that still have to be given a place in it.</summary>
    public List<Stray> Strays { get; init; } = [];

    /// <summary>The statements in it that need no check, in order.</summary>
    public List<PlacedRun> Runs { get; init; } = [];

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
        return length == 0
            ? this
            : With([new SourceEdit(new SourceSpan(Text.Length - length, length), "")]) with { Runs = Runs };
    }

    /// <summary>The edits that put <c>pass</c> in the place of each of <see cref="Runs"/>.</summary>
    public List<SourceEdit> Cuts() => Runs.ConvertAll(each => new SourceEdit(
        new SourceSpan(each.Position, Math.Min(each.EndPosition, Text.Length) - each.Position),
        each.Run.Indent + "pass\n"));

    /// <summary>Makes edits that concern only changed code, and so are found in the text without its runs.</summary>
    public Draft WithEditsAroundRuns(Func<Draft, List<SourceEdit>> find)
    {
        List<SourceEdit> cuts = Cuts(), edits = [];
        int next = 0, removed = 0;
        foreach (SourceEdit edit in find(With(cuts)))
        {
            for (; next < cuts.Count && cuts[next].Span.Start - removed < edit.Span.Start; next++)
                removed += cuts[next].Span.Length - cuts[next].NewText.Length;
            edits.Add(new SourceEdit(new SourceSpan(edit.Span.Start + removed, edit.Span.Length), edit.NewText));
        }

        return With(edits);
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

        // A run that an edit even touches must be checked again.
        List<PlacedRun> runs = [];
        foreach (PlacedRun run in Runs)
        {
            int next = EditsBefore(run.Position - 1);
            if (next == edits.Count || edits[next].Span.Start > run.EndPosition)
                runs.Add(run with { Position = run.Position + growth[next] });
        }

        return new Draft(Revision.Of(Text, edits).Text, copies)
        {
            Runs = runs,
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
