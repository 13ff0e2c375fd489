namespace PyAst.Files.Diffs;

/// <summary>A run of old symbols, and the run of new ones that takes its place.</summary>
internal readonly record struct Hunk(int OldStart, int OldEnd, int NewStart, int NewEnd);

/// <summary>Myers' search for the fewest differences between two rows of symbols.</summary>
internal static class ShortestEdit
{
    /// <summary>The search takes time in proportion to this, times the rows' length.</summary>
    private const int MostDifferences = 200;

    /// <summary>The differences, in order; null if the rows have too little in common.</summary>
    public static List<Hunk>? Find(int[] old, int[] now)
    {
        // Row d has, for each diagonal from -d to d in steps of two, how far into the old row d differences reach.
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
