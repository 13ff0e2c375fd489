namespace PyAst.Generator.Checking;

/// <summary>Finds what a misspelled name was meant to be.</summary>
internal static class Misspellings
{
    /// <summary>A clause that names the nearest candidate, or nothing if none is near.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates)
    {
        string? nearest = null;
        // One slip for every four letters. Two letters are too few to tell a slip from another word.
        int least = ((name.Length + 1) / 4) + 1;
        foreach (string candidate in candidates)
        {
            int distance = Math.Abs(candidate.Length - name.Length) < least ? Distance(name, candidate) : least;
            if (distance < least)
                (nearest, least) = (candidate, distance);
        }
        return nearest is null ? "" : $"; did you mean '{nearest}'?";
    }

    /// <summary>The edit distance, for which case does not count, and a swap of neighbours counts once.</summary>
    private static int Distance(string left, string right)
    {
        (left, right) = (left.ToUpperInvariant(), right.ToUpperInvariant());
        int[] older = [], above = [.. Enumerable.Range(0, right.Length + 1)];
        for (int i = 0; i < left.Length; i++)
        {
            int[] row = new int[above.Length];
            row[0] = i + 1;
            for (int j = 0; j < right.Length; j++)
            {
                row[j + 1] = Math.Min(above[j] + (left[i] == right[j] ? 0 : 1), Math.Min(above[j + 1], row[j]) + 1);
                if (i > 0 && j > 0 && left[i] == right[j - 1] && left[i - 1] == right[j])
                    row[j + 1] = Math.Min(row[j + 1], older[j - 1] + 1);
            }
            (older, above) = (above, row);
        }
        return above[right.Length];
    }
}
