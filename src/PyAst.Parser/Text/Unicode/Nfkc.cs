using System.Text;

namespace PyAst.Unicode;

/// <summary>Normalization Form KC, which Python applies to names. .NET's own varies with the host.</summary>
internal static class Nfkc
{
    private const int CodePointBits = 21;
    private const int CodePointMask = (1 << CodePointBits) - 1;
    private const int LongestInsertionSort = 32;

    /// <summary>The normal form of <paramref name="text"/>, in linear time.</summary>
    public static string Normalize(string text)
    {
        if (IsPlainlyNormal(text))
            return text;

        // Each item is a code point, with its combining class in the bits above.
        List<int> items = Decompose(text);
        SortMarks(items);
        int count = Compose(items);
        var normal = new StringBuilder(count);
        for (int i = 0; i < count; i++)
            Utf16Text.Append(normal, items[i] & CodePointMask);
        return normal.ToString();
    }

    private static bool IsPlainlyNormal(string text)
    {
        for (int index = 0; index < text.Length;)
        {
            int codePoint = Utf16Text.Next(text.AsSpan(), ref index);
            if (codePoint >= 0x80 && Unstable.Set.Contains(codePoint))
                return false;
        }

        return true;
    }

    private static int ClassOf(int item) => item >> CodePointBits;

    private static int WithClass(int codePoint)
    {
        int found = Array.BinarySearch(Table.Marks, codePoint);
        return found < 0 ? codePoint : codePoint | (Table.Classes[found] << CodePointBits);
    }

    // Hangul syllables stay whole, since they would only be put together again.
    private static List<int> Decompose(string text)
    {
        var items = new List<int>(text.Length + 4);
        for (int index = 0; index < text.Length;)
        {
            int codePoint = Utf16Text.Next(text.AsSpan(), ref index);
            int found = Array.BinarySearch(Table.Decomposable, codePoint);
            if (found < 0)
            {
                items.Add(WithClass(codePoint));
                continue;
            }

            for (int part = Table.PartStarts[found]; part < Table.PartStarts[found + 1]; part++)
                items.Add(WithClass(Table.Parts[part]));
        }

        return items;
    }

    private static void SortMarks(List<int> items)
    {
        for (int start = 0, end; start < items.Count; start = end + 1)
        {
            for (end = start; end < items.Count && ClassOf(items[end]) != 0;)
                end++;

            if (end - start > LongestInsertionSort)
                CountingSort(items, start, end);
            else
                InsertionSort(items, start, end);
        }
    }

    private static void InsertionSort(List<int> items, int start, int end)
    {
        for (int next = start + 1; next < end; next++)
        {
            for (int i = next; i > start && ClassOf(items[i - 1]) > ClassOf(items[i]); i--)
                (items[i - 1], items[i]) = (items[i], items[i - 1]);
        }
    }

    private static void CountingSort(List<int> items, int start, int end)
    {
        List<int> run = items.GetRange(start, end - start);
        Span<int> places = stackalloc int[byte.MaxValue + 2];
        places.Clear();
        foreach (int item in run)
            places[ClassOf(item) + 1]++;
        for (int i = 1; i < places.Length; i++)
            places[i] += places[i - 1];
        foreach (int item in run)
            items[start + places[ClassOf(item)]++] = item;
    }

    /// <summary>Composes in place, and returns how many items are left.</summary>
    private static int Compose(List<int> items)
    {
        int count = 0, starter = -1;
        for (int i = 0; i < items.Count; i++)
        {
            int item = items[i];
            bool reaches = starter >= 0 && (starter == count - 1 || ClassOf(items[count - 1]) < ClassOf(item));
            if (reaches && TryCompose(items[starter], item & CodePointMask, out int composed))
            {
                items[starter] = composed;
                continue;
            }

            if (ClassOf(item) == 0)
                starter = count;
            items[count++] = item;
        }

        return count;
    }

    private static bool TryCompose(int first, int second, out int composed) =>
        Hangul.TryCompose(first, second, out composed) || Table.Composed.TryGetValue(Pair(first, second), out composed);

    private static long Pair(int first, int second) => ((long)first << CodePointBits) + second;

    /// <summary>The characters that normalization may change, move or join to the one before.</summary>
    private static class Unstable
    {
        public static readonly CodePointSet Set;

        static Unstable()
        {
            using var reader = new TableReader("normalization");
            Set = new CodePointSet(reader.ReadNumbers());
        }
    }

    private static class Table
    {
        public static readonly int[] Marks, Classes, Decomposable, PartStarts, Parts;
        public static readonly Dictionary<long, int> Composed = [];

        static Table()
        {
            using var reader = new TableReader("normalization");
            reader.ReadNumbers();
            (Marks, Classes) = (reader.ReadNumbers(), reader.ReadNumbers());
            (Decomposable, PartStarts, Parts) = (reader.ReadNumbers(), reader.ReadNumbers(), reader.ReadNumbers());
            int[] firsts = reader.ReadNumbers(), seconds = reader.ReadNumbers(), results = reader.ReadNumbers();
            for (int i = 0; i < results.Length; i++)
                Composed.Add(Pair(firsts[i], seconds[i]), results[i]);
        }
    }
}
