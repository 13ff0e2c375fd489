using System.Numerics;
using System.Text;
using PyAst.Values;

namespace PyAst;

/// <summary>A Python <c>complex</c>. The literal <c>2j</c> has a real part of 0.</summary>
/// <param name="real">The real part.</param>
/// <param name="imaginary">The imaginary part.</param>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PyComplex(double real, double imaginary) : PyValue
{
    /// <summary>The real part.</summary>
    public double Real { get; } = real;

    /// <summary>The imaginary part.</summary>
    public double Imaginary { get; } = imaginary;

    /// <summary>The number, as .NET's own type.</summary>
    public Complex Value => new(Real, Imaginary);

    /// <inheritdoc/>
    public override string TypeName => "complex";

    internal override void AppendReprCore(StringBuilder output, int maxIntDigits) =>
        NumberRepr.AppendComplex(output, Real, Imaginary);

    private protected override bool EqualsCore(PyValue other) => NumberEquality.AreEqual(this, other);

    private protected override bool StrictlyEqualsCore(PyValue other) =>
        other is PyComplex number
        && NumberEquality.HaveSameRepr(Real, number.Real)
        && NumberEquality.HaveSameRepr(Imaginary, number.Imaginary);

    private protected override int Hash() => NumberEquality.Hash(this, Real, Imaginary);
}
