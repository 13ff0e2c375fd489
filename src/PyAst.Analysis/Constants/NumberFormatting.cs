using System.Globalization;
using System.Numerics;
using System.Text;

namespace PyAst.Analysis.Constants;

/// <summary>The digits of an int or a float in a format, without padding.</summary>
internal static class NumberFormatting
{
    private const int MostPrecision = 400, MostBytes = 512;

    /// <summary>The sign with any prefix, and the rest. Null is what would raise, or is not computed.</summary>
    public static (string Sign, string Digits)? Write(PyValue value, FormatSpec spec)
    {
        // Zeros that pad a grouped number are grouped too, which is not worked out.
        if (spec.Precision > MostPrecision || (spec.Group is not null && (spec.PadsWithZeros || spec.Fill == '0')))
            return null;
        return value switch
        {
            PyInt whole when spec.Type is null or 'd' or 'b' or 'o' or 'x' or 'X' => WriteInt(whole.Value, spec),
            PyInt whole when whole.TryGetDouble(out double near) => WriteFloat(near, spec),
            PyFloat number => WriteFloat(number.Value, spec),
            _ => null,
        };
    }

    private static string SignOf(bool isNegative, FormatSpec spec) =>
        isNegative ? "-" : spec.Sign is '+' or ' ' ? $"{spec.Sign}" : "";

    private static (string, string)? WriteInt(BigInteger value, FormatSpec spec)
    {
        int radix = spec.Type switch { 'b' => 2, 'o' => 8, 'x' or 'X' => 16, _ => 10 };
        if (spec.Precision is not null || (spec.Group == ',' && radix != 10) || value.ToByteArray().Length > MostBytes)
            return null;
        string alphabet = spec.Type == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
        Stack<char> digits = new();
        for (var rest = BigInteger.Abs(value); !rest.IsZero || digits.Count == 0; rest /= radix)
            digits.Push(alphabet[(int)(rest % radix)]);
        string prefix = spec.IsAlternate && radix != 10 ? $"0{spec.Type}" : "";
        return (SignOf(value.Sign < 0, spec) + prefix, Grouped(new string([.. digits]), spec, radix == 10 ? 3 : 4));
    }

    private static (string, string)? WriteFloat(double value, FormatSpec spec)
    {
        double size = Math.Abs(spec.Type == '%' ? value * 100 : value);
        int precision = spec.Precision ?? 6;
        string? text = spec.IsAlternate || double.IsNaN(size) || double.IsInfinity(size) ? null : spec.Type switch
        {
            null when spec.Precision is null => new PyFloat(size).ToString(),
            'f' or 'F' => Fixed(size, precision),
            '%' => Fixed(size, precision) + "%",
            'e' or 'E' => Scientific(size, precision) is var (digits, power) ? digits + Exponent(power) : null,
            'g' or 'G' => General(size, Math.Max(precision, 1)),
            _ => null,
        };
        if (text is null)
            return null;
        int whole = text.TakeWhile(char.IsDigit).Count();
        text = Grouped(text[..whole], spec, 3) + text[whole..];
        bool isNegative = BitConverter.DoubleToInt64Bits(value) < 0;
        return (SignOf(isNegative, spec), spec.Type is 'E' or 'G' ? text.ToUpperInvariant() : text);
    }

    private static string Grouped(string digits, FormatSpec spec, int size)
    {
        var text = new StringBuilder(digits);
        for (int at = digits.Length - size; at > 0 && spec.Group is { } separator; at -= size)
            text.Insert(at, separator);
        return text.ToString();
    }

    private static string Fixed(double value, int decimals) => WithPoint(Scaled(value, decimals), decimals);

    private static (string Digits, int Power) Scientific(double value, int decimals)
    {
        // The logarithm may be one out, and rounding may carry.
        int power = value == 0 ? 0 : (int)Math.Floor(Math.Log10(value)) - 1;
        while (Scaled(value, decimals - power).Length > decimals + 1)
            power++;
        return (WithPoint(Scaled(value, decimals - power), decimals), power);
    }

    private static string General(double value, int significant)
    {
        (string digits, int power) = Scientific(value, significant - 1);
        bool isPlain = power >= -4 && power < significant;
        digits = isPlain ? Fixed(value, significant - 1 - power) : digits;
        return (digits.Contains('.') ? digits.TrimEnd('0').TrimEnd('.') : digits) + (isPlain ? "" : Exponent(power));
    }

    private static string Exponent(int power) => "e" + power.ToString("+00;-00", CultureInfo.InvariantCulture);

    private static string WithPoint(string digits, int decimals) =>
        decimals == 0 ? digits : digits.PadLeft(decimals + 1, '0').Insert(Math.Max(digits.Length - decimals, 1), ".");

    /// <summary>A value times a power of ten, rounded to even. .NET's own formats round halves up.</summary>
    private static string Scaled(double value, int power)
    {
        long bits = BitConverter.DoubleToInt64Bits(value), fraction = bits & ((1L << 52) - 1);
        int field = (int)(bits >> 52), twos = Math.Max(field, 1) - 1075;
        BigInteger top = field == 0 ? fraction : fraction | (1L << 52);
        top = (top << Math.Max(twos, 0)) * BigInteger.Pow(10, Math.Max(power, 0));
        BigInteger bottom = BigInteger.Pow(10, Math.Max(-power, 0)) << Math.Max(-twos, 0);
        var whole = BigInteger.DivRem(top, bottom, out BigInteger rest);
        int half = (rest * 2).CompareTo(bottom);
        return (half > 0 || (half == 0 && !whole.IsEven) ? whole + 1 : whole).ToString(CultureInfo.InvariantCulture);
    }
}
