namespace PyAst.Analyzers;

/// <summary>What the analyzers and their fixes must agree on. An id never changes its meaning.</summary>
internal static class DiagnosticIds
{
    public const string MissingCase = "PYAST201";
    public const string BadPython = "PYAST301";
    public const string UnknownHole = "PYAST302";
    public const string StringAsName = "PYAST303";
    public const string BadPatternClass = "PYAST304";

    /// <summary>The property of a <see cref="MissingCase"/> that holds the patterns to add, one a line.</summary>
    public const string Patterns = "Patterns";
}
