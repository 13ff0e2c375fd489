namespace PyAst.Projects;

/// <summary>Code that shows what a rule does.</summary>
/// <param name="Code">A whole module.</param>
/// <param name="IsBad">Whether the rule must match in it, or must not.</param>
/// <param name="Fixed">What a bad one must become; null if that is not tested.</param>
public sealed record RuleExample(string Code, bool IsBad, string? Fixed = null)
{
    /// <summary>The file and the line at which it is written; null if in none.</summary>
    public string? Place { get; internal init; }
}

/// <summary>An example that its rule does not bear out.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Example">The example.</param>
/// <param name="Message">What went wrong.</param>
/// <param name="Diff">For a wrong fix, a diff from what was wanted to what came; otherwise null.</param>
public sealed record ExampleFailure(LintRule Rule, RuleExample Example, string Message, string? Diff = null);
