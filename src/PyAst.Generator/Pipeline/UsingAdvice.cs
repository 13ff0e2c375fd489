using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace PyAst.Generator.Pipeline;

/// <summary>A schema's namespace, beside that of a referenced assembly's nodes.</summary>
/// <param name="Ours">Where the schema's nodes are, or would have been.</param>
/// <param name="Theirs">The referenced nodes.</param>
/// <param name="TypeNames">What is generated in our namespace: nothing, if their nodes serve instead.</param>
internal sealed record Neighbours(string Ours, ReferencedSchema Theirs, EquatableArray<string> TypeNames);

/// <summary>
/// Explains the compiler's errors about the usings around two sets of nodes. It speaks only where the compiler is
/// about to, so a project that builds gets no warning.
/// </summary>
internal static class UsingAdvice
{
    public static EquatableArray<Problem> For(
        IReadOnlyList<Neighbours> neighbours, Compilation compilation, CancellationToken cancel)
    {
        if (neighbours.Count == 0)
            return default;
        CompilationUnitSyntax[] files =
            [.. compilation.SyntaxTrees.Select(tree => tree.GetCompilationUnitRoot(cancel))];
        return neighbours
            .Select(pair => pair.TypeNames.Count > 0 ? FindAmbiguity(pair, files, compilation, cancel)
                : Exists(pair.Ours, neighbours, compilation) ? null
                : FindMissingNamespace(pair, files))
            .OfType<Problem>()
            .ToEquatable();
    }

    private static bool Exists(string name, IEnumerable<Neighbours> neighbours, Compilation compilation) =>
        neighbours.Any(other => other.TypeNames.Count > 0 && IsWithin(other.Ours, name))
        || name.Split('.').Aggregate(
            (INamespaceOrTypeSymbol?)compilation.GlobalNamespace,
            (outer, part) => outer?.GetMembers(part.TrimStart('@')).OfType<INamespaceOrTypeSymbol>().FirstOrDefault())
            is not null;

    private static Problem? FindMissingNamespace(Neighbours pair, CompilationUnitSyntax[] files)
    {
        UsingDirectiveSyntax? directive = files
            .SelectMany(file => file.DescendantNodes(node => node == file || node is BaseNamespaceDeclarationSyntax))
            .OfType<UsingDirectiveSyntax>()
            .FirstOrDefault(each => IsWithin(NameOf(each.NamespaceOrType), pair.Ours)
                && (each.Parent is CompilationUnitSyntax || pair.Ours.Contains(".")));
        return directive is null ? null : new Problem(
            Rules.WrongUsings,
            PlaceOf(directive),
            $"Nothing is generated in '{pair.Ours}', since {pair.Theirs.Assembly} already has the nodes of that "
                + $"schema. Write 'using {pair.Theirs.Namespace};' instead, or set Namespace=\"{pair.Ours}\" on the "
                + "schema's AdditionalFiles item to get a second copy.");
    }

    private static Problem? FindAmbiguity(
        Neighbours pair, CompilationUnitSyntax[] files, Compilation compilation, CancellationToken cancel)
    {
        string theirs = pair.Theirs.Namespace;
        UsingDirectiveSyntax[] global =
            [.. files.SelectMany(file => file.Usings).Where(each => each.GlobalKeyword != default)];
        foreach (CompilationUnitSyntax file in files)
        {
            string[] imported =
            [
                .. file.Usings.Concat(global).Where(each => each.Alias is null && each.StaticKeyword == default)
                    .Select(each => NameOf(each.NamespaceOrType)),
            ];
            if (!imported.Contains(pair.Ours) || !imported.Contains(theirs))
                continue;

            // This compilation lacks our nodes, so a name that will be ambiguous still finds theirs.
            SemanticModel model = compilation.GetSemanticModel(file.SyntaxTree);
            SimpleNameSyntax? name = file.Members.SelectMany(member => member.DescendantNodes())
                .OfType<SimpleNameSyntax>()
                .FirstOrDefault(each => pair.TypeNames.Contains(each.Identifier.ValueText)
                    && IsFoundByUsings(each, pair)
                    && model.GetSymbolInfo(each, cancel).Symbol is INamedTypeSymbol { ContainingType: null } type
                    && type.ContainingNamespace.ToDisplayString() == theirs
                    && (each is not IdentifierNameSyntax plain || model.GetAliasInfo(plain, cancel) is null));
            if (name is null)
                continue;
            string cure = theirs == "PyAst"
                ? "In place of 'using PyAst;' write 'using static PyAst.AstTree;' for Dump(), Walk() and the like, "
                    + "and 'using Ast = PyAst.Ast;' for the parser."
                : $"Import one, and give the other an alias: 'using Other = {theirs};'.";
            string fault = $"'{name.Identifier}' is in both '{pair.Ours}' and '{theirs}'.";
            return new Problem(Rules.WrongUsings, PlaceOf(name), $"{fault} {cure}");
        }
        return null;
    }

    /// <summary>Whether no qualifier, enclosing namespace or inner using can settle the name first.</summary>
    private static bool IsFoundByUsings(SimpleNameSyntax name, Neighbours pair)
    {
        BaseNamespaceDeclarationSyntax[] around = [.. name.Ancestors().OfType<BaseNamespaceDeclarationSyntax>()];
        string enclosing = string.Join(".", Enumerable.Reverse(around).Select(each => NameOf(each.Name)));
        return name.GetFirstToken().GetPreviousToken().Kind() is not (SyntaxKind.DotToken or SyntaxKind.ColonColonToken)
            && around.All(each => each.Usings.Count == 0)
            && !IsWithin(enclosing, pair.Ours)
            && !IsWithin(enclosing, pair.Theirs.Namespace);
    }

    private static bool IsWithin(string name, string outer) =>
        (name + ".").StartsWith(outer + ".", StringComparison.Ordinal);

    private static string NameOf(TypeSyntax name) =>
        string.Concat(name.DescendantTokens().Select(token => token.Text)).Replace("global::", "");

    private static AsdlPlace PlaceOf(SyntaxNode node)
    {
        SyntaxToken first = node.GetFirstToken();
        LinePosition start = first.GetLocation().GetLineSpan().StartLinePosition;
        return new AsdlPlace(node.SyntaxTree.FilePath, first.SpanStart, first.Span.Length, start.Line, start.Character);
    }
}
