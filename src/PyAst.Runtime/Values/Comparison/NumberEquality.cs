using System.Numerics;
using System.Runtime.CompilerServices;

namespace PyAst.Values;

/// <summary>Python's equality across bool, int, float and complex, which is exact, and a hash to match.</summary>
internal static class NumberEquality
{
    private const double TwoTo63 = 9223372036854775808.0;

    public static bool AreEqual(PyValue left, PyValue right) => left switch
    {
        PyInt whole => Equals(whole, right),
        PyBool flag => Equals(flag.ToInt(), right),
        PyFloat real => Equals(real.Value, right),
        PyComplex number when right is PyComplex other =>
            number.Real == other.Real && number.Imaginary == other.Imaginary,
        PyComplex number => number.Imaginary == 0 && Equals(number.Real, right),
        _ => false,
    };

    public static bool HaveSameRepr(double left, double right) =>
        BitConverter.DoubleToInt64Bits(left) == BitConverter.DoubleToInt64Bits(right)
        || (double.IsNaN(left) && double.IsNaN(right));

    public static int Hash(long value) => SeededHash.Of(HashDomain.SmallInt, value);

    public static int Hash(BigInteger beyondInt64) => SeededHash.Of(HashDomain.BigInt, beyondInt64.ToByteArray());

    public static int Hash(PyValue owner, double real, double imaginary)
    {
        // No NaN equals another, so a shared hash would make a set of them quadratic.
        if (double.IsNaN(real) || double.IsNaN(imaginary))
            return Hash(RuntimeHelpers.GetHashCode(owner));
        if (imaginary != 0)
        {
            var hash = new SeededHash(HashDomain.Complex);
            hash.Add(real == 0 ? 0 : (ulong)BitConverter.DoubleToInt64Bits(real));
            hash.Add((ulong)BitConverter.DoubleToInt64Bits(imaginary));
            return hash.Finish();
        }
        if (!IsWhole(real))
            return SeededHash.Of(HashDomain.Fraction, BitConverter.DoubleToInt64Bits(real));
        return FitsInt64(real) ? Hash((long)real) : Hash(new BigInteger(real));
    }

    private static bool IsWhole(double value) => value == Math.Floor(value) && !double.IsInfinity(value);

    private static bool FitsInt64(double value) => value is >= -TwoTo63 and < TwoTo63;

    private static bool Equals(PyInt left, PyValue right) => right switch
    {
        PyInt whole => left.HasSameValue(whole),
        PyBool flag => left.HasSameValue(flag.ToInt()),
        PyFloat real => Equals(real.Value, left),
        PyComplex number => number.Imaginary == 0 && Equals(number.Real, left),
        _ => false,
    };

    private static bool Equals(double left, PyValue right) => right switch
    {
        PyFloat real => left == real.Value,
        PyComplex number => number.Imaginary == 0 && left == number.Real,
        PyBool flag => left == (flag.Value ? 1 : 0),
        PyInt when !IsWhole(left) => false,
        PyInt whole when whole.TryGetInt64(out long small) => FitsInt64(left) && (long)left == small,
        PyInt whole => new BigInteger(left) == whole.Value,
        _ => false,
    };
}
