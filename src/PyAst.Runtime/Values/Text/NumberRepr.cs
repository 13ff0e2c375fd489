using System.Globalization;
using System.Numerics;
using System.Text;

namespace PyAst.Values;

/// <summary>Writes numbers as Python's <c>repr</c> does, in any culture.</summary>
internal static class NumberRepr
{
    private const int MaxInt64Digits = 20;

    public static void AppendInt(StringBuilder output, long value)
    {
        if (value < 0)
            output.Append('-');
        Append(output, Format(value < 0 ? 0 - (ulong)value : (ulong)value, stackalloc char[MaxInt64Digits]));
    }

    public static void AppendInt(StringBuilder output, BigInteger value, int maxDigits)
    {
        // Conversion takes quadratic time, so a number far past the limit is refused by its logarithm.
        BigInteger magnitude = BigInteger.Abs(value);
        bool limited = maxDigits > 0;
        string? digits = limited && BigInteger.Log10(magnitude) > maxDigits + 1.0
            ? null
            : magnitude.ToString(CultureInfo.InvariantCulture);
        if (digits is null || (limited && digits.Length > maxDigits))
            throw new AstLimitException($"Exceeds the limit ({maxDigits} digits) for integer string conversion");
        output.Append(value.Sign < 0 ? "-" : "").Append(digits);
    }

    public static void AppendFloat(StringBuilder output, double value) => AppendFloat(output, value, ".0");

    public static void AppendComplex(StringBuilder output, double real, double imaginary)
    {
        bool showReal = real != 0 || HasMinusSign(real);
        if (showReal)
        {
            AppendFloat(output.Append('('), real, "");
            if (!HasMinusSign(imaginary))
                output.Append('+');
        }
        AppendFloat(output, imaginary, "");
        output.Append(showReal ? "j)" : "j");
    }

    private static bool HasMinusSign(double value) => BitConverter.DoubleToInt64Bits(value) < 0 && !double.IsNaN(value);

    private static void AppendFloat(StringBuilder output, double value, string wholeSuffix)
    {
        if (HasMinusSign(value))
            output.Append('-');
        if (double.IsNaN(value) || double.IsInfinity(value))
        {
            output.Append(double.IsNaN(value) ? "nan" : "inf");
            return;
        }

        value = Math.Abs(value);
        (ulong number, int exponent) = value < 1e15 && value == Math.Floor(value)
            ? ((ulong)value, 0)
            : ShortestDecimal.Of(value);
        ReadOnlySpan<char> digits = Format(number, stackalloc char[MaxInt64Digits]);
        int point = digits.Length + exponent;
        if (point is > 16 or < -3)
        {
            output.Append(digits[0]).Append(digits.Length > 1 ? "." : "");
            Append(output, digits.Slice(1)).Append(point > 0 ? "e+" : "e-");
            AppendInt(output.Append(Math.Abs(point - 1) < 10 ? "0" : ""), Math.Abs(point - 1));
        }
        else if (point <= 0)
        {
            Append(output.Append("0.").Append('0', -point), digits);
        }
        else if (exponent >= 0)
        {
            Append(output, digits).Append('0', exponent).Append(wholeSuffix);
        }
        else
        {
            Append(Append(output, digits.Slice(0, point)).Append('.'), digits.Slice(point));
        }
    }

    private static ReadOnlySpan<char> Format(ulong number, Span<char> buffer)
    {
        int start = buffer.Length;
        do
        {
            buffer[--start] = (char)('0' + (number % 10));
            number /= 10;
        }
        while (number != 0);
        return buffer.Slice(start);
    }

    private static StringBuilder Append(StringBuilder output, ReadOnlySpan<char> digits)
    {
        foreach (char digit in digits)
            output.Append(digit);
        return output;
    }
}
