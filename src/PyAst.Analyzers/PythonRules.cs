using Microsoft.CodeAnalysis;

namespace PyAst.Analyzers;

/// <summary>The diagnostics about Python that is written in C#.</summary>
internal static class PythonRules
{
    public static readonly DiagnosticDescriptor BadPython = new(
        DiagnosticIds.BadPython, "The Python is not valid", "{0}", "PyAst", DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor UnknownHole = new(
        DiagnosticIds.UnknownHole, "The pattern has no such hole", "{0}", "PyAst", DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor StringAsName = new(
        DiagnosticIds.StringAsName,
        "A string stands where a name must",
        "'{0}' is a string, and so goes in as a literal; for a name, write Code.Name({0})",
        "PyAst",
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor BadPatternClass = new(
        DiagnosticIds.BadPatternClass,
        "The class cannot be a generated pattern",
        "{0}",
        "PyAst",
        DiagnosticSeverity.Error,
        true);
}
