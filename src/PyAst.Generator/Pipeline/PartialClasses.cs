using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PyAst.Generator.Emitting;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Pipeline;

/// <summary>What a project's own code may add to the generated classes.</summary>
/// <param name="Names">
/// The simple names of the classes that may gain fields. A namesake of a node is a false alarm that only costs speed.
/// </param>
/// <param name="Members">The full names of their members that are named like a generated method.</param>
/// <param name="Converted">The full names of the classes that say themselves how they become JSON.</param>
internal sealed record PartialClasses(
    EquatableArray<string> Names, EquatableArray<string> Members, EquatableArray<string> Converted)
{
    public static IncrementalValueProvider<PartialClasses> In(IncrementalGeneratorInitializationContext context) =>
        context.SyntaxProvider
            .CreateSyntaxProvider(
                static (node, _) =>
                    node is ClassDeclarationSyntax type && type.Modifiers.Any(SyntaxKind.PartialKeyword),
                static (found, _) => Read((ClassDeclarationSyntax)found.Node))
            .Collect()
            .Select(static (parts, _) => new PartialClasses(
                parts.SelectMany(part => part.Names).Distinct().ToEquatable(),
                parts.SelectMany(part => part.Members).Distinct().ToEquatable(),
                parts.SelectMany(part => part.Converted).Distinct().ToEquatable()));

    private static PartialClasses Read(ClassDeclarationSyntax type) => new(
        MayGainFields(type) ? new([type.Identifier.ValueText]) : default,
        type.Members.SelectMany(NamesOf)
            .Where(name => name.ValueText is RecordEmitter.With or RecordEmitter.Deconstruct)
            .Select(name => $"global::{FullNameOf(type)}.{name.ValueText}")
            .ToEquatable(),
        type.AttributeLists.SelectMany(list => list.Attributes).Any(IsAboutJson)
            ? new([$"global::{FullNameOf(type)}"])
            : default);

    private static bool IsAboutJson(AttributeSyntax attribute) =>
        attribute.Name.GetLastToken().ValueText.StartsWith("Json", StringComparison.Ordinal);

    /// <summary>An attribute, a base or a partial member may call another generator, which may add one.</summary>
    private static bool MayGainFields(ClassDeclarationSyntax type) =>
        type.AttributeLists.Count > 0 || type.BaseList is not null || type.ParameterList is not null
        || !type.Members.All(HoldsNoValue);

    private static bool HoldsNoValue(MemberDeclarationSyntax member) => member switch
    {
        BaseTypeDeclarationSyntax => true,
        _ when member.AttributeLists.Count > 0 || member.Modifiers.Any(SyntaxKind.PartialKeyword) => false,
        MethodDeclarationSyntax => true,
        PropertyDeclarationSyntax property =>
            property.AccessorList?.Accessors.Any(accessor => accessor is { Body: null, ExpressionBody: null }) != true
            && !property.DescendantTokens().Any(token => token.Text == "field"),
        _ => false,
    };

    private static IEnumerable<SyntaxToken> NamesOf(MemberDeclarationSyntax member) => member switch
    {
        MethodDeclarationSyntax { ExplicitInterfaceSpecifier: null } method => [method.Identifier],
        PropertyDeclarationSyntax { ExplicitInterfaceSpecifier: null } property => [property.Identifier],
        EventDeclarationSyntax { ExplicitInterfaceSpecifier: null } @event => [@event.Identifier],
        BaseFieldDeclarationSyntax field => field.Declaration.Variables.Select(variable => variable.Identifier),
        BaseTypeDeclarationSyntax type => [type.Identifier],
        DelegateDeclarationSyntax type => [type.Identifier],
        _ => [],
    };

    private static string FullNameOf(ClassDeclarationSyntax type) => string.Join(
        ".",
        type.AncestorsAndSelf().Reverse()
            .SelectMany(outer => outer switch
            {
                BaseNamespaceDeclarationSyntax space =>
                    space.Name.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)),
                BaseTypeDeclarationSyntax holder => [holder.Identifier],
                _ => [],
            })
            .Select(name => Identifiers.Escape(name.ValueText)));
}
