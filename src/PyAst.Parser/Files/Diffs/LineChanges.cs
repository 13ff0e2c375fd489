namespace PyAst.Files.Diffs;

/// <summary>Finds the lines in which two files differ. As for <c>diff</c>, only a line feed ends one.</summary>
/// <remarks>
/// Hunks here count bytes, and hold whole lines. A part that is too large or too different for an exact search is cut
/// in two, at a line that both sides have once if there is one. So time and memory follow the size of the files.
/// </remarks>
internal sealed class LineChanges
{
    private const int LargestSearched = 1 << 18, MostCuttingTries = 16, Stride = 64;
    private const byte LineFeed = (byte)'\n';

    private readonly ReadOnlyMemory<byte> _old, _new;
    private readonly List<Hunk> _found = [];

    private LineChanges(ReadOnlyMemory<byte> before, ReadOnlyMemory<byte> after) => (_old, _new) = (before, after);

    public static List<Hunk> Find(ReadOnlyMemory<byte> before, ReadOnlyMemory<byte> after)
    {
        var changes = new LineChanges(before, after);
        var parts = new Stack<Hunk>([new Hunk(0, before.Length, 0, after.Length)]);
        while (parts.Count > 0)
        {
            Hunk part = changes.Trim(parts.Pop());
            if (changes.TrySearch(part))
                continue;
            (int old, int now) = changes.Cut(part);
            parts.Push(part with { OldStart = old, NewStart = now });
            parts.Push(part with { OldEnd = old, NewEnd = now });
        }

        return changes._found;
    }

    /// <summary>The start of the line after the one on which an offset lies, or the end.</summary>
    public static int NextLine(ReadOnlySpan<byte> text, int offset) =>
        text[offset..].IndexOf(LineFeed) is >= 0 and int end ? offset + end + 1 : text.Length;

    /// <summary>The start of the line on which an offset lies.</summary>
    public static int LineStart(ReadOnlySpan<byte> text, int offset) => text[..offset].LastIndexOf(LineFeed) + 1;

    public static int CountLines(ReadOnlySpan<byte> text)
    {
        int count = 0;
        for (int at = 0; at < text.Length; at = NextLine(text, at))
            count++;
        return count;
    }

    private static int OnlyPlaceOf(ReadOnlySpan<byte> line, ReadOnlySpan<byte> text) =>
        text.IndexOf(line) is >= 0 and int first && text[(first + 1)..].IndexOf(line) < 0 ? first : -1;

    private ReadOnlySpan<byte> OldOf(Hunk part) => _old.Span[part.OldStart..part.OldEnd];

    private ReadOnlySpan<byte> NewOf(Hunk part) => _new.Span[part.NewStart..part.NewEnd];

    /// <summary>A part without the lines at its ends that both sides have.</summary>
    private Hunk Trim(Hunk part)
    {
        ReadOnlySpan<byte> old = OldOf(part), now = NewOf(part);
        int shorter = Math.Min(old.Length, now.Length), head = 0, tail = 0;
        while (head + Stride <= shorter && old.Slice(head, Stride).SequenceEqual(now.Slice(head, Stride)))
            head += Stride;
        while (head < shorter && old[head] == now[head])
            head++;
        head = head == old.Length && head == now.Length ? head : LineStart(old, head);

        int room = shorter - head;
        while (tail + Stride <= room && old[^(tail + Stride)..^tail].SequenceEqual(now[^(tail + Stride)..^tail]))
            tail += Stride;
        while (tail < room && old[^(tail + 1)] == now[^(tail + 1)])
            tail++;
        if (tail > 0 && !(StartsLine(old, old.Length - tail) && StartsLine(now, now.Length - tail)))
            tail = old.Length - NextLine(old, old.Length - tail);
        return new Hunk(part.OldStart + head, part.OldEnd - tail, part.NewStart + head, part.NewEnd - tail);

        static bool StartsLine(ReadOnlySpan<byte> text, int at) => at == 0 || text[at - 1] == LineFeed;
    }

    private bool TrySearch(Hunk part)
    {
        ReadOnlySpan<byte> old = OldOf(part), now = NewOf(part);
        bool isShort =
            NextLine(old, 0) == old.Length && (NextLine(now, 0) == now.Length || now.Length > LargestSearched);
        if (old.IsEmpty || now.IsEmpty || isShort)
        {
            Add(part);
            return true;
        }

        if (old.Length + now.Length > LargestSearched && NextLine(old, 0) < old.Length)
            return false;

        Dictionary<Line, int> known = [];
        List<int> oldStarts = [], newStarts = [];
        List<Hunk>? hunks = ShortestEdit.Find(
            Number(_old[..part.OldEnd], part.OldStart, oldStarts, known),
            Number(_new[..part.NewEnd], part.NewStart, newStarts, known));
        if (hunks is null && oldStarts.Count > 2)
            return false;

        foreach (Hunk lines in hunks ?? [new Hunk(0, oldStarts.Count - 1, 0, newStarts.Count - 1)])
        {
            (int oldStart, int oldEnd, int newStart, int newEnd) = lines;
            Add(new Hunk(oldStarts[oldStart], oldStarts[oldEnd], newStarts[newStart], newStarts[newEnd]));
        }

        return true;
    }

    /// <summary>A number for each line, which is the same for equal ones.</summary>
    private static int[] Number(ReadOnlyMemory<byte> text, int at, List<int> starts, Dictionary<Line, int> known)
    {
        List<int> numbers = [];
        for (starts.Add(at); at < text.Length; starts.Add(at))
        {
            var line = new Line(text[at..(at = NextLine(text.Span, at))]);
            numbers.Add(known.TryGetValue(line, out int number) ? number : known[line] = known.Count);
        }

        return [.. numbers];
    }

    /// <summary>Where to cut a part whose old side has several lines. Neither half of that side is empty.</summary>
    private (int Old, int New) Cut(Hunk part)
    {
        ReadOnlySpan<byte> old = OldOf(part), now = NewOf(part);
        int middle = NextLine(old, old.Length / 2);
        middle = middle < old.Length ? middle : LineStart(old, old.Length - 1);
        for (int at = middle, tries = 0; at < old.Length && tries < MostCuttingTries; at = NextLine(old, at), tries++)
        {
            // With the line feed before it, it is found only as a whole line.
            ReadOnlySpan<byte> line = old[(at - 1)..NextLine(old, at)];
            if (OnlyPlaceOf(line, now) is >= 0 and int place && OnlyPlaceOf(line, old) >= 0)
                return (part.OldStart + at, part.NewStart + place + 1);
        }

        int cut = 0;
        for (long lines = (long)CountLines(old[..middle]) * CountLines(now) / CountLines(old); lines > 0; lines--)
            cut = NextLine(now, cut);
        return (part.OldStart + middle, part.NewStart + cut);
    }

    private void Add(Hunk next)
    {
        if (next.OldStart == next.OldEnd && next.NewStart == next.NewEnd)
            return;
        if (_found is [.., var last] && last.OldEnd == next.OldStart)
            _found[^1] = last with { OldEnd = next.OldEnd, NewEnd = next.NewEnd };
        else
            _found.Add(next);
    }

    private readonly record struct Line(ReadOnlyMemory<byte> Bytes)
    {
        public bool Equals(Line other) => Bytes.Span.SequenceEqual(other.Bytes.Span);

        public override int GetHashCode()
        {
            int hash = 0;
            foreach (byte unit in Bytes.Span)
                hash = (hash ^ unit) * 16777619;
            return hash;
        }
    }
}
