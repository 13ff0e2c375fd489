namespace PyAst.Analysis;

/// <summary>
/// Makes a partial class the match of a pattern, with a typed property for each hole, <c>FindAll</c> and
/// <c>TryMatch</c>. The package <c>PyAst.Analyzers</c> checks the pattern and writes them.
/// </summary>
/// <param name="pattern">Python with holes, as for <see cref="CodePattern.Parse"/>.</param>
/// <example><code>
/// [GeneratedPattern("isinstance($VALUE, $TYPE)")]
/// sealed partial class IsInstance;
///
/// foreach (IsInstance call in IsInstance.FindAll(file))
///     Console.WriteLine(call.Type.Unparse());
/// </code></example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class GeneratedPatternAttribute(string pattern) : Attribute
{
    /// <summary>The pattern's text.</summary>
    public string Pattern => pattern;

    /// <inheritdoc cref="PatternOptions.SpellingOnly"/>
    public bool SpellingOnly { get; set; }
}
