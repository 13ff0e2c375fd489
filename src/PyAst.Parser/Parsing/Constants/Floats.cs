using System.Globalization;
using System.Numerics;
using PyAst.Decoding;

namespace PyAst.Parsing.Constants;

/// <summary>Reads a decimal float to the nearest double, as CPython does; one too large is infinity.</summary>
internal static class Floats
{
    /// <summary>No double, nor any midpoint of two, has more significant digits.</summary>
    private const int DecisiveDigits = 770;

    private const int MantissaBits = 52, LowestExponent = -1074, HighestBiasedExponent = 2046;

    public static double Read(ReadOnlySpan<byte> text) =>
#if NET
        double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
#else
        ReadExactly(text);
#endif

    /// <summary>For runtimes whose <c>double.Parse</c> can be one bit off, as .NET Framework's is.</summary>
    public static double ReadExactly(ReadOnlySpan<byte> text)
    {
        int mark = text.IndexOfAny((byte)'e', (byte)'E');
        long exponent = mark < 0 ? 0 : ReadExponent(text[(mark + 1)..]);
        string digits = Utf8Text.Decode(mark < 0 ? text : text[..mark]);
        if (digits.IndexOf('.') is >= 0 and int point)
        {
            exponent -= digits.Length - point - 1;
            digits = digits.Remove(point, 1);
        }

        string significant = digits.TrimEnd('0');
        exponent += digits.Length - significant.Length;
        significant = significant.TrimStart('0');
        if (significant.Length == 0 || exponent + significant.Length < -324)
            return 0;
        if (exponent + significant.Length > 309)
            return double.PositiveInfinity;
        if (significant.Length > DecisiveDigits)
        {
            exponent += significant.Length - DecisiveDigits - 1;
            significant = significant[..DecisiveDigits] + '1';
        }

        var whole = BigInteger.Parse(significant, NumberStyles.None, CultureInfo.InvariantCulture);
        var scale = BigInteger.Pow(10, (int)Math.Abs(exponent));
        return exponent < 0 ? Divide(whole, scale) : Divide(whole * scale, 1);
    }

    private static long ReadExponent(ReadOnlySpan<byte> text)
    {
        long value = 0;
        foreach (byte digit in text[(text[0] is (byte)'+' or (byte)'-' ? 1 : 0)..])
            value = Math.Min((value * 10) + (digit - '0'), uint.MaxValue);
        return text[0] == '-' ? -value : value;
    }

    private static double Divide(BigInteger numerator, BigInteger denominator)
    {
        // The logarithm may be a little off, so start below the right power of two and step up to it.
        int estimate = (int)Math.Floor(BigInteger.Log(numerator, 2) - BigInteger.Log(denominator, 2));
        for (int power = Math.Max(estimate - MantissaBits - 1, LowestExponent); ; power++)
        {
            BigInteger divisor = power > 0 ? denominator << power : denominator;
            var quotient = BigInteger.DivRem(power < 0 ? numerator << -power : numerator, divisor, out BigInteger rest);
            if (quotient >= 2L << MantissaBits)
                continue;
            if (power - LowestExponent >= HighestBiasedExponent)
                return double.PositiveInfinity;

            int half = (rest * 2).CompareTo(divisor);
            long mantissa = (long)quotient + (half > 0 || (half == 0 && !quotient.IsEven) ? 1 : 0);
            // The hidden bit carries into the exponent, which also covers subnormals and rounding up to infinity.
            return BitConverter.Int64BitsToDouble(((long)(power - LowestExponent) << MantissaBits) + mantissa);
        }
    }
}
