namespace PyAst.Validation;

/// <summary>The runtime's walk, over Python's nodes.</summary>
internal static class DistinctWalk
{
    public static IEnumerable<(PythonNode Node, bool InsideItself)> From(PythonNode root) =>
        Walking.DistinctWalk.From<PythonNode>(root);

    public static void ThrowIfCyclic(PythonNode root) => Walking.DistinctWalk.ThrowIfCyclic(root);
}
