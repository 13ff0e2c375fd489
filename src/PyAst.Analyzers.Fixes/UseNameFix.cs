using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace PyAst.Analyzers.Fixes;

/// <summary>Puts <c>Code.Name</c> around a string that stands where a name must.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class UseNameFix() : SyntaxFix(DiagnosticIds.StringAsName, "Put it in as a name, with Code.Name")
{
    protected override SyntaxNode Find(SyntaxNode reported) =>
        reported.FirstAncestorOrSelf<InterpolationSyntax>()!.Expression;

    /// <summary>Not from <c>global::</c>, whose colon would end the value in an interpolated string.</summary>
    protected override SyntaxNode Fix(SyntaxNode node, Diagnostic diagnostic)
    {
        var value = (ExpressionSyntax)node;
        return InvocationExpression(
                ParseExpression("PyAst.Analysis.Code.Name").WithAdditionalAnnotations(Simplifier.Annotation),
                ArgumentList(SingletonSeparatedList(Argument(value.WithoutTrivia()))))
            .WithTriviaFrom(value);
    }
}
