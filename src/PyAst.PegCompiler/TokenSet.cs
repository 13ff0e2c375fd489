using System.Numerics;

namespace PyAst.PegCompiler;

/// <summary>A set of token kinds, by number.</summary>
internal readonly record struct TokenSet(BigInteger Bits)
{
    /// <summary>The most kinds that a grammar may have, so that a kind fits a byte.</summary>
    public const int Capacity = 256;

    public static TokenSet Empty => default;

    public static TokenSet All { get; } = new((BigInteger.One << Capacity) - 1);

    public IEnumerable<int> Members => Enumerable.Range(0, Capacity).Where(Contains);

    public static TokenSet Of(int kind) => new(BigInteger.One << kind);

    public static TokenSet operator |(TokenSet left, TokenSet right) => new(left.Bits | right.Bits);

    public bool Contains(int kind) => !(Bits >> kind).IsEven;

    public bool Overlaps(TokenSet other) => !(Bits & other.Bits).IsZero;

    public TokenSet Intersect(TokenSet other) => new(Bits & other.Bits);
}
