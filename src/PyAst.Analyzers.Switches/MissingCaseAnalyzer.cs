using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace PyAst.Analyzers.Switches;

/// <summary>Names the cases that a switch lacks, if it has no default or one that is said to be unreachable.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MissingCaseAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        DiagnosticIds.MissingCase,
        "A switch lacks a case",
        "The switch has no case for {0}",
        "PyAst",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(Rule);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var schemas = new SchemaTypes(start.Compilation);
            start.RegisterSyntaxNodeAction(
                node => Check(node, schemas), SyntaxKind.SwitchExpression, SyntaxKind.SwitchStatement);
        });
    }

    private static void Check(SyntaxNodeAnalysisContext context, SchemaTypes schemas)
    {
        SyntaxToken keyword;
        switch (context.Node)
        {
            case SwitchExpressionSyntax node when Defaults.Of(node) is not { } arm
                || IsUnreachable((arm.Expression as ThrowExpressionSyntax)?.Expression, context.SemanticModel):
                keyword = node.SwitchKeyword;
                break;
            case SwitchStatementSyntax node when Defaults.Of(node) is { } section
                && IsUnreachable(LastThrown(section.Statements), context.SemanticModel):
                keyword = node.SwitchKeyword;
                break;
            default:
                return;
        }

        string[] missing = Coverage.Of(context.Node, context.SemanticModel, schemas, context.CancellationToken).Missing;
        if (missing.Length == 0)
            return;
        context.ReportDiagnostic(Diagnostic.Create(
            Rule,
            keyword.GetLocation(),
            ImmutableDictionary<string, string?>.Empty.Add(DiagnosticIds.Patterns, string.Join("\n", missing)),
            string.Join(", ", missing.Select(pattern => $"'{pattern}'"))));
    }

    private static ExpressionSyntax? LastThrown(SyntaxList<StatementSyntax> statements) =>
        statements.LastOrDefault(statement => statement is not BreakStatementSyntax) switch
        {
            BlockSyntax block => LastThrown(block.Statements),
            ThrowStatementSyntax statement => statement.Expression,
            _ => null,
        };

    /// <summary>By name, as a project for an older framework declares that class itself.</summary>
    private static bool IsUnreachable(ExpressionSyntax? thrown, SemanticModel model) =>
        thrown is not null && model.GetTypeInfo(thrown).Type is { Name: "UnreachableException" };
}
