namespace PyAst.Editing;

/// <summary>A run of old symbols, and the run of new ones that takes its place.</summary>
internal readonly record struct Hunk(int OldStart, int OldEnd, int NewStart, int NewEnd);

/// <summary>Finds the words in which two rows of symbols differ.</summary>
internal static class WordDiff
{
    /// <summary>The search takes time in proportion to this, times the text's length.</summary>
    private const int MostDifferences = 200;

    public static List<Hunk> Of(int[] old, int[] now)
    {
        Hunk whole = Trim(new Hunk(0, old.Length, 0, now.Length), old, now);
        if (whole.OldStart == whole.OldEnd || whole.NewStart == whole.NewEnd)
            return whole.OldStart == whole.OldEnd && whole.NewStart == whole.NewEnd ? [] : [whole];

        Dictionary<string, int> ids = [];
        (int[] oldWords, int[] oldStarts) = Split(old, whole.OldStart, whole.OldEnd, ids);
        (int[] newWords, int[] newStarts) = Split(now, whole.NewStart, whole.NewEnd, ids);
        List<Hunk>? words = InPlace(oldWords, newWords) ?? Search(oldWords, newWords);
        if (words is null)
            return [whole];
        return [.. words.Select(hunk => Trim(
            new Hunk(
                oldStarts[hunk.OldStart], oldStarts[hunk.OldEnd], newStarts[hunk.NewStart], newStarts[hunk.NewEnd]),
            old,
            now))];
    }

    private static Hunk Trim(Hunk hunk, int[] old, int[] now)
    {
        (int oldStart, int oldEnd, int newStart, int newEnd) = hunk;
        while (oldStart < oldEnd && newStart < newEnd && old[oldStart] == now[newStart])
            (oldStart, newStart) = (oldStart + 1, newStart + 1);
        while (oldStart < oldEnd && newStart < newEnd && old[oldEnd - 1] == now[newEnd - 1])
            (oldEnd, newEnd) = (oldEnd - 1, newEnd - 1);
        return new Hunk(oldStart, oldEnd, newStart, newEnd);
    }

    /// <summary>Numbers each run of letters, and each other symbol. The starts have the end after them.</summary>
    private static (int[] Words, int[] Starts) Split(int[] symbols, int start, int end, Dictionary<string, int> ids)
    {
        List<int> words = [], starts = [];
        for (int next; start < end; start = next)
        {
            for (next = start + 1; next < end && Content.IsLetter(symbols[start]) && Content.IsLetter(symbols[next]);)
                next++;
            string word = string.Join(",", new ArraySegment<int>(symbols, start, next - start));
            words.Add(ids.TryGetValue(word, out int id) ? id : ids[word] = ids.Count);
            starts.Add(start);
        }

        return ([.. words], [.. starts, end]);
    }

    /// <summary>The differences if words have only been replaced one for one, and at most half of them.</summary>
    private static List<Hunk>? InPlace(int[] old, int[] now)
    {
        if (old.Length != now.Length)
            return null;
        List<Hunk> hunks = [];
        for (int index = 0; index < old.Length; index++)
        {
            if (old[index] == now[index])
                continue;
            if (hunks is [.., var last] && last.OldEnd == index)
                return null;
            hunks.Add(new Hunk(index, index + 1, index, index + 1));
        }

        return hunks;
    }

    /// <summary>Myers' search for the shortest edit. Null if the rows have too little in common.</summary>
    private static List<Hunk>? Search(int[] old, int[] now)
    {
        // Row d has, for each diagonal from -d to d in steps of two, how far into the old words d differences reach.
        List<int[]> reach = [];
        for (int count = 0; count <= MostDifferences; count++)
        {
            int[] before = count == 0 ? [0] : reach[count - 1], row = new int[count + 1];
            reach.Add(row);
            for (int slot = 0; slot <= count; slot++)
            {
                int x = Inserts(before, slot) ? before[slot] : before[slot - 1] + 1;
                int y = x - ((2 * slot) - count);
                while (x < old.Length && y < now.Length && old[x] == now[y])
                    (x, y) = (x + 1, y + 1);
                row[slot] = x;
                if (x >= old.Length && y >= now.Length)
                    return Trace(reach, slot);
            }
        }

        return null;
    }

    private static bool Inserts(int[] before, int slot) =>
        slot == 0 || (slot < before.Length && before[slot - 1] < before[slot]);

    private static List<Hunk> Trace(List<int[]> reach, int slot)
    {
        List<Hunk> hunks = [];
        for (int count = reach.Count - 1; count > 0; count--)
        {
            bool inserts = Inserts(reach[count - 1], slot);
            slot -= inserts ? 0 : 1;
            int x = reach[count - 1][slot], y = x - ((2 * slot) - (count - 1));
            var step = new Hunk(x, inserts ? x : x + 1, y, inserts ? y + 1 : y);
            if (hunks is [.., var later] && later.OldStart == step.OldEnd && later.NewStart == step.NewEnd)
                hunks[^1] = later with { OldStart = x, NewStart = y };
            else
                hunks.Add(step);
        }

        hunks.Reverse();
        return hunks;
    }
}
