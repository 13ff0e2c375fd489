using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace PyAst.Analyzers.Switches;

/// <summary>Turns C#'s patterns into conditions.</summary>
internal sealed class PatternReader(SchemaTypes schemas)
{
    /// <param name="pattern">A pattern, or the constant of a case label.</param>
    /// <param name="place">What it is matched against.</param>
    public Condition Read(IOperation pattern, ValuePart place)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return pattern switch
        {
            IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true } => Condition.Always,
            IDeclarationPatternOperation declaration => HasType(place, declaration.MatchedType),
            ITypePatternOperation type => HasType(place, type.MatchedType),
            IConstantPatternOperation constant => Compare(place, BinaryOperatorKind.Equals, constant.Value),
            IRelationalPatternOperation relation => Compare(place, relation.OperatorKind, relation.Value),
            INegatedPatternOperation negated => Condition.Not(Read(negated.Pattern, place)),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both =>
                Condition.All(Read(both.LeftPattern, place), Read(both.RightPattern, place)),
            IBinaryPatternOperation either =>
                Condition.Any(Read(either.LeftPattern, place), Read(either.RightPattern, place)),
            IRecursivePatternOperation recursive => Condition.All(
            [
                HasType(place, recursive.MatchedType),
                .. ReadPositions(recursive, place),
                .. recursive.PropertySubpatterns.Select(property => ReadProperty(property, place)),
            ]),
            IListPatternOperation list => Condition.All(ReadList(list, place)),
            IPatternOperation => new UnknownTest(place),
            _ => Compare(place, BinaryOperatorKind.Equals, pattern),
        };
    }

    public static Condition NotNull(ValuePart place) => place.MayBeNull ? new NotNullTest(place) : Condition.Always;

    private Condition HasType(ValuePart place, ITypeSymbol? type) =>
        type is not null && schemas.IsA(place.Type, type) ? NotNull(place)
        : Condition.All(NotNull(place), IsKnown(type) ? new TypeTest(place, type!) : new UnknownTest(place));

    /// <summary>A type parameter can stand for any class.</summary>
    private static bool IsKnown(ITypeSymbol? type) => type switch
    {
        null or ITypeParameterSymbol or IErrorTypeSymbol => false,
        INamedTypeSymbol named => named.TypeArguments.All(IsKnown),
        _ => true,
    };

    private static Condition Compare(ValuePart place, BinaryOperatorKind relation, IOperation value)
    {
        while (!value.ConstantValue.HasValue && value is IConversionOperation conversion)
            value = conversion.Operand;
        if (!value.ConstantValue.HasValue)
            return new UnknownTest(place);
        if (value.ConstantValue.Value is not { } constant)
            return Condition.Not(NotNull(place));
        return Condition.All(
            NotNull(place),
            Scalars.Read(place.Type, constant) is { } scalar
                ? new ValueTest(place, relation, scalar)
                : new UnknownTest(place));
    }

    private IEnumerable<Condition> ReadPositions(IRecursivePatternOperation pattern, ValuePart place)
    {
        IParameterSymbol[] outs =
            [.. (pattern.DeconstructSymbol as IMethodSymbol)?.Parameters.Where(p => p.RefKind == RefKind.Out) ?? []];
        int count = pattern.DeconstructionSubpatterns.Length;
        for (int index = 0; index < count; index++)
        {
            IPatternOperation item = pattern.DeconstructionSubpatterns[index];
            if (place.Type is INamedTypeSymbol { IsTupleType: true } tuple && tuple.TupleElements.Length == count)
                yield return Read(item, place.Part(Route.TupleItem, null, index, tuple.TupleElements[index].Type));
            else if (outs.Length != count)
                yield return new UnknownTest(place);
            else if (PropertyFor(outs[index], pattern.MatchedType) is { } property)
                yield return Read(item, PartFor(property, place));
            else
                yield return Read(
                    item, place.Part(Route.DeconstructedItem, pattern.DeconstructSymbol, index, outs[index].Type));
        }
    }

    /// <summary>Nodes and records name each parameter of <c>Deconstruct</c> after the property that it gives.</summary>
    private static IPropertySymbol? PropertyFor(IParameterSymbol parameter, ITypeSymbol? owner)
    {
        if (owner is null || !(owner.IsRecord || SchemaTypes.IsGenerated(owner)))
            return null;
        IPropertySymbol[] fitting =
        [
            .. owner.GetMembers().OfType<IPropertySymbol>().Where(property =>
                property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)
                && SymbolEqualityComparer.Default.Equals(property.Type, parameter.Type)),
        ];
        return fitting is [var only] ? only : null;
    }

    private Condition ReadProperty(IPropertySubpatternOperation property, ValuePart place)
    {
        switch ((property.Member as IMemberReferenceOperation)?.Member)
        {
            case IPropertySymbol kind when SchemaTypes.IsKind(kind):
                return ReadKind(property.Pattern, kind, place);
            case IPropertySymbol member:
                return Read(property.Pattern, PartFor(member, place));
            case IFieldSymbol field when place.Type is INamedTypeSymbol { IsTupleType: true } tuple:
                int index = tuple.TupleElements.Select(item => item.CorrespondingTupleField?.Name).ToList()
                    .IndexOf(field.CorrespondingTupleField?.Name);
                return index < 0
                    ? new UnknownTest(place)
                    : Read(property.Pattern, place.Part(Route.TupleItem, null, index, tuple.TupleElements[index].Type));
            case IFieldSymbol field:
                return Read(property.Pattern, place.Part(Route.Member, field, 0, field.Type));
            default:
                return new UnknownTest(place);
        }
    }

    /// <summary>To ask for a node's kind is to ask for its class.</summary>
    private Condition ReadKind(IPatternOperation pattern, IPropertySymbol property, ValuePart node)
    {
        if (schemas.KindsOf(property) is not { } kinds)
            return new UnknownTest(node);
        Condition onKind = Read(pattern, new ValuePart(property.Type, mayBeNull: false));
        return Condition.Any(kinds.Select(pair => Condition.All(
            HasType(node, pair.Key),
            onKind.Given(test =>
                (test as ValueTest)?.Holds(Scalars.Read(property.Type, pair.Value.ConstantValue!)!)))));
    }

    /// <summary>A property is one place with those that it overrides or implements.</summary>
    private static ValuePart PartFor(IPropertySymbol property, ValuePart place)
    {
        ITypeSymbol type = property.Type;
        while (property.OverriddenProperty is { } overridden
            && SymbolEqualityComparer.Default.Equals(overridden.Type, type))
        {
            property = overridden;
        }

        INamedTypeSymbol owner = property.ContainingType;
        ISymbol member = owner.AllInterfaces.SelectMany(each => each.GetMembers(property.Name)).FirstOrDefault(each =>
            SymbolEqualityComparer.Default.Equals(owner.FindImplementationForInterfaceMember(each), property)
            && SymbolEqualityComparer.IncludeNullability.Equals((each as IPropertySymbol)?.Type, type)) ?? property;
        ValuePart part = place.Part(Route.Member, member, 0, type);
        part.IsLength |= property.Name is "Length" or "Count" && type.SpecialType == SpecialType.System_Int32;
        return part;
    }

    private IEnumerable<Condition> ReadList(IListPatternOperation list, ValuePart place)
    {
        yield return NotNull(place);
        ITypeSymbol? itemType =
            (place.Type as IArrayTypeSymbol)?.ElementType ?? (list.IndexerSymbol as IPropertySymbol)?.Type;
        if (list.LengthSymbol is not IPropertySymbol length || itemType is null)
        {
            yield return new UnknownTest(place);
            yield break;
        }

        int count = list.Patterns.Length;
        int slice = list.Patterns.TakeWhile(item => item is not ISlicePatternOperation).Count();
        yield return slice == count
            ? new ValueTest(PartFor(length, place), BinaryOperatorKind.Equals, (decimal)count)
            : new ValueTest(PartFor(length, place), BinaryOperatorKind.GreaterThanOrEqual, (decimal)count - 1);
        for (int index = 0; index < count; index++)
        {
            IPatternOperation item = list.Patterns[index];
            if (index < slice)
                yield return Read(item, place.Part(Route.ListItem, null, index, itemType));
            else if (index > slice)
                yield return Read(item, place.Part(Route.ListItemFromEnd, null, count - index, itemType));
            else if (item is ISlicePatternOperation { Pattern: { } rest }
                && Read(rest, new ValuePart(rest.InputType, mayBeNull: false)) != Condition.Always)
                yield return new UnknownTest(place);
        }
    }
}
