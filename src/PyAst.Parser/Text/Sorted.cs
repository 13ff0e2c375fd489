namespace PyAst.Text;

/// <summary>Binary search in lists that are in source order.</summary>
internal static class Sorted
{
    /// <summary>How many items come before the first that fails a test which no later one passes.</summary>
    public static int CountBefore<T>(IReadOnlyList<T> items, int offset, Func<T, int, bool> isBefore)
    {
        int low = 0, high = items.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = isBefore(items[middle], offset) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
