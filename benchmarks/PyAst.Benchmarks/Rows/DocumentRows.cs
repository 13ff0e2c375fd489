namespace PyAst.Benchmarks;

/// <summary>What a <see cref="ParsedSource"/> costs, as multiples of a parse.</summary>
internal static class DocumentRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
    };
}
