using System.Numerics;
using System.Text;
using PyAst.Values;

namespace PyAst;

/// <summary>A Python <c>int</c>, of any size.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public class PyInt : PyValue
{
    /// <summary>The most decimal digits that Python reads or writes for one int, unless told otherwise.</summary>
    public const int DefaultMaxDigits = 4300;

    private const int LowestShared = -8;
    private const int SharedCount = 1024 - LowestShared + 1;
    private static readonly PyInt[] Shared = CreateShared();

    private readonly long _small;

    private PyInt(long small) => _small = small;

    /// <summary>The number. <see cref="TryGetInt64"/> is cheaper where 64 bits will do.</summary>
    public BigInteger Value => this is Big big ? big.Number : _small;

    /// <summary>-1, 0 or 1, as the number is negative, zero or positive.</summary>
    public int Sign => this is Big big ? big.Number.Sign : Math.Sign(_small);

    /// <inheritdoc/>
    public override string TypeName => "int";

    /// <summary>Returns the int with a value. Small ones are shared.</summary>
    public static PyInt From(long value) =>
        (ulong)(value - LowestShared) < SharedCount ? Shared[value - LowestShared] : new PyInt(value);

    /// <inheritdoc cref="From(long)"/>
    public static PyInt From(BigInteger value) =>
        value >= long.MinValue && value <= long.MaxValue ? From((long)value) : new Big(value);

    /// <summary>Gets the number, and returns whether it fits in 64 bits.</summary>
    public bool TryGetInt64(out long value)
    {
        value = _small;
        return this is not Big;
    }

    /// <summary>Gets the nearest float, as Python's <c>float()</c> does, and returns whether it is finite.</summary>
    public bool TryGetDouble(out double value)
    {
        value = this is Big big ? big.Number.Sign * Round(BigInteger.Abs(big.Number)) : _small;
        return !double.IsInfinity(value);
    }

    internal bool HasSameValue(PyInt other) =>
        this is Big big ? other is Big same && big.Number == same.Number : _small == other._small && other is not Big;

    internal override void AppendReprCore(StringBuilder output, int maxIntDigits) =>
        NumberRepr.AppendInt(output, _small);

    private protected override bool EqualsCore(PyValue other) => NumberEquality.AreEqual(this, other);

    private protected override bool StrictlyEqualsCore(PyValue other) => other is PyInt whole && HasSameValue(whole);

    private protected override int Hash() => NumberEquality.Hash(_small);

    private static PyInt[] CreateShared()
    {
        var shared = new PyInt[SharedCount];
        for (int index = 0; index < shared.Length; index++)
            shared[index] = new PyInt(index + LowestShared);
        return shared;
    }

    // BigInteger's own conversion truncates. This keeps about 60 bits, the last set if any that is dropped was.
    private static double Round(BigInteger magnitude)
    {
        int dropped = (int)BigInteger.Log(magnitude, 2) - 60;
        if (dropped > 1000)
            return double.PositiveInfinity;
        BigInteger kept = magnitude >> dropped;
        double rounded = (long)kept | (kept << dropped == magnitude ? 0L : 1L);
        return rounded * BitConverter.Int64BitsToDouble((dropped + 1023L) << 52);
    }

#if NET
    [System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
    private sealed class Big(BigInteger number) : PyInt(0)
    {
        public BigInteger Number { get; } = number;

        internal override void AppendReprCore(StringBuilder output, int maxIntDigits) =>
            NumberRepr.AppendInt(output, Number, maxIntDigits);

        private protected override int Hash() => NumberEquality.Hash(Number);
    }
}
