using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PyAst.Analyzers.Generating;

/// <summary>Writes the members of each class that has <c>[GeneratedPattern]</c>.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class PatternGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // The result compares by value, so an edit that leaves the class and its pattern the same stops here.
        IncrementalValuesProvider<PatternClass?> classes = context.SyntaxProvider.ForAttributeWithMetadataName(
                "PyAst.Analysis.GeneratedPatternAttribute",
                static (node, _) => node is TypeDeclarationSyntax,
                static (target, _) => PatternClassReader.Read(target))
            .WithTrackingName("ReadPatternClass");

        context.RegisterSourceOutput(classes, static (output, model) =>
        {
            if (model?.Fault is { } fault)
                output.ReportDiagnostic(fault.ToDiagnostic());
            if (model is { Headers.Count: > 0 })
                output.AddSource(model.FileName, PatternEmitter.Emit(model));
        });
    }
}
