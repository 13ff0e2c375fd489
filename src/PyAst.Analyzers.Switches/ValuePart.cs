using Microsoft.CodeAnalysis;

namespace PyAst.Analyzers.Switches;

/// <summary>How a pattern gets from a value to a part of it.</summary>
internal enum Route
{
    Root,
    Member,
    TupleItem,
    DeconstructedItem,
    ListItem,
    ListItemFromEnd,
}

/// <summary>The value that is switched on, or a part of it that a pattern looks at, such as <c>e.Left.Op</c>.</summary>
/// <remarks>Two patterns that reach the same part have the same place, whether by position or by name.</remarks>
internal sealed class ValuePart
{
    private readonly List<ValuePart> _parts = [];

    public ValuePart(ITypeSymbol type, bool mayBeNull)
    {
        MayBeNull = mayBeNull;
        Type = type switch
        {
            INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable =>
                nullable.TypeArguments[0],
            ITypeParameterSymbol parameter =>
                parameter.ConstraintTypes.FirstOrDefault(each => each.TypeKind == TypeKind.Class) ?? type,
            _ => type,
        };
    }

    /// <summary>The type of its values other than null.</summary>
    public ITypeSymbol Type { get; }

    public bool MayBeNull { get; }

    public string Id { get; private set; } = "";

    public Route Route { get; private set; }

    /// <summary>The property, the field or the <c>Deconstruct</c> that gives it.</summary>
    public ISymbol? Member { get; private set; }

    public int Index { get; private set; }

    public IReadOnlyList<ValuePart> Parts => _parts;

    /// <summary>Whether it may be the same as another place, as the last item of a list may be its first.</summary>
    public bool IsUnsure { get; set; }

    /// <summary>Whether it is the length of a list, and so not negative.</summary>
    public bool IsLength { get; set; }

    /// <summary>The only members of its enum that it can hold, where these are not all.</summary>
    public IFieldSymbol[]? Members { get; set; }

    public static bool IsNullable(ITypeSymbol type) => type.NullableAnnotation == NullableAnnotation.Annotated
        || type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public ValuePart Part(Route step, ISymbol? member, int index, ITypeSymbol type) =>
        _parts.Find(part =>
            part.Route == step && part.Index == index && SymbolEqualityComparer.Default.Equals(part.Member, member))
        ?? Add(new ValuePart(type, IsNullable(type)), step, member, index);

    public ValuePart Add(ValuePart part, Route step, ISymbol? member, int index)
    {
        (part.Route, part.Member, part.Index, part.Id) = (step, member, index, $"{Id}.{_parts.Count}");
        part.IsUnsure |= IsUnsure || step == Route.ListItemFromEnd;
        _parts.Add(part);
        return part;
    }
}
