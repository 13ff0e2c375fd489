namespace PyAst.Benchmarks;

/// <summary>Whole processes that start from the packages, as users run them.</summary>
internal static class ColdRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
    };
}
