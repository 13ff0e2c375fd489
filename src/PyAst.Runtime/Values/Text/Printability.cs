namespace PyAst.Values;

/// <summary>Python's <c>str.isprintable</c>, from our own table, since .NET's Unicode data varies by host.</summary>
internal static partial class Printability
{
    public static bool IsPrintable(int codePoint)
    {
        int found = Array.BinarySearch(Boundaries, codePoint);
        int boundariesPassed = found >= 0 ? found + 1 : ~found;
        return boundariesPassed % 2 == 1;
    }
}
