using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace PyAst.Analyzers.Fixes;

/// <summary>A fix that replaces one node for each diagnostic, and so can fix all at once, nested ones too.</summary>
public abstract class SyntaxFix(string id, string title) : CodeFixProvider
{
    public sealed override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(id);

    public sealed override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(async (context, document, all) =>
        await FixAsync(document, all, context.CancellationToken).ConfigureAwait(false));

    public sealed override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            context.RegisterCodeFix(
                CodeAction.Create(title, cancel => FixAsync(context.Document, [diagnostic], cancel), id), diagnostic);
        }

        return Task.CompletedTask;
    }

    /// <summary>The node to replace, given the innermost one that has the diagnostic's place.</summary>
    protected abstract SyntaxNode Find(SyntaxNode reported);

    protected abstract SyntaxNode Fix(SyntaxNode node, Diagnostic diagnostic);

    protected virtual Task<Document> FinishAsync(Document document, CancellationToken cancel) =>
        Task.FromResult(document);

    private async Task<Document> FixAsync(Document document, IEnumerable<Diagnostic> all, CancellationToken cancel)
    {
        SyntaxNode root = (await document.GetSyntaxRootAsync(cancel).ConfigureAwait(false))!;
        ILookup<SyntaxNode, Diagnostic> found =
            all.ToLookup(each => Find(root.FindNode(each.Location.SourceSpan, getInnermostNodeForTie: true)));
        root = root.ReplaceNodes(found.Select(same => same.Key), (old, current) => Fix(current, found[old].First()));
        return await FinishAsync(document.WithSyntaxRoot(root), cancel).ConfigureAwait(false);
    }
}
