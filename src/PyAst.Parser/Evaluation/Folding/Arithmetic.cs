using PyAst.Syntax;

namespace PyAst.Evaluation;

/// <summary>Python's operators on numbers. Null means that Python would raise, or that we leave it to Python.</summary>
internal static class Arithmetic
{
    public static PyValue? Apply(Unaryop op, PyValue operand) => (op, operand) switch
    {
        (Unaryop.Not, _) => PyBool.From(IsFalse(operand)),
        // Python warns of ~True, and means to refuse it.
        (Unaryop.UAdd or Unaryop.USub, PyBool) => Apply(op, AsInt(operand)!),
        (Unaryop.UAdd, PyInt or PyFloat or PyComplex) => operand,
        (Unaryop.USub, PyInt whole) => PyInt.From(-whole.Value),
        (Unaryop.USub, PyFloat number) => new PyFloat(-number.Value),
        (Unaryop.USub, PyComplex number) => new PyComplex(-number.Real, -number.Imaginary),
        (Unaryop.Invert, PyInt whole) => PyInt.From(~whole.Value),
        _ => null,
    };

    public static PyValue? Apply(PyValue left, Operator op, PyValue right, int maxIntBits)
    {
        if (left is PyComplex || right is PyComplex)
            return ComplexArithmetic.Apply(left, op, right);
        if (AsInt(left) is not { } first || AsInt(right) is not { } second)
            return OnFloats(left, op, right);
        PyValue? result = IntArithmetic.Apply(first, op, second, maxIntBits);
        bool logical = left is PyBool && right is PyBool && op is Operator.BitAnd or Operator.BitOr or Operator.BitXor;
        return logical && result is PyInt bit ? PyBool.From(bit.Sign != 0) : result;
    }

    public static PyInt? AsInt(PyValue value) => value is PyBool flag ? PyInt.From(flag.Value ? 1 : 0) : value as PyInt;

    public static double? AsFloat(PyValue value) =>
        AsInt(value) is { } whole && whole.TryGetDouble(out double number) ? number : (value as PyFloat)?.Value;

    public static bool IsFinite(double value) => !double.IsInfinity(value) && !double.IsNaN(value);

    public static PyFloat? OnFloats(PyValue leftValue, Operator op, PyValue rightValue)
    {
        if (AsFloat(leftValue) is not { } left || AsFloat(rightValue) is not { } right)
            return null;
        bool finite = IsFinite(left) && IsFinite(right);
        double? result = op switch
        {
            Operator.Add => left + right,
            Operator.Sub => left - right,
            Operator.Mult => left * right,
            Operator.Div when right != 0 => left / right,
            Operator.FloorDiv when finite && right != 0 => FloorDivide(left, right),
            Operator.Mod when finite && right != 0 => Modulo(left, right),
            // What is not finite here is an error in Python, or a complex number.
            Operator.Pow when finite && Math.Pow(left, right) is var power && IsFinite(power) => power,
            _ => null,
        };
        return result is { } number ? new PyFloat(number) : null;
    }

    private static bool IsFalse(PyValue value) => value switch
    {
        PyStr text => text.Value.Length == 0,
        PyBytes bytes => bytes.Length == 0,
        PyCollection items => items.Count == 0,
        PyDict dict => dict.Count == 0,
        _ => value is PyNone || value == 0,
    };

    private static double ZeroWithSignOf(double value) => Signs.IsNegative(value) ? -0.0 : 0.0;

    private static double Modulo(double left, double right)
    {
        double remainder = left % right;
        return remainder == 0 ? ZeroWithSignOf(right) : remainder < 0 == right < 0 ? remainder : remainder + right;
    }

    private static double FloorDivide(double left, double right)
    {
        double remainder = left % right;
        double nearlyWhole = ((left - remainder) / right) - (remainder != 0 && remainder < 0 != right < 0 ? 1 : 0);
        double floor = Math.Floor(nearlyWhole);
        return nearlyWhole == 0 ? ZeroWithSignOf(left / right) : nearlyWhole - floor > 0.5 ? floor + 1 : floor;
    }
}
