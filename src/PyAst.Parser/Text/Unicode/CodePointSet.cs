namespace PyAst.Unicode;

/// <summary>A set of code points, held as the sorted places at which membership changes.</summary>
internal readonly struct CodePointSet(int[] edges)
{
    public bool Contains(int codePoint)
    {
        int found = Array.BinarySearch(edges, codePoint);
        int edgesPassed = found >= 0 ? found + 1 : ~found;
        return (edgesPassed & 1) == 1;
    }
}
