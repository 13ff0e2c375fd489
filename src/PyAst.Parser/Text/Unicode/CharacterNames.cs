using System.Buffers.Text;
using System.Text;

namespace PyAst.Unicode;

/// <summary>The names that <c>\N{...}</c> takes.</summary>
internal static class CharacterNames
{
    private const int LongestName = 128;
    private const int NamesPerBlock = 16;

    /// <summary>Finds the character with a name or alias, in any case. Named sequences are not characters.</summary>
    public static bool TryLookup(ReadOnlySpan<byte> name, out int codePoint)
    {
        codePoint = 0;
        if (name.Length > LongestName)
            return false;

        Span<byte> upper = stackalloc byte[name.Length];
        for (int i = 0; i < name.Length; i++)
            upper[i] = name[i] is >= (byte)'a' and <= (byte)'z' ? (byte)(name[i] - 'a' + 'A') : name[i];

        codePoint = FindListed(upper) ?? FindNumbered(upper) ?? FindSyllable(upper) ?? -1;
        return codePoint >= 0;
    }

    // The list is sorted. An entry is how many bytes it shares with the one before, how many more it has, and those
    // bytes. The first of each block shares none, so that a binary search can start there.
    private static int? FindListed(ReadOnlySpan<byte> name)
    {
        int low = 0, high = Table.BlockStarts.Length - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (OwnBytes(Table.BlockStarts[middle]).SequenceCompareTo(name) <= 0)
                low = middle;
            else
                high = middle - 1;
        }

        Span<byte> listed = stackalloc byte[LongestName];
        int entry = Table.BlockStarts[low];
        int end = Math.Min((low + 1) * NamesPerBlock, Table.Characters.Length);
        for (int index = low * NamesPerBlock; index < end; index++)
        {
            int shared = Table.Entries[entry];
            ReadOnlySpan<byte> own = OwnBytes(entry);
            own.CopyTo(listed[shared..]);
            if (name.SequenceEqual(listed[..(shared + own.Length)]))
                return Table.Characters[index];

            entry += 2 + own.Length;
        }

        return null;
    }

    private static ReadOnlySpan<byte> OwnBytes(int entry) => Table.Entries.AsSpan(entry + 2, Table.Entries[entry + 1]);

    /// <summary>Finds a name that ends in its own code point, such as <c>CJK UNIFIED IDEOGRAPH-4E00</c>.</summary>
    private static int? FindNumbered(ReadOnlySpan<byte> name)
    {
        foreach ((byte[] prefix, CodePointSet members) in Table.Numbered)
        {
            if (!name.StartsWith(prefix))
                continue;

            ReadOnlySpan<byte> digits = name[prefix.Length..];
            bool isNumber = Utf8Parser.TryParse(digits, out int codePoint, out int used, 'X') && used == digits.Length;
            return isNumber && digits[0] != '0' && members.Contains(codePoint) ? codePoint : null;
        }

        return null;
    }

    private static int? FindSyllable(ReadOnlySpan<byte> name)
    {
        ReadOnlySpan<byte> prefix = "HANGUL SYLLABLE "u8;
        if (!name.StartsWith(prefix))
            return null;

        name = name[prefix.Length..];
        int lead = TakeLongest(ref name, Table.Leads);
        int vowel = TakeLongest(ref name, Table.Vowels);
        int tail = TakeLongest(ref name, Table.Tails);
        return vowel >= 0 && name.IsEmpty ? Hangul.Syllable(lead, vowel, tail) : null;
    }

    private static int TakeLongest(ref ReadOnlySpan<byte> name, byte[][] choices)
    {
        int best = -1;
        for (int i = 0; i < choices.Length; i++)
        {
            if (name.StartsWith(choices[i]) && (best < 0 || choices[i].Length > choices[best].Length))
                best = i;
        }

        if (best >= 0)
            name = name[choices[best].Length..];
        return best;
    }

    private static class Table
    {
        public static readonly byte[] Entries;
        public static readonly int[] BlockStarts, Characters;
        public static readonly byte[][] Leads, Vowels, Tails;
        public static readonly (byte[] Prefix, CodePointSet Members)[] Numbered;

        static Table()
        {
            using var reader = new TableReader("names");
            (Entries, BlockStarts, Characters) = (reader.ReadBytes(), reader.ReadNumbers(), reader.ReadNumbers());
            (Leads, Vowels, Tails) = (ReadWords(reader), ReadWords(reader), ReadWords(reader));
            Numbered = Array.ConvertAll(ReadWords(reader), prefix => (prefix, new CodePointSet(reader.ReadNumbers())));
        }

        private static byte[][] ReadWords(TableReader reader) =>
            Array.ConvertAll(reader.ReadLines(), Encoding.ASCII.GetBytes);
    }
}
