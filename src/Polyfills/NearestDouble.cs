using System.Globalization;
using System.Numerics;

namespace PyAst;

/// <summary>Reads decimal floats exactly. On Mono and .NET Framework, <c>double.Parse</c> can be one bit off.</summary>
internal static class NearestDouble
{
    /// <summary>No double, nor any midpoint of two, has more significant digits.</summary>
    private const int DecisiveDigits = 770;

    private const int MantissaBits = 52, LowestExponent = -1074, HighestBiasedExponent = 2046;

    /// <summary>The double nearest to a well-formed number with no sign; one too large is infinity.</summary>
    public static double Parse(ReadOnlySpan<char> text)
    {
        int mark = text.IndexOfAny('e', 'E');
        long exponent = mark < 0 ? 0 : ReadExponent(text[(mark + 1)..]);
        string digits = (mark < 0 ? text : text[..mark]).ToString();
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

    private static long ReadExponent(ReadOnlySpan<char> text)
    {
        long value = 0;
        foreach (char digit in text[(text[0] is '+' or '-' ? 1 : 0)..])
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
