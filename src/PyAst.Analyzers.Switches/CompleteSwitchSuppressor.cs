using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace PyAst.Analyzers.Switches;

/// <summary>
/// Takes back the compiler's call for a <c>_</c> arm, where a switch covers every case of its schema.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CompleteSwitchSuppressor : DiagnosticSuppressor
{
    private const string Reason = "The switch covers every case that its schema has.";

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = ImmutableArray.Create(
        new SuppressionDescriptor("PYAST211", "CS8509", Reason), // Some value is not covered.
        new SuppressionDescriptor("PYAST212", "CS8524", Reason), // A number that the enum does not name is not.
        new SuppressionDescriptor("PYAST213", "CS8846", Reason), // Only an arm with a guard covers some value.
        new SuppressionDescriptor("PYAST214", "CS8655", Reason), // A value with a null in it is not covered.
        new SuppressionDescriptor("PYAST215", "CS8847", Reason)); // Only an arm with a guard covers such a value.

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        var schemas = new SchemaTypes(context.Compilation);
        foreach (Diagnostic warning in context.ReportedDiagnostics)
        {
            if (warning.Location.SourceTree is { } tree
                && tree.GetRoot(context.CancellationToken).FindToken(warning.Location.SourceSpan.Start).Parent
                    is SwitchExpressionSyntax node
                && Coverage.Of(node, context.GetSemanticModel(tree), schemas, context.CancellationToken).IsComplete)
            {
                context.ReportSuppression(Suppression.Create(
                    SupportedSuppressions.First(each => each.SuppressedDiagnosticId == warning.Id), warning));
            }
        }
    }
}
