using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Simplification;
using PyAst.Analyzers.Switches;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace PyAst.Analyzers.Fixes;

/// <summary>Adds a case that throws <c>NotImplementedException</c> for each that a switch lacks.</summary>
/// <remarks>
/// New lines copy the indentation and the line ends of those around them, which all stay as they are.
/// </remarks>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class AddCasesFix() : SyntaxFix(DiagnosticIds.MissingCase, "Add the missing cases")
{
    private static readonly SyntaxAnnotation DefaultArm = new();

    private static readonly ExpressionSyntax NotWritten = ObjectCreationExpression(
        Token(default, SyntaxKind.NewKeyword, TriviaList(Space)),
        ParseTypeName("global::System.NotImplementedException").WithAdditionalAnnotations(Simplifier.Annotation),
        ParseArgumentList("()"),
        initializer: null);

    protected override SyntaxNode Find(SyntaxNode reported) => reported;

    protected override SyntaxNode Fix(SyntaxNode node, Diagnostic diagnostic)
    {
        string[] patterns = diagnostic.Properties[DiagnosticIds.Patterns]!.Split('\n');
        return node is SwitchExpressionSyntax expression
            ? AddArms(expression, patterns)
            : AddSections((SwitchStatementSyntax)node, patterns);
    }

    /// <summary>
    /// C# refuses a default that it can itself see to be unreachable, as after <c>not A</c> and <c>A</c>.
    /// </summary>
    protected override async Task<Document> FinishAsync(Document document, CancellationToken cancel)
    {
        SemanticModel model = (await document.GetSemanticModelAsync(cancel).ConfigureAwait(false))!;
        SyntaxNode root = await model.SyntaxTree.GetRootAsync(cancel).ConfigureAwait(false);
        IEnumerable<SyntaxNode> refused = root.GetAnnotatedNodes(DefaultArm)
            .Where(arm => model.GetDiagnostics(arm.Span, cancel).Any(each => each.Id is "CS8510" or "CS8120"))
            .Select(arm => arm.Parent!);
        return document.WithSyntaxRoot(root.ReplaceNodes(refused, (_, node) => WithoutDefault(node)));
    }

    private static SyntaxNode WithoutDefault(SyntaxNode node)
    {
        if (node is SwitchStatementSyntax statement)
            return statement.WithSections(statement.Sections.Remove(Defaults.Of(statement)!));
        var expression = (SwitchExpressionSyntax)node;
        return expression.WithArms(SeparatedList<SwitchExpressionArmSyntax>(
            expression.Arms.GetWithSeparators().TakeWhile(item => item != Defaults.Of(expression))));
    }

    private static SwitchExpressionSyntax AddArms(SwitchExpressionSyntax node, string[] patterns)
    {
        SyntaxTrivia gap = GapAfter(node.OpenBraceToken);
        string indent = gap == Space ? ""
            : node.Arms is [var first, ..] ? IndentOf(first)
            : IndentOf(node.CloseBraceToken) + "    ";
        SyntaxToken comma = Token(default, SyntaxKind.CommaToken, TriviaList(gap));
        List<SyntaxNodeOrToken> items = [.. node.Arms.GetWithSeparators()];
        int index = items.Count;
        if (Defaults.Of(node) is { } last)
        {
            index = items.IndexOf(last);
            items[index] = last.WithAdditionalAnnotations(DefaultArm);
        }
        else if (index % 2 == 1)
        {
            // The comma goes before the comment that ends the last arm's line.
            items.Add(comma.WithTrailingTrivia(items[index - 1].GetTrailingTrivia()));
            items[index - 1] = items[index - 1].WithTrailingTrivia();
            index++;
        }

        items.InsertRange(index, patterns.SelectMany(pattern => new SyntaxNodeOrToken[]
        {
            Throwing(((SwitchExpressionSyntax)ParseExpression($"x switch {{{pattern} => throw x}}")).Arms[0], indent),
            comma,
        }));
        return node.WithArms(SeparatedList<SwitchExpressionArmSyntax>(items));
    }

    private static SwitchStatementSyntax AddSections(SwitchStatementSyntax node, string[] patterns)
    {
        SwitchSectionSyntax last = Defaults.Of(node)!;
        SyntaxTrivia gap = GapAfter(node.OpenBraceToken);
        string indent = gap == Space ? "" : IndentOf(last);
        string inner = IndentOf(last.Statements[0]);
        string between = gap == Space || GapAfter(last.Labels.Last().ColonToken) == Space ? " "
            : gap + (inner.Length > indent.Length ? inner : indent + "    ");
        IEnumerable<SwitchSectionSyntax> sections = patterns.Select(pattern => Throwing(
            ((SwitchStatementSyntax)ParseStatement($"switch (x) {{case {pattern}:{between}throw x;{gap}}}"))
                .Sections[0],
            indent));

        // The order of sections counts for every label but default, so the new ones follow all others.
        int index = node.Sections.IndexOf(last);
        bool goLast = last.Labels.Any(SyntaxKind.DefaultSwitchLabel)
            && (last.Labels.Count > 1 || index < node.Sections.Count - 1);
        return node.WithSections(node.Sections.Replace(last, goLast ? last : last.WithAdditionalAnnotations(DefaultArm))
            .InsertRange(goLast ? node.Sections.Count : index, sections));
    }

    /// <summary>Puts the exception in the place of the last name.</summary>
    private static T Throwing<T>(T arm, string indent)
        where T : SyntaxNode =>
        arm.ReplaceNode(arm.DescendantNodes().Last(), NotWritten).WithLeadingTrivia(ParseLeadingTrivia(indent));

    /// <summary>The line end after a token, or a space if its line goes on.</summary>
    private static SyntaxTrivia GapAfter(SyntaxToken token) =>
        token.TrailingTrivia is [.., var last] && last.IsKind(SyntaxKind.EndOfLineTrivia) ? last : Space;

    private static string IndentOf(SyntaxNodeOrToken item) =>
        item.GetLeadingTrivia() is [.., var last] && last.IsKind(SyntaxKind.WhitespaceTrivia) ? last.ToString() : "";
}
