namespace System;

/// <summary>The searches of spans that netstandard2.0 lacks.</summary>
internal static class Spans
{
    public static int Count(this ReadOnlySpan<byte> span, byte value)
    {
        int count = 0;
        for (; span.IndexOf(value) is >= 0 and int at; span = span[(at + 1)..])
            count++;
        return count;
    }

    public static int IndexOfAnyInRange<T>(this ReadOnlySpan<T> span, T lowest, T highest)
        where T : IComparable<T>
    {
        for (int at = 0; at < span.Length; at++)
        {
            if (span[at].CompareTo(lowest) >= 0 && span[at].CompareTo(highest) <= 0)
                return at;
        }

        return -1;
    }
}
