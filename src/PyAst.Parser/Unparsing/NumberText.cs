namespace PyAst.Unparsing;

/// <summary>Source text for floats and complex numbers: their <c>repr</c>, wherever that evaluates to them.</summary>
internal static class NumberText
{
    private const string Infinity = "1e309";

    /// <summary>Whether the value's text starts with a minus sign, and so is not an atom.</summary>
    public static bool IsSigned(PyValue value) => value switch
    {
        PyStr => false,
        PyInt whole => whole.Sign < 0,
        PyFloat number => HasMinusSign(number.Value),
        PyComplex number => number.Real == 0 && HasMinusSign(number.Real),
        _ => false,
    };

    public static bool HasMinusSign(double value) => BitConverter.DoubleToInt64Bits(value) < 0 && !double.IsNaN(value);

    public static string Of(PyFloat number) => Spell(number);

    public static string Of(PyComplex number)
    {
        // Python computes -0 + 2j and -2j with other signs of zero than their repr shows.
        if (IsSigned(number))
            return "-" + Of(new PyComplex(0, -number.Imaginary));
        if (double.IsNaN(number.Imaginary))
            return $"({Of(new PyFloat(number.Real))}+({Infinity}j-{Infinity}j))";
        return number.Real == 0 && HasMinusSign(number.Imaginary) ? $"(0{Spell(number)})" : Spell(number);
    }

    /// <summary>The <c>repr</c>, with an overflowing literal for infinity, and the difference of two for NaN.</summary>
    public static string Spell(PyValue number) =>
        number.ToString().Replace("inf", Infinity).Replace("nan", $"({Infinity}-{Infinity})");
}
