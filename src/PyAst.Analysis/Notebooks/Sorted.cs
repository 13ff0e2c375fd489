namespace PyAst.Analysis.Notebooks;

internal static class Sorted
{
    /// <summary>The index of the last item that starts at or before an offset; 0 if none does.</summary>
    public static int LastAtOrBefore<T>(List<T> items, int offset, Func<T, int> startOf)
    {
        int low = 0;
        for (int high = items.Count - 1; low < high;)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = startOf(items[middle]) <= offset ? (middle, high) : (low, middle - 1);
        }

        return low;
    }
}
