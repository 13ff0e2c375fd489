namespace PyAst.Unicode;

/// <summary>Hangul syllables, which Unicode composes by arithmetic from a lead, a vowel and an optional tail.</summary>
internal static class Hangul
{
    private const int FirstSyllable = 0xAC00, FirstLead = 0x1100, FirstVowel = 0x1161, NoTail = 0x11A7;
    private const int Leads = 19, Vowels = 21, Tails = 28;

    public static bool IsSyllable(int codePoint) => (uint)(codePoint - FirstSyllable) < Leads * Vowels * Tails;

    public static int Syllable(int lead, int vowel, int tail) =>
        FirstSyllable + (((lead * Vowels) + vowel) * Tails) + tail;

    /// <summary>Joins a lead to a vowel, or a syllable with no tail to a tail.</summary>
    public static bool TryCompose(int first, int second, out int composed)
    {
        if ((uint)(first - FirstLead) < Leads && (uint)(second - FirstVowel) < Vowels)
        {
            composed = Syllable(first - FirstLead, second - FirstVowel, 0);
            return true;
        }

        composed = first + second - NoTail;
        return IsSyllable(first) && (first - FirstSyllable) % Tails == 0 && second is > NoTail and < NoTail + Tails;
    }
}
