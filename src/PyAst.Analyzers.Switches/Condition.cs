using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace PyAst.Analyzers.Switches;

/// <summary>When a pattern matches: tests of places, joined by and, or and not.</summary>
/// <remarks>The tests of a value come before those of its parts, which mean nothing unless they hold.</remarks>
internal abstract class Condition
{
    public static readonly Condition Always = new Joined(isAll: true, []), Never = new Joined(isAll: false, []);

    /// <summary>Its tests, from left to right.</summary>
    public abstract IEnumerable<Test> Tests { get; }

    public static Condition All(params IEnumerable<Condition> parts) => Join(isAll: true, parts);

    public static Condition Any(params IEnumerable<Condition> parts) => Join(isAll: false, parts);

    public static Condition Not(Condition inner) =>
        inner == Always ? Never : inner == Never ? Always : new Negated(inner);

    /// <summary>What is left to ask, once some tests are answered. Null leaves a test open.</summary>
    public abstract Condition Given(Func<Test, bool?> answer);

    private static Condition Join(bool isAll, IEnumerable<Condition> parts)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        List<Condition> kept = [];
        foreach (Condition part in parts)
        {
            if (part == (isAll ? Never : Always))
                return part;
            if (part is Joined same && same.IsAll == isAll)
                kept.AddRange(same.Parts);
            else
                kept.Add(part);
        }

        return kept.Count > 1 ? new Joined(isAll, kept) : kept.Count == 1 ? kept[0] : isAll ? Always : Never;
    }

    private sealed class Joined(bool isAll, List<Condition> parts) : Condition
    {
        public bool IsAll => isAll;

        public List<Condition> Parts => parts;

        public override IEnumerable<Test> Tests => parts.SelectMany(part => part.Tests);

        public override Condition Given(Func<Test, bool?> answer) =>
            Join(isAll, parts.Select(part => part.Given(answer)));
    }

    private sealed class Negated(Condition inner) : Condition
    {
        public override IEnumerable<Test> Tests => inner.Tests;

        public override Condition Given(Func<Test, bool?> answer) => Not(inner.Given(answer));
    }
}

/// <summary>One question about the value at a place.</summary>
internal abstract class Test(ValuePart place) : Condition
{
    public ValuePart Place => place;

    public override IEnumerable<Test> Tests => [this];

    public override Condition Given(Func<Test, bool?> answer) => answer(this) switch
    {
        true => Always,
        false => Never,
        null => this,
    };
}

internal sealed class NotNullTest(ValuePart place) : Test(place);

internal sealed class TypeTest(ValuePart place, ITypeSymbol type) : Test(place)
{
    public ITypeSymbol Type => type;
}

/// <summary>A comparison with a constant that <see cref="Scalars.Read"/> has given.</summary>
internal sealed class ValueTest(ValuePart place, BinaryOperatorKind relation, IComparable value) : Test(place)
{
    public IComparable Value => value;

    public bool IsEquality => relation == BinaryOperatorKind.Equals;

    public bool Holds(IComparable given)
    {
        // The pattern NaN matches NaN, which is in no order.
        if (IsEquality)
            return given.Equals(value);
        int order = given.CompareTo(value);
        return given is not double.NaN && relation switch
        {
            BinaryOperatorKind.LessThan => order < 0,
            BinaryOperatorKind.LessThanOrEqual => order <= 0,
            BinaryOperatorKind.GreaterThan => order > 0,
            _ => order >= 0,
        };
    }
}

/// <summary>A pattern that is not understood, and so may match anything or nothing.</summary>
internal sealed class UnknownTest(ValuePart place) : Test(place);
