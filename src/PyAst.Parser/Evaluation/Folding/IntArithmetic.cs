using System.Numerics;

namespace PyAst.Evaluation;

/// <summary>Python's operators on ints. Null means that Python would raise, or that the result is too large.</summary>
internal static class IntArithmetic
{
    /// <summary>Far enough inside a double's exponents that no quotient overflows or loses bits.</summary>
    private const int MaxScale = 950;

    public static PyValue? Apply(PyInt leftValue, Operator op, PyInt rightValue, int maxBits)
    {
        (BigInteger left, BigInteger right) = (leftValue.Value, rightValue.Value);
        if (BitLength(left) > maxBits || BitLength(right) > maxBits)
            return null;
        if (op == Operator.Div)
            return Divide(left, right);
        if (op == Operator.Pow && right.Sign < 0)
            return Arithmetic.OnFloats(leftValue, op, rightValue);

        BigInteger? result = op switch
        {
            Operator.Add => left + right,
            Operator.Sub => left - right,
            Operator.Mult => left * right,
            Operator.FloorDiv when !right.IsZero => (left - Modulo(left, right)) / right,
            Operator.Mod when !right.IsZero => Modulo(left, right),
            Operator.Pow when BigInteger.Abs(left) <= 1 => right.IsZero ? 1 : right.IsEven ? left * left : left,
            Operator.Pow when (BitLength(left) - 1) * right <= maxBits => BigInteger.Pow(left, (int)right),
            Operator.LShift when right.Sign >= 0 && right <= maxBits => left << (int)right,
            Operator.RShift when right.Sign >= 0 => left >> (int)BigInteger.Min(right, BitLength(left)),
            Operator.BitAnd => left & right,
            Operator.BitOr => left | right,
            Operator.BitXor => left ^ right,
            _ => null,
        };
        return result is { } number && BitLength(number) <= maxBits ? PyInt.From(number) : null;
    }

    /// <summary>Like <c>int.bit_length</c>.</summary>
    public static long BitLength(BigInteger value)
    {
#if NET
        return BigInteger.Abs(value).GetBitLength();
#else
        byte[] bytes = BigInteger.Abs(value).ToByteArray();
        long bits = 8L * (bytes.Length - 1);
        for (int top = bytes[bytes.Length - 1]; top != 0; top >>= 1)
            bits++;
        return bits;
#endif
    }

    private static BigInteger Modulo(BigInteger left, BigInteger right)
    {
        BigInteger remainder = left % right;
        return remainder.Sign == -right.Sign ? remainder + right : remainder;
    }

    /// <summary>Rounds the exact quotient once. Converting each side first would round three times.</summary>
    private static PyFloat? Divide(BigInteger left, BigInteger right)
    {
        long scale = left.IsZero ? 0 : BitLength(left) - BitLength(right) - 60;
        if (right.IsZero || Math.Abs(scale) > MaxScale)
            return null;
        var quotient = BigInteger.DivRem(
            BigInteger.Abs(left) << (int)Math.Max(-scale, 0),
            BigInteger.Abs(right) << (int)Math.Max(scale, 0),
            out BigInteger remainder);
        double rounded = (long)quotient | (remainder.IsZero ? 0L : 1L);
        double magnitude = rounded * BitConverter.Int64BitsToDouble((scale + 1023) << 52);
        return new PyFloat(left.Sign < 0 == right.Sign < 0 ? magnitude : -magnitude);
    }
}
