using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PyAst.Analyzers.Switches;

/// <summary>Writes missing cases as C# patterns, with names as they must be spelt at the switch.</summary>
internal sealed class CaseWriter(SemanticModel model, int position)
{
    private static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.MinimallyQualifiedFormat
        .RemoveMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    private readonly bool _hasTypePatterns =
        ((CSharpParseOptions)model.SyntaxTree.Options).LanguageVersion >= LanguageVersion.CSharp9;

    /// <returns>A pattern for each class or member that the case has at its root.</returns>
    public IEnumerable<string> Write(MissingCase missing, ValuePart root) => Alternatives(root, missing);

    private string[] Alternatives(ValuePart place, MissingCase missing)
    {
        object[] names = NamesAt(place, missing);
        string parts = WriteParts(place, missing);
        if (names is [] or [Split.NotNull])
            return [parts.Length > 0 ? parts : names is [] ? "_" : _hasTypePatterns ? Split.NotNull : "{ }"];
        return Array.ConvertAll(names, name => name switch
        {
            ITypeSymbol type => Spell(type) + parts switch
            {
                "" => _hasTypePatterns ? "" : " _",
                ['(', ..] => parts,
                ['[', ..] => " and " + parts,
                _ => " " + parts,
            },
            IFieldSymbol member => $"{Spell(member.ContainingType)}.{Escape(member.Name)}",
            _ => (string)name,
        });
    }

    /// <summary>A later fact about a place is narrower than an earlier one.</summary>
    private static object[] NamesAt(ValuePart place, MissingCase missing) =>
        Array.FindLast(missing.Facts, fact => fact.Place == place)?.Names ?? [];

    private string WriteParts(ValuePart place, MissingCase missing)
    {
        Dictionary<ValuePart, string> said = place.Parts
            .Select(part => (part, text: string.Join(" or ", Alternatives(part, missing))))
            .Where(pair => pair.text != "_").ToDictionary(pair => pair.part, pair => pair.text);
        string Items(IEnumerable<ValuePart> parts, int count) => string.Join(", ", Enumerable.Range(0, count)
            .Select(index => parts.FirstOrDefault(part => part.Index == index) is { } part ? said[part] : "_"));

        List<string> patterns =
        [
            .. said.Keys.Where(part => part.Route is Route.TupleItem or Route.DeconstructedItem)
                .GroupBy(part => part.Member, SymbolEqualityComparer.Default)
                .Select(parts => $"({Items(parts, CountOfItems(place, parts.Key))})"),
        ];
        List<ValuePart> members = [.. said.Keys.Where(part => part.Route == Route.Member)];
        ValuePart[] items = [.. said.Keys.Where(part => part.Route == Route.ListItem)];
        string? list = null;
        if (items.Length > 0)
        {
            ValuePart? length = members.Find(part => part.IsLength && NamesAt(part, missing).Length == 1);
            members.Remove(length!);
            list = length is null
                ? $"[{Items(items, items.Max(item => item.Index) + 1)}, ..]"
                : $"[{Items(items, int.Parse(said[length], CultureInfo.InvariantCulture))}]";
        }

        if (members.Count > 0)
            patterns.Add($"{{ {string.Join(", ", members.Select(m => $"{Escape(m.Member!.Name)}: {said[m]}"))} }}");
        if (list is not null)
            patterns.Add(list);
        return string.Join(" and ", patterns);
    }

    private static int CountOfItems(ValuePart place, ISymbol? deconstruct) => deconstruct is IMethodSymbol method
        ? method.Parameters.Count(parameter => parameter.RefKind == RefKind.Out)
        : ((INamedTypeSymbol)place.Type).TupleElements.Length;

    private string Spell(ITypeSymbol type) => type.ToMinimalDisplayString(model, position, Format);

    private static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;
}
