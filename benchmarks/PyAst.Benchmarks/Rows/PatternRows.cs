namespace PyAst.Benchmarks;

/// <summary>Finding and rewriting, against ast-grep.</summary>
internal static class PatternRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
    };
}
