using System.Numerics;

namespace PyAst.Values;

/// <summary>
/// The shortest decimal that reads back as a given double, by Raffaello Giulietti's Schubfach method.
/// .NET Framework's own "R" format is neither shortest nor always exact.
/// </summary>
internal static class ShortestDecimal
{
    private const int FractionBits = 52;
    private const int ExponentBias = 1075;
    private const int LowestPower = -292;
    private const int HighestPower = 324;

    /// <summary>The leading 128 bits of each power of ten, rounded up.</summary>
    private static readonly (ulong High, ulong Low)[] PowersOfTen = ComputePowersOfTen();

    /// <summary>Splits a positive, finite number into digits with no trailing zero, and a power of ten.</summary>
    public static (ulong Digits, int Exponent) Of(double value)
    {
        (ulong digits, int exponent) = Search(BitConverter.DoubleToInt64Bits(value));
        for (; digits % 10 == 0; digits /= 10)
            exponent++;
        return (digits, exponent);
    }

    private static (ulong Digits, int Exponent) Search(long bits)
    {
        int biased = (int)(bits >> FractionBits);
        ulong fraction = (ulong)bits & ((1UL << FractionBits) - 1);
        ulong mantissa = biased == 0 ? fraction : fraction | (1UL << FractionBits);
        int binaryExponent = Math.Max(biased, 1) - ExponentBias;

        // At a power of two, the double below is half as far away as the one above.
        bool lopsided = fraction == 0 && biased > 1;
        // The constants are log10(2), log10(4/3) and log2(10) in fixed point.
        int exponent = ((binaryExponent * 1262611) - (lopsided ? 524031 : 0)) >> 22;
        int shift = binaryExponent + ((-exponent * 1741647) >> 19) + 1;
        (ulong High, ulong Low) power = PowersOfTen[-exponent - LowestPower];

        // These count quarters of the last digit. A tie reads back as the even mantissa, so an odd one excludes it.
        ulong odd = mantissa & 1;
        ulong lowest = Scale(power, ((4 * mantissa) - (lopsided ? 1UL : 2UL)) << shift) + odd;
        ulong exact = Scale(power, (4 * mantissa) << shift);
        ulong highest = Scale(power, ((4 * mantissa) + 2) << shift) - odd;

        ulong digits = exact / 4;
        ulong fewer = digits / 10;
        bool belowFits = lowest <= 40 * fewer;
        bool aboveFits = 40 * (fewer + 1) <= highest;
        if (fewer > 0 && belowFits != aboveFits)
            return (aboveFits ? fewer + 1 : fewer, exponent + 1);

        belowFits = lowest <= 4 * digits;
        aboveFits = 4 * (digits + 1) <= highest;
        ulong middle = (4 * digits) + 2;
        bool roundUp = belowFits != aboveFits ? aboveFits : exact > middle || (exact == middle && digits % 2 == 1);
        return (roundUp ? digits + 1 : digits, exponent);
    }

    /// <summary>The top 64 bits of the product, made odd if the product is inexact.</summary>
    private static ulong Scale((ulong High, ulong Low) power, ulong factor)
    {
        ulong middle = (power.High * factor) + MultiplyHigh(power.Low, factor);
        ulong top = MultiplyHigh(power.High, factor) + (middle < power.High * factor ? 1UL : 0UL);
        return middle > 1 ? top | 1 : top;
    }

    private static ulong MultiplyHigh(ulong left, ulong right)
    {
        ulong leftLow = (uint)left, leftHigh = left >> 32, rightLow = (uint)right, rightHigh = right >> 32;
        ulong first = (leftHigh * rightLow) + ((leftLow * rightLow) >> 32);
        ulong second = (leftLow * rightHigh) + (uint)first;
        return (leftHigh * rightHigh) + (first >> 32) + (second >> 32);
    }

    private static (ulong High, ulong Low)[] ComputePowersOfTen()
    {
        var powers = new (ulong, ulong)[HighestPower - LowestPower + 1];
        for (int power = LowestPower; power <= HighestPower; power++)
        {
            int shift = 127 - ((power * 1741647) >> 19);
            BigInteger numerator = BigInteger.Pow(10, Math.Max(power, 0)) << Math.Max(shift, 0);
            BigInteger denominator = BigInteger.Pow(10, Math.Max(-power, 0)) << Math.Max(-shift, 0);
            BigInteger scaled = (numerator + denominator - 1) / denominator;
            powers[power - LowestPower] = ((ulong)(scaled >> 64), (ulong)(scaled & ulong.MaxValue));
        }
        return powers;
    }
}
