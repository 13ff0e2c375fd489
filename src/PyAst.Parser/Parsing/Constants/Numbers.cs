using System.Globalization;
using System.Numerics;
using PyAst.Decoding;
using PyAst.Tokenizing;

namespace PyAst.Parsing.Constants;

/// <summary>The values of number literals that the tokenizer has checked.</summary>
internal static class Numbers
{
    /// <summary>Reads decimal digits that fit a <see cref="long"/>.</summary>
    public static long ReadPlain(ReadOnlySpan<byte> digits)
    {
        long value = 0;
        foreach (byte digit in digits)
            value = (value * 10) + (digit - '0');
        return value;
    }

    public static ReadOnlySpan<byte> WithoutUnderscores(ReadOnlySpan<byte> text)
    {
        var kept = new byte[text.Length];
        int length = 0;
        foreach (byte b in text)
        {
            if (b != '_')
                kept[length++] = b;
        }

        return kept.AsSpan(0, length);
    }

    /// <summary>Whether a literal is only digits, and does not start with a zero.</summary>
    public static bool IsDecimalInteger(ReadOnlySpan<byte> text) => text[0] != '0' && AreAll(text, '9');

    /// <summary>Reads any literal without underscores.</summary>
    public static PyValue Read(ReadOnlySpan<byte> text)
    {
        int bitsPerDigit = text is [(byte)'0', byte letter, ..]
            ? (letter | 0x20) switch { 'x' => 4, 'o' => 3, 'b' => 1, _ => 0 }
            : 0;
        if (bitsPerDigit > 0)
            return ReadBits(text[2..], bitsPerDigit);
        if ((text[^1] | 0x20) == 'j')
            return new PyComplex(0, Floats.Read(text[..^1]));
        if (IsDecimalInteger(text))
            return PyInt.From(BigInteger.Parse(Utf8Text.Decode(text), NumberStyles.None, CultureInfo.InvariantCulture));
        // The 09 of `09else` gets past the tokenizer, and CPython makes it a float.
        return AreAll(text, '0') ? PyInt.From(0) : new PyFloat(Floats.Read(text));
    }

    private static bool AreAll(ReadOnlySpan<byte> text, char highestDigit)
    {
        foreach (byte b in text)
        {
            if (b < '0' || b > highestDigit)
                return false;
        }

        return true;
    }

    private static PyInt ReadBits(ReadOnlySpan<byte> digits, int bitsPerDigit)
    {
        if ((long)digits.Length * bitsPerDigit < 64)
        {
            long value = 0;
            foreach (byte digit in digits)
                value = (value << bitsPerDigit) | (long)Digits.Value(digit);
            return PyInt.From(value);
        }

        // Little-endian, with a zero on top for the sign. Packing bits keeps the time linear.
        var bytes = new byte[((long)digits.Length * bitsPerDigit / 8) + 2];
        long bit = 0;
        for (int index = digits.Length - 1; index >= 0; index--, bit += bitsPerDigit)
        {
            int shifted = Digits.Value(digits[index]) << (int)(bit & 7);
            bytes[bit >> 3] |= (byte)shifted;
            bytes[(bit >> 3) + 1] |= (byte)(shifted >> 8);
        }

        return PyInt.From(new BigInteger(bytes));
    }
}
