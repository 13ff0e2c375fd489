namespace PyAst.Analysis;

/// <summary>
/// All that Python's <c>compile()</c> would say of some code, were it not to stop at its first error.
/// </summary>
public sealed class CheckResult
{
    internal CheckResult(IReadOnlyList<PythonSyntaxError> errors, IReadOnlyList<PythonSyntaxWarning> warnings)
    {
        Errors = errors;
        Warnings = warnings;
    }

    /// <summary>Every error, in source order. Those of a <see cref="ParsedSource"/> are among them.</summary>
    public IReadOnlyList<PythonSyntaxError> Errors { get; }

    /// <summary>Every <c>SyntaxWarning</c>, in source order, with those of a <see cref="ParsedSource"/>.</summary>
    public IReadOnlyList<PythonSyntaxWarning> Warnings { get; }

    /// <summary>Whether there is no error.</summary>
    public bool IsValid => Errors.Count == 0;
}
