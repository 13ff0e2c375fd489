namespace PyAst.Evaluation;

/// <summary>
/// Python's operators where one side is complex. A real operand is not first made complex, which shows in the signs
/// of zeros. Powers depend on the C library, and so are left to Python.
/// </summary>
internal static class ComplexArithmetic
{
    public static PyComplex? Apply(PyValue left, Operator op, PyValue right)
    {
        if (PartsOf(left) is not var (a, b) || PartsOf(right) is not var (c, d))
            return null;
        if (op == Operator.Add)
            return new PyComplex(a + c, (b + d) ?? b ?? d!.Value);
        if (op == Operator.Sub)
            return new PyComplex(a - c, (b - d) ?? b ?? -d!.Value);

        PyComplex? result = op switch
        {
            Operator.Mult when b is null => new PyComplex(c * a, d!.Value * a),
            Operator.Mult when d is null => new PyComplex(a * c, b.Value * c),
            Operator.Mult => new PyComplex((a * c) - (b.Value * d.Value), (a * d.Value) + (b.Value * c)),
            Operator.Div when d is null => new PyComplex(a / c, b!.Value / c),
            Operator.Div => Divide(a, b, c, d.Value),
            _ => null,
        };
        // A division by zero ends here too. Python has rules of its own for recovering infinities.
        return result is not null && Arithmetic.IsFinite(result.Real) && Arithmetic.IsFinite(result.Imaginary)
            ? result
            : null;
    }

    private static (double Real, double? Imaginary)? PartsOf(PyValue value) =>
        value is PyComplex number ? (number.Real, number.Imaginary)
        : Arithmetic.AsFloat(value) is { } real ? (real, null)
        : null;

    /// <summary>(a + bi) / (c + di) by Smith's method, which scales by the divisor's larger part.</summary>
    private static PyComplex Divide(double a, double? b, double c, double d)
    {
        if (Math.Abs(c) >= Math.Abs(d))
        {
            double ratio = d / c, scale = c + (d * ratio);
            return new PyComplex(((a + (b * ratio)) ?? a) / scale, ((b - (a * ratio)) ?? -(a * ratio)) / scale);
        }
        else
        {
            double ratio = c / d, scale = (c * ratio) + d;
            return new PyComplex((((a * ratio) + b) ?? a * ratio) / scale, (((b * ratio) - a) ?? -a) / scale);
        }
    }
}
