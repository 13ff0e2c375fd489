using Microsoft.CodeAnalysis;

namespace PyAst.Generator;

/// <summary>Every diagnostic that the generator reports. An id never changes its meaning.</summary>
internal static class Rules
{
    public static readonly DiagnosticDescriptor Syntax = Rule("PYAST001", "The schema is not valid ASDL");
    public static readonly DiagnosticDescriptor UndefinedType = Rule("PYAST002", "A type is not defined");
    public static readonly DiagnosticDescriptor DefinedTwice = Rule("PYAST003", "A name is defined twice");
    public static readonly DiagnosticDescriptor NameClash = Rule("PYAST004", "Two names become one in C#");
    public static readonly DiagnosticDescriptor BadSetting = Rule("PYAST005", "A setting is not valid");
    public static readonly DiagnosticDescriptor OldLanguage = Rule("PYAST006", "The C# version is too old");
    public static readonly DiagnosticDescriptor Unreadable = Rule("PYAST007", "The schema is too large or unreadable");

    public static readonly DiagnosticDescriptor AlreadyReferenced =
        Rule("PYAST008", "A referenced assembly has these nodes", DiagnosticSeverity.Info);

    public static readonly DiagnosticDescriptor NamespaceTaken = Rule("PYAST009", "Another schema has the namespace");
    public static readonly DiagnosticDescriptor BadSince = Rule("PYAST010", "A later field has no default");
    public static readonly DiagnosticDescriptor NoRuntime = Rule("PYAST011", "PyAst.Runtime is not referenced");
    public static readonly DiagnosticDescriptor BadImport = Rule("PYAST012", "An imported module is not found");

    public static readonly DiagnosticDescriptor ViewSkipped =
        Rule("PYAST013", "Views are skipped", DiagnosticSeverity.Info);

    public static readonly DiagnosticDescriptor WrongUsings =
        Rule("PYAST014", "The usings do not fit the generated nodes", DiagnosticSeverity.Warning);

    private static DiagnosticDescriptor Rule(
        string id, string title, DiagnosticSeverity severity = DiagnosticSeverity.Error) =>
        new(id, title, "{0}", "PyAst", severity, isEnabledByDefault: true);
}
