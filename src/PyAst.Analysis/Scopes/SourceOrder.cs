namespace PyAst.Analysis.Scopes;

/// <summary>A key that sorts nodes by where they start.</summary>
internal static class SourceOrder
{
    public static long Of(PythonNode node)
    {
        SourceRange range = node.GetRange();
        return ((long)range.Lineno << 32) | (uint)range.ColOffset;
    }
}
