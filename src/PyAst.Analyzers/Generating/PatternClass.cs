using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using PyAst.Analysis;
using PyAst.Generator;

namespace PyAst.Analyzers.Generating;

/// <summary>A class with <c>[GeneratedPattern]</c>. It compares by value, and has a place only with a fault.</summary>
/// <param name="FileName">The name of its generated file, which no other class has.</param>
/// <param name="Headers">
/// The namespace and the types around it, then the class itself. Empty if none can be written.
/// </param>
/// <param name="Name">Its own name.</param>
/// <param name="FullName">Its name from <c>global::</c>.</param>
/// <param name="Text">The pattern.</param>
/// <param name="Holes">Its properties.</param>
internal sealed record PatternClass(
    string FileName,
    EquatableArray<string> Headers,
    string Name,
    string FullName,
    string Text,
    EquatableArray<HoleProperty> Holes)
{
    public string PatternProperty { get; init; } = "";

    public string MatchProperty { get; init; } = "";

    public bool SpellingOnly { get; init; }

    /// <summary>Whether the framework has <c>NotNullWhen</c>.</summary>
    public bool HasNullableAttributes { get; init; }

    public Refusal? Fault { get; init; }
}

internal sealed record HoleProperty(string Hole, HoleKind Kind, string Name);

/// <summary>A diagnostic that holds no syntax tree.</summary>
internal sealed record Refusal(DiagnosticDescriptor Rule, string Message, TextSpan Span, FileLinePositionSpan Lines)
{
    public Refusal(DiagnosticDescriptor rule, string message, Location place)
        : this(rule, message, place.SourceSpan, place.GetLineSpan())
    {
    }

    public Diagnostic ToDiagnostic() => Diagnostic.Create(Rule, Location.Create(Lines.Path, Span, Lines.Span), Message);
}
