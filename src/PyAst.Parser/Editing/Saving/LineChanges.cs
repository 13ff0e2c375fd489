namespace PyAst.Editing.Saving;

/// <summary>Two versions of a file, and the lines in which they differ. The edits tell where to look.</summary>
internal sealed class LineChanges
{
    private LineChanges(string before, string after) => (Old, New) = (new DiffLines(before), new DiffLines(after));

    public DiffLines Old { get; }

    public DiffLines New { get; }

    public List<Hunk> Stretches { get; } = [];

    public static LineChanges Of(FileContent content, Revision revision)
    {
        var changes = new LineChanges(content.Preamble + content.Text, content.Preamble + revision.Text);
        List<Hunk> touched = [];
        int offset = content.Preamble.Length, growth = offset;
        foreach (SourceEdit edit in revision.Edits)
        {
            int start = edit.Span.Start + growth;
            growth += edit.NewText.Length - edit.Span.Length;
            Extend(touched, new Hunk(
                changes.Old.At(edit.Span.Start + offset),
                changes.Old.After(edit.Span.End + offset),
                changes.New.At(start),
                changes.New.After(edit.Span.End + growth)));
        }

        touched.ForEach(changes.Add);
        return changes;
    }

    /// <summary>The same changes between the two files, each given with a character for a byte.</summary>
    public LineChanges Encoded(string before, string after)
    {
        var encoded = new LineChanges(before, after);

        // UTF-7 can spell a line feed with other bytes, and HZ can have one that means nothing.
        if (encoded.Old.Count != Old.Count || encoded.New.Count != New.Count)
        {
            encoded.Add(new Hunk(0, encoded.Old.Count, 0, encoded.New.Count));
            return encoded;
        }

        // A line that no edit touched differs too if the coding line changed, or a character has two spellings.
        int old = 0, now = 0;
        foreach (Hunk stretch in Stretches.Append(new Hunk(Old.Count, Old.Count, New.Count, New.Count)))
        {
            for (; old < stretch.OldStart; old++, now++)
                encoded.Add(new Hunk(old, old + 1, now, now + 1));
            encoded.Add(stretch);
            (old, now) = (stretch.OldEnd, stretch.NewEnd);
        }

        return encoded;
    }

    private static void Extend(List<Hunk> stretches, Hunk next)
    {
        if (stretches is [.., var last] && next.OldStart <= last.OldEnd)
            stretches[^1] = last with { OldEnd = next.OldEnd, NewEnd = next.NewEnd };
        else
            stretches.Add(next);
    }

    /// <summary>Adds the lines of a stretch that differ.</summary>
    private void Add(Hunk stretch)
    {
        (int oldStart, int oldEnd, int newStart, int newEnd) = stretch;
        while (oldStart < oldEnd && newStart < newEnd && Old[oldEnd - 1].SequenceEqual(New[newEnd - 1]))
            (oldEnd, newEnd) = (oldEnd - 1, newEnd - 1);
        while (oldStart < oldEnd && newStart < newEnd && Old[oldStart].SequenceEqual(New[newStart]))
            (oldStart, newStart) = (oldStart + 1, newStart + 1);
        if (oldStart == oldEnd && newStart == newEnd)
            return;

        Dictionary<string, int> numbers = [];
        List<Hunk>? parts = oldEnd - oldStart < 2 && newEnd - newStart < 2
            ? null
            : ShortestEdit.Find(Old.Number(oldStart, oldEnd, numbers), New.Number(newStart, newEnd, numbers));
        foreach (Hunk part in parts ?? [new Hunk(0, oldEnd - oldStart, 0, newEnd - newStart)])
        {
            Extend(Stretches, new Hunk(
                oldStart + part.OldStart, oldStart + part.OldEnd, newStart + part.NewStart, newStart + part.NewEnd));
        }
    }
}
