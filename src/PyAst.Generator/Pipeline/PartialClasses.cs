using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PyAst.Generator.Pipeline;

/// <summary>Finds the classes to which a project's own code may add fields.</summary>
internal static class PartialClasses
{
    /// <summary>Their simple names. A namesake of a node is a false alarm that only costs some speed.</summary>
    public static IncrementalValueProvider<EquatableArray<string>> NamesIn(
        IncrementalGeneratorInitializationContext context) => context.SyntaxProvider
        .CreateSyntaxProvider(
            static (node, _) => node is ClassDeclarationSyntax type && type.Modifiers.Any(SyntaxKind.PartialKeyword)
                && !OnlyHoldsTypes(type),
            static (found, _) => ((ClassDeclarationSyntax)found.Node).Identifier.ValueText)
        .Collect()
        .Select(static (names, _) => names.Distinct().ToEquatable());

    /// <summary>A part of a sum's class is needed to reach a class in it. An attribute may call a generator.</summary>
    private static bool OnlyHoldsTypes(ClassDeclarationSyntax type) =>
        type.AttributeLists.Count == 0 && type.BaseList is null
        && type.Members.All(member => member is BaseTypeDeclarationSyntax);
}
