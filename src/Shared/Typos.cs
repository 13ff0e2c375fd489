namespace PyAst;

/// <summary>Guesses what a mistyped word was meant to be.</summary>
internal static class Typos
{
    /// <summary>Says that a word is unknown, and names the nearest known one if it is near.</summary>
    /// <param name="noun">What sort of word it is, such as <c>rule</c>.</param>
    /// <param name="word">The word as it was typed.</param>
    /// <param name="known">The words that it could have been.</param>
    public static string Unknown(string noun, string word, IEnumerable<string> known)
    {
        int mostSlips = Math.Clamp((word.TrimStart('-').Length + 1) / 3, 1, 3);
        string? guess = known.Where(each => Slips(word, each) <= mostSlips).MinBy(each => Slips(word, each))
            ?? known.FirstOrDefault(each => word.TrimStart('-').Length > 2 && IsStartOf(word, each));
        return $"Unknown {noun} '{word}'.{(guess is null ? "" : $" Did you mean '{guess}'?")}";
    }

    private static bool IsStartOf(string word, string other) =>
        other.StartsWith(word, StringComparison.Ordinal) || word.StartsWith(other, StringComparison.Ordinal);

    /// <summary>How many letters were added, dropped, changed, or swapped with their neighbour.</summary>
    private static int Slips(string typed, string meant)
    {
        typed = typed.ToLowerInvariant();
        int[,] slips = new int[typed.Length + 1, meant.Length + 1];
        for (int t = 0; t <= typed.Length; t++)
        {
            for (int m = 0; m <= meant.Length; m++)
            {
                slips[t, m] = t == 0 || m == 0 ? t + m : Math.Min(
                    Math.Min(slips[t - 1, m], slips[t, m - 1]) + 1,
                    slips[t - 1, m - 1] + (typed[t - 1] == meant[m - 1] ? 0 : 1));
                if (t > 1 && m > 1 && typed[t - 1] == meant[m - 2] && typed[t - 2] == meant[m - 1])
                    slips[t, m] = Math.Min(slips[t, m], slips[t - 2, m - 2] + 1);
            }
        }

        return slips[typed.Length, meant.Length];
    }
}
