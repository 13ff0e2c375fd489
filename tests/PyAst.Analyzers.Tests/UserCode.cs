using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using Microsoft.CodeAnalysis.Text;

namespace PyAst.Analyzers.Tests;

/// <summary>
/// A user's file in a project that references PyAst and a small schema, with one analyzer and its fix.
/// </summary>
internal sealed class UserCode<TAnalyzer, TFix> : CSharpCodeFixTest<TAnalyzer, TFix, DefaultVerifier>
    where TAnalyzer : DiagnosticAnalyzer, new()
    where TFix : CodeFixProvider, new()
{
    public UserCode(string code)
    {
        TestCode = code;
        // With no package named here, the tests download nothing.
        ReferenceAssemblies = new ReferenceAssemblies("net10.0");
        TestState.AdditionalReferences.AddRange(References.All);
        TestBehaviors = TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipSuppressionCheck
            | TestBehaviors.SkipGeneratedSourcesCheck;
    }

    public LanguageVersion Version { get; init; } = LanguageVersion.CSharp12;

    /// <summary>
    /// Expects a diagnostic between each <c>«</c> and <c>»</c>. The usual markup would take a pattern's <c>$$</c>.
    /// </summary>
    public static UserCode<TAnalyzer, TFix> Marked(string code, string id, string? message = null)
    {
        string[] pieces = code.Split('«', '»');
        var text = SourceText.From(string.Concat(pieces));
        var test = new UserCode<TAnalyzer, TFix>(text.ToString());
        test.TestState.MarkupHandling = test.FixedState.MarkupHandling = MarkupMode.None;
        for (int index = 1; index < pieces.Length; index += 2)
        {
            (LinePosition start, LinePosition end) = (PositionOf(index), PositionOf(index + 1));
            test.ExpectedDiagnostics.Add(
                new DiagnosticResult(id, id == "PYAST303" ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error)
                    .WithSpan("/0/Test0.cs", start.Line + 1, start.Character + 1, end.Line + 1, end.Character + 1)
                    .WithMessage(message));
        }

        return test;

        LinePosition PositionOf(int piece) => text.Lines.GetLinePosition(pieces[..piece].Sum(each => each.Length));
    }

    protected override IEnumerable<Type> GetSourceGenerators() => [typeof(Generating.PatternGenerator)];

    protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(Version);

    protected override CompilationOptions CreateCompilationOptions() => new CSharpCompilationOptions(
        OutputKind.DynamicallyLinkedLibrary,
        nullableContextOptions:
            Version >= LanguageVersion.CSharp8 ? NullableContextOptions.Enable : NullableContextOptions.Disable);
}
