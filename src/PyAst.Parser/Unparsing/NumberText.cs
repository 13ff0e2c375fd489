using PyAst.Syntax;

namespace PyAst.Unparsing;

/// <summary>Source text for floats and complex numbers: their <c>repr</c>, wherever that evaluates to them.</summary>
internal static class NumberText
{
    private const string Infinity = "1e309";

    public static string Of(PyFloat number) => Spell(number);

    public static string Of(PyComplex number)
    {
        // Python computes -0 + 2j and -2j with other signs of zero than their repr shows.
        if (Signs.StartsWithMinus(number))
            return "-" + Of(new PyComplex(0, -number.Imaginary));
        if (double.IsNaN(number.Imaginary))
            return $"({Of(new PyFloat(number.Real))}+({Infinity}j-{Infinity}j))";
        return number.Real == 0 && Signs.IsNegative(number.Imaginary) ? $"(0{Spell(number)})" : Spell(number);
    }

    /// <summary>The <c>repr</c>, with an overflowing literal for infinity, and the difference of two for NaN.</summary>
    public static string Spell(PyValue number) =>
        number.ToString().Replace("inf", Infinity).Replace("nan", $"({Infinity}-{Infinity})");
}
