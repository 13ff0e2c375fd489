using System.Runtime.InteropServices;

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

    public static int CountLines(ReadOnlySpan<byte> text) =>
        text.Count(LineFeed) + (text is [] or [.., LineFeed] ? 0 : 1);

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

        (int[] oldStarts, int[] newStarts) = (StartsOf(old, part.OldStart), StartsOf(now, part.NewStart));
        (int[] oldNumbers, int[] newNumbers) = Number(oldStarts, newStarts);
        List<Hunk>? hunks = ShortestEdit.Find(oldNumbers, newNumbers);
        if (hunks is null && oldStarts.Length > 2)
            return false;

        foreach (Hunk lines in hunks ?? [new Hunk(0, oldStarts.Length - 1, 0, newStarts.Length - 1)])
        {
            (int oldStart, int oldEnd, int newStart, int newEnd) = lines;
            Add(new Hunk(oldStarts[oldStart], oldStarts[oldEnd], newStarts[newStart], newStarts[newEnd]));
        }

        return true;
    }

    /// <summary>Where the lines of a part start, and then where it ends.</summary>
    private static int[] StartsOf(ReadOnlySpan<byte> text, int offset)
    {
        int[] starts = new int[CountLines(text) + 1];
        for (int line = 0, at = 0; line < starts.Length; line++, at = NextLine(text, at))
            starts[line] = offset + at;
        return starts;
    }

    /// <summary>A number for each line, which is the same for equal ones: that of the first such line.</summary>
    private (int[] Old, int[] New) Number(int[] oldStarts, int[] newStarts)
    {
        (int[] old, int[] now) = (new int[oldStarts.Length - 1], new int[newStarts.Length - 1]);
        Dictionary<Line, int> known = new(old.Length);
        int NumberOf(Line line, int unused) => known.TryAdd(line, unused) ? unused : known[line];
        Line OldLine(int index) => new(_old[oldStarts[index]..oldStarts[index + 1]]);

        for (int index = 0; index < old.Length; index++)
            old[index] = NumberOf(OldLine(index), index);

        // Most lines follow the one that they followed, and need no look-up.
        for (int index = 0, expected = 0; index < now.Length; index++, expected++)
        {
            var line = new Line(_new[newStarts[index]..newStarts[index + 1]]);
            if (expected < old.Length && line.Equals(OldLine(expected)))
                now[index] = old[expected];
            else if ((now[index] = NumberOf(line, old.Length + index)) < old.Length)
                expected = now[index];
        }

        return (old, now);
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
            ReadOnlySpan<byte> bytes = Bytes.Span;
            ulong hash = (ulong)bytes.Length;
            foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
                hash = ((hash >> 29) ^ hash ^ word) * 0x9E3779B97F4A7C15;
            foreach (byte unit in bytes[(bytes.Length & -sizeof(ulong))..])
                hash = (hash * 31) + unit;
            return hash.GetHashCode();
        }
    }
}
