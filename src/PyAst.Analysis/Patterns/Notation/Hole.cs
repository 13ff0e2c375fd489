namespace PyAst.Analysis.Patterns;

/// <summary>One <c>$X</c> or <c>$$$X</c> in the text of a pattern or a template.</summary>
/// <param name="Name">What follows the dollars; null for <c>$_</c> and <c>$$$</c>, which capture nothing.</param>
/// <param name="IsRun">Whether it has three dollars.</param>
/// <param name="Span">Where it is in the text.</param>
internal sealed record Hole(string? Name, bool IsRun, SourceSpan Span)
{
    /// <summary>Whether it is an item between parentheses that are no call's, and so make a tuple.</summary>
    public bool IsInTuple { get; init; }

    public override string ToString() => IsRun ? $"$$${Name}" : $"${Name ?? "_"}";
}
