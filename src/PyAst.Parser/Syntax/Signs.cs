namespace PyAst.Syntax;

/// <summary>The signs of numbers, zeros included.</summary>
internal static class Signs
{
    /// <summary>Whether the value's text starts with a minus sign, and so is not an atom.</summary>
    public static bool StartsWithMinus(PyValue value) => value switch
    {
        PyStr => false,
        PyInt whole => whole.Sign < 0,
        PyFloat number => IsNegative(number.Value),
        PyComplex number => number.Real == 0 && IsNegative(number.Real),
        _ => false,
    };

    public static bool IsNegative(double value) => BitConverter.DoubleToInt64Bits(value) < 0 && !double.IsNaN(value);
}
