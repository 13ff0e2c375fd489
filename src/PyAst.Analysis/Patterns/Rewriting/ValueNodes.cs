using System.Numerics;

namespace PyAst.Analysis.Patterns;

/// <summary>Makes the nodes that Python would read a value as: -1 is an operator with its operand.</summary>
internal static class ValueNodes
{
    /// <exception cref="AstLimitException">The value is nested too deeply.</exception>
    public static Expr Of(PyValue value) =>
        StackGuard.HasRoom ? Make(value) : StackGuard.RunOnNewStack(() => Make(value));

    private static Expr Make(PyValue value) => value switch
    {
        PyInt { Value.Sign: < 0 } number => Minus(new Expr.Constant(BigInteger.Negate(number.Value))),
        PyFloat number => Signed(number.Value, size => new PyFloat(size)),
        PyComplex number => Of(number),
        PyTuple items => new Expr.Tuple([.. items.Select(Of)], ExprContext.Load),
        PyList items => new Expr.List([.. items.Select(Of)], ExprContext.Load),
        PySet { Count: > 0 } items => new Expr.Set([.. items.Select(Of)]),
        PySet => Call("set"),
        PyDict entries => new Expr.Dict([.. entries.Keys.Select(Of)], [.. entries.Values.Select(Of)]),
        _ => new Expr.Constant(value),
    };

    private static Expr Of(PyComplex number)
    {
        static Expr Imaginary(double part) => Signed(part, size => new PyComplex(0, size));

        return number.Real == 0 && !IsNegative(number.Real) && !IsNegative(number.Imaginary)
            ? Imaginary(number.Imaginary)
            : new Expr.BinOp(
                Of(new PyFloat(number.Real)),
                IsNegative(number.Imaginary) ? Operator.Sub : Operator.Add,
                Imaginary(Math.Abs(number.Imaginary)));
    }

    /// <summary>No literal is a NaN, but infinity less infinity is.</summary>
    private static Expr Signed(double number, Func<double, PyValue> make) =>
        double.IsNaN(number)
            ? new Expr.BinOp(Signed(double.PositiveInfinity, make), Operator.Sub, Signed(double.PositiveInfinity, make))
        : IsNegative(number) ? Minus(new Expr.Constant(make(-number)))
        : new Expr.Constant(make(number));

    private static bool IsNegative(double number) =>
        !double.IsNaN(number) && BitConverter.DoubleToInt64Bits(number) < 0;

    private static Expr.UnaryOp Minus(Expr operand) => new(Unaryop.USub, operand);

    private static Expr.Call Call(string name, params Expr[] arguments) =>
        new(new Expr.Name(name, ExprContext.Load), arguments, []);
}
