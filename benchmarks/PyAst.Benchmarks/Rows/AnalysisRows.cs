namespace PyAst.Benchmarks;

/// <summary>The semantic model and the checks, against CPython and LibCST.</summary>
internal static class AnalysisRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
    };
}
