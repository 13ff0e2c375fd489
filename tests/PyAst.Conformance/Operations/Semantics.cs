namespace PyAst.Conformance;

/// <summary>The operations on names and on what <c>compile()</c> finds.</summary>
internal static class Semantics
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
    };
}
