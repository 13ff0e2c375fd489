namespace PyAst.Conformance;

/// <summary>The operations that find and rewrite patterns.</summary>
internal static class Matching
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
    };
}
