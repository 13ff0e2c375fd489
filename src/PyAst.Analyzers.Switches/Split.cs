using Microsoft.CodeAnalysis;

namespace PyAst.Analyzers.Switches;

/// <summary>One way that the value at a place can be.</summary>
/// <param name="Name">A class, an enum's member or the text of a pattern. Null for "anything else".</param>
/// <param name="Answer">What the tests of that place then give; null for one that stays open.</param>
/// <param name="IsStray">Whether it is a number that its enum does not name, which no case is expected for.</param>
internal sealed record Way(object? Name, Func<Test, bool?> Answer, bool IsStray = false);

/// <summary>Lists the ways that a value can be, as far as a test tells them apart.</summary>
internal sealed class Split(SchemaTypes schemas)
{
    public const string NotNull = "not null";

    public bool IsClosed(ValuePart place) => schemas.ClassesOf(place.Type) is not null
        || (place.Type.TypeKind == TypeKind.Enum && SchemaTypes.IsGenerated(place.Type));

    /// <param name="test">The test to answer.</param>
    /// <param name="others">All tests of its place that are still open.</param>
    public IEnumerable<Way> For(Test test, Test[] others) => test switch
    {
        NotNullTest =>
        [
            new Way(NotNull, each => each is NotNullTest ? true : null),
            new Way("null", each => each is NotNullTest ? false : null),
        ],
        TypeTest when schemas.ClassesOf(test.Place.Type) is { } classes => classes.Select(type =>
            new Way(type, each => each is TypeTest other ? schemas.IsA(type, other.Type) : null)),
        TypeTest { Type: var type } =>
        [
            new Way(type, each => each is TypeTest other ? Implies(type, other.Type) : null),
            new Way(null, each => each is TypeTest other && schemas.IsA(other.Type, type) ? false : null),
        ],
        ValueTest => ForValues(test.Place, [.. others.OfType<ValueTest>()]),
        _ => [new Way(null, each => each == test ? true : null), new Way(null, e => e == test ? false : null)],
    };

    private bool? Implies(ITypeSymbol type, ITypeSymbol other)
    {
        if (schemas.IsA(type, other))
            return true;
        bool mayBeBoth = schemas.IsA(other, type)
            || (type.TypeKind == TypeKind.Interface && !other.IsSealed)
            || (other.TypeKind == TypeKind.Interface && !type.IsSealed);
        return mayBeBoth ? null : false;
    }

    private IEnumerable<Way> ForValues(ValuePart place, ValueTest[] tests)
    {
        IEnumerable<IComparable> samples = Scalars.Samples(place, [.. tests.Select(test => test.Value)]);
        if (place.Type.TypeKind != TypeKind.Enum)
        {
            // A sample that only stands for its stretch has no name.
            return samples.Select(value => Choose(
                value is bool || (place.IsLength && value is 0m) || tests.Any(t => t.IsEquality && t.Holds(value))
                    ? Scalars.Spell(place.Type, value)
                    : null,
                value));
        }

        (IFieldSymbol Member, IComparable Value)[] named =
        [
            .. (place.Members ?? place.Type.GetMembers().OfType<IFieldSymbol>().Where(each => each.HasConstantValue))
                .Select(member => (member, value: Scalars.Read(place.Type, member.ConstantValue!)!))
                .GroupBy(pair => pair.value, (_, same) => same.First()),
        ];
        IEnumerable<Way> choices = named.Select(pair => Choose(pair.Member, pair.Value));
        if (IsClosed(place))
            return choices;

        // Every stretch between the members and the constants has a sample.
        IComparable[] values = [.. named.Select(pair => pair.Value)];
        return choices.Concat(Scalars.Samples(place, [.. values, .. tests.Select(test => test.Value)]).Except(values)
            .Select(value => Choose(null, value) with { IsStray = true }));
    }

    private static Way Choose(object? name, IComparable value) =>
        new(name, test => (test as ValueTest)?.Holds(value));
}
