namespace PyAst.Text;

/// <summary>The lines with which Git marks a conflict in a file.</summary>
internal static class MergeConflicts
{
    public const char Opening = '<', Closing = '>';
    public const int MarkerLength = 7;

    public const string Hint =
        "this line marks a merge conflict: keep one side of it, and delete the <<<<<<<, ======= and >>>>>>> lines";

    public static bool MayStartMarker(int first) => first is Opening or '|' or '=' or Closing;

    public static bool IsMarker(ReadOnlySpan<char> line) =>
        line.Length >= MarkerLength && MayStartMarker(line[0]) && line[..MarkerLength].Trim(line[0]).IsEmpty
        && (line.Length == MarkerLength || char.IsWhiteSpace(line[MarkerLength]));
}
