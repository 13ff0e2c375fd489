namespace PyAst.Editing;

/// <summary>Finds what has stayed in order, so that the rest can be said to have moved.</summary>
internal static class Subsequence
{
    /// <summary>Marks the intervals that follow one another without overlap and together cover the most.</summary>
    public static bool[] Heaviest(List<(int Start, int End)> intervals)
    {
        int[] ends = [.. intervals.Select(interval => interval.End).Distinct()];
        Array.Sort(ends);

        // A Fenwick tree: the best chain among those that end at or before each end.
        var chains = new (int Weight, int Last)[ends.Length + 1];
        int[] before = new int[intervals.Count];
        for (int index = 0; index < intervals.Count; index++)
        {
            (int start, int end) = intervals[index];
            (int weight, before[index]) = BestUpTo(start);
            weight += end - start;
            for (int slot = Rank(end); slot < chains.Length; slot += slot & -slot)
                chains[slot] = weight > chains[slot].Weight ? (weight, index) : chains[slot];
        }

        bool[] kept = new bool[intervals.Count];
        for (int index = BestUpTo(int.MaxValue).Last; index >= 0; index = before[index])
            kept[index] = true;
        return kept;

        int Rank(int offset) => Array.BinarySearch(ends, offset) is var found && found >= 0 ? found + 1 : ~found;

        (int Weight, int Last) BestUpTo(int offset)
        {
            (int Weight, int Last) best = (0, -1);
            for (int slot = Rank(offset); slot > 0; slot -= slot & -slot)
                best = chains[slot].Weight > best.Weight ? chains[slot] : best;
            return best;
        }
    }

    /// <summary>For each new key, the index of the equal old key, or -1. The indexes found only ever rise.</summary>
    /// <remarks>A key of -1 equals no other.</remarks>
    public static int[] Align(IEnumerable<int> oldKeys, IEnumerable<int> newKeys)
    {
        Dictionary<int, int> places = [];
        int count = 0;
        foreach (int key in oldKeys)
            places[key] = count++;
        int[] pairs = [.. newKeys.Select(key => key != -1 && places.TryGetValue(key, out int place) ? place : -1)];
        KeepRising(pairs);
        return pairs;
    }

    /// <summary>Turns as few indexes as possible into -1, so that the rest only ever rise.</summary>
    public static void KeepRising(int[] pairs)
    {
        int highest = -1;
        if (Array.TrueForAll(pairs, place => place < 0 || highest < (highest = place)))
            return;
        bool[] kept = Heaviest([.. pairs.Where(place => place >= 0).Select(place => (place, place + 1))]);
        for (int index = 0, found = 0; index < pairs.Length; index++)
        {
            if (pairs[index] >= 0 && !kept[found++])
                pairs[index] = -1;
        }
    }

    /// <summary>Pairs what is left between the pairs of <see cref="Align"/>, from each end of a gap inwards.</summary>
    /// <param name="pairs">For each new item, its old one or -1.</param>
    /// <param name="oldCount">How many old items there are.</param>
    /// <param name="fits">Whether an old item can give its place to a new one.</param>
    public static void FillGaps(int[] pairs, int oldCount, Func<int, int, bool> fits)
    {
        for (int low = 0, oldLow = 0, next = 0; next <= pairs.Length; next++)
        {
            if (next < pairs.Length && pairs[next] < 0)
                continue;
            int high = next, oldNext = next < pairs.Length ? pairs[next] : oldCount, oldHigh = oldNext;
            while (low < high && oldLow < oldHigh && fits(oldLow, low))
                pairs[low++] = oldLow++;
            while (low < high && oldLow < oldHigh && fits(oldHigh - 1, high - 1))
                pairs[--high] = --oldHigh;
            (low, oldLow) = (next + 1, oldNext + 1);
        }
    }
}
