using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using PyAst.Analysis;

namespace PyAst.Analyzers.Checking;

/// <summary>
/// Finds the calls of <c>PyAst.Analysis</c> that take Python, or the name of a hole, and has them checked.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class PythonAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics =>
        ImmutableArray.Create(PythonRules.BadPython, PythonRules.UnknownHole, PythonRules.StringAsName);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.GetTypeByMetadataName("PyAst.Analysis.CodePattern") is null)
                return;
            var origins = new Origins(start.Compilation);
            start.RegisterOperationAction(
                use => Check(use, origins),
                OperationKind.Invocation,
                OperationKind.ObjectCreation,
                OperationKind.PropertyReference);
        });
    }

    private static void Check(OperationAnalysisContext context, Origins origins)
    {
        PatternChecks Checks() => new(origins, context.ReportDiagnostic);

        switch (context.Operation)
        {
            case IInvocationOperation { TargetMethod.ContainingType: var type } call when type.IsInAnalysis():
                if (type.Name == nameof(Code))
                    CodeChecks.Check(call, context.ReportDiagnostic);
                else if (type.Name == nameof(CodePattern))
                    Checks().CheckCall(call.Instance, call.Arguments);
                else if (type.Name == nameof(CodeMatch))
                    Checks().CheckCapture(call.Instance, call.Arguments.Named("hole"), mayBeRun: true);
                break;
            case IObjectCreationOperation rule when rule.Type.IsAnalysis(nameof(CodeRule)):
                Checks().CheckCall(rule.Arguments.Named("pattern"), rule.Arguments);
                break;
            case IPropertyReferenceOperation { Arguments: [var hole], Property: var indexer } item:
                if (indexer.ContainingType.IsAnalysis(nameof(CodeMatch)))
                    Checks().CheckCapture(item.Instance, hole.Value, mayBeRun: false);
                else if (indexer.Type.IsAnalysis(nameof(CodeCapture)))
                    Checks().CheckCapture(item.Instance, hole.Value, mayBeRun: true);
                break;
        }
    }
}
