using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PyAst.Analysis;
using PyAst.Generator;

namespace PyAst.Analyzers.Generating;

/// <summary>Reads a class and its pattern, and names the class's members.</summary>
internal static class PatternClassReader
{
    private static readonly string[] Reserved =
    [
        "FindAll", "TryMatch", "CodeMatch", "CodePattern", "Equals", "GetHashCode", "GetType", "ToString", "Finalize",
        "MemberwiseClone", "ReferenceEquals", "Clone", "EqualityContract", "PrintMembers",
    ];

    /// <returns>Null where C# itself refuses the attribute.</returns>
    public static PatternClass? Read(GeneratorAttributeSyntaxContext target)
    {
        AttributeData attribute = target.Attributes[0];
        if (target.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class } type
            || attribute.ConstructorArguments is not [{ Kind: TypedConstantKind.Primitive } argument]
            || type.GetAttributes().First(each => SameClass(each, attribute)) != attribute
            || attribute.ApplicationSyntaxReference?.GetSyntax() is not AttributeSyntax { ArgumentList: { } written })
        {
            return null;
        }

        var declaration = (TypeDeclarationSyntax)target.TargetNode;
        string text = argument.Value as string ?? "";
        ParsedPattern parsed = ParsedPattern.Of(text);
        (string Name, HoleKind Kind)[] holes = parsed.Pattern is { } pattern
            ? [.. pattern.Holes.Select(hole => (hole, PatternSupport.KindOf(pattern, hole)))]
            : HoleGuesser.Guess(text);

        HashSet<string> taken = [.. Reserved, type.Name, .. type.TypeParameters.Select(each => each.Name)];
        for (INamedTypeSymbol? owner = type; owner is not null; owner = owner.BaseType)
            taken.UnionWith(owner.GetMembers().Select(member => member.Name));
        EquatableArray<HoleProperty> properties =
            holes.Select(hole => new HoleProperty(hole.Name, hole.Kind, NameFor(hole.Name, taken))).ToEquatable();

        Refusal? unfit = FindUnfit(type, declaration);
        Compilation compilation = target.SemanticModel.Compilation;
        return new PatternClass(
            FileNameOf(type),
            unfit is null ? HeadersOf(type, declaration).ToEquatable() : default,
            declaration.Identifier.Text,
            type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat),
            text,
            properties)
        {
            PatternProperty = taken.Contains("Pattern") ? "CodePattern" : "Pattern",
            MatchProperty = taken.Contains("Match") ? "CodeMatch" : "Match",
            SpellingOnly = attribute.NamedArguments.Any(each =>
                each is { Key: nameof(GeneratedPatternAttribute.SpellingOnly), Value.Value: true }),
            HasNullableAttributes = compilation
                .GetTypesByMetadataName("System.Diagnostics.CodeAnalysis.NotNullWhenAttribute")
                .Any(each => compilation.IsSymbolAccessibleWithin(each, compilation.Assembly)),
            Fault = unfit
                ?? (parsed.Fault is { } fault ? Locate(fault, written.Arguments[0].Expression, target) : null),
        };
    }

    private static bool SameClass(AttributeData one, AttributeData other) =>
        SymbolEqualityComparer.Default.Equals(one.AttributeClass, other.AttributeClass);

    private static Refusal Locate(PatternException fault, SyntaxNode text, GeneratorAttributeSyntaxContext target) =>
        new(
            PythonRules.BadPython,
            Wording.Of("pattern", fault.Reason),
            target.SemanticModel.GetOperation(text) is { } value
                ? StringMap.Locate(value, fault.Span)
                : text.GetLocation());

    private static Refusal? FindUnfit(INamedTypeSymbol type, TypeDeclarationSyntax declaration)
    {
        foreach (TypeDeclarationSyntax each in declaration.AncestorsAndSelf().OfType<TypeDeclarationSyntax>())
        {
            string? need = !each.Modifiers.Any(SyntaxKind.PartialKeyword) ? "be partial"
                : each.Modifiers.Any(SyntaxKind.FileKeyword) ? "not be local to its file"
                : each != declaration ? null
                : type.IsStatic || type.IsAbstract ? "not be static or abstract"
                : each.ParameterList is not null ? "have no parameters"
                : null;
            if (need is not null)
            {
                string message = $"'{each.Identifier.ValueText}' must {need}, to be given the pattern's members";
                return new Refusal(PythonRules.BadPatternClass, message, each.Identifier.GetLocation());
            }
        }

        return null;
    }

    private static IEnumerable<string> HeadersOf(INamedTypeSymbol type, TypeDeclarationSyntax declaration)
    {
        if (!type.ContainingNamespace.IsGlobalNamespace)
            yield return $"namespace {type.ContainingNamespace.ToDisplayString()}";
        foreach (TypeDeclarationSyntax each in declaration.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Reverse())
        {
            string keyword = each.IsKind(SyntaxKind.RecordStructDeclaration) ? "record struct" : each.Keyword.Text;
            string parameters = each.TypeParameterList is { } list
                ? $"<{string.Join(", ", list.Parameters.Select(parameter => parameter.Identifier.Text))}>"
                : "";
            yield return $"partial {keyword} {each.Identifier.Text}{parameters}";
        }
    }

    /// <summary>The compiler takes names that differ only in case for the same file, so a checksum ends it.</summary>
    private static string FileNameOf(INamedTypeSymbol type)
    {
        string name = type.ToDisplayString();
        uint sum = name.Aggregate(0u, (hash, letter) => unchecked((hash * 31) + letter));
        return $"{Regex.Replace(name, "[^A-Za-z0-9_.]", "_")}.{sum:x8}.g.cs";
    }

    /// <summary>
    /// <c>$OLD_NAME</c> and <c>$oldName</c> give <c>OldName</c>, or <c>OldNameHole</c> if that is taken.
    /// </summary>
    private static string NameFor(string hole, HashSet<string> taken)
    {
        string wish = string.Concat(hole.Split(['_'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => char.ToUpperInvariant(word[0])
                + (word.Any(char.IsLower) ? word[1..] : word[1..].ToLowerInvariant()))
            .SelectMany(word => word.Where(SyntaxFacts.IsIdentifierPartCharacter)));
        if (!SyntaxFacts.IsValidIdentifier(wish))
            wish = "Hole" + wish;
        string name = wish;
        for (int count = 1; !taken.Add(name); count++)
            name = $"{wish}Hole{(count > 1 ? count.ToString(CultureInfo.InvariantCulture) : "")}";
        return name;
    }
}
