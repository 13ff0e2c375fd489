namespace PyAst.Projects.Refactoring.Uses;

/// <summary>A whole dotted name as it is written, in code or in a string.</summary>
/// <param name="Kind">Where it stands.</param>
/// <param name="Node">The outermost attribute, the name, or the string.</param>
/// <param name="Parts">
/// Its words. The first is empty where it starts with other code, as <c>load().total</c> does.
/// </param>
/// <param name="SpanOf">Where a word is; null if escapes, or a break between strings, hide it.</param>
/// <param name="Resolve">What so many of its first words stand for.</param>
internal sealed record DottedUse(
    UseKind Kind, Expr Node, string[] Parts, Func<int, SourceSpan?> SpanOf, Func<int, Resolution> Resolve)
{
    /// <summary>The code for so many of its first words; null where they are in a string.</summary>
    public Func<int, Expr?> CodeOf { get; init; } = static _ => null;

    /// <summary>For a quoted annotation, the variable of its first word.</summary>
    public Analysis.Variable? Variable { get; init; }

    public override string ToString() => string.Join(".", Parts);
}
