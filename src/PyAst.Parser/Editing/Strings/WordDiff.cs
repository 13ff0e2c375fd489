using PyAst.Files.Diffs;

namespace PyAst.Editing;

/// <summary>Finds the words in which two rows of symbols differ.</summary>
internal static class WordDiff
{
    public static List<Hunk> Of(int[] old, int[] now)
    {
        Hunk whole = Trim(new Hunk(0, old.Length, 0, now.Length), old, now);
        if (whole.OldStart == whole.OldEnd || whole.NewStart == whole.NewEnd)
            return whole.OldStart == whole.OldEnd && whole.NewStart == whole.NewEnd ? [] : [whole];

        Dictionary<string, int> ids = [];
        (int[] oldWords, int[] oldStarts) = Split(old, whole.OldStart, whole.OldEnd, ids);
        (int[] newWords, int[] newStarts) = Split(now, whole.NewStart, whole.NewEnd, ids);
        List<Hunk>? words = InPlace(oldWords, newWords) ?? ShortestEdit.Find(oldWords, newWords);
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
    private static (int[] Characters, int[] Starts) Split(
        int[] symbols, int start, int end, Dictionary<string, int> ids)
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
}
