using System.Text;
using PyAst.Values;

namespace PyAst;

/// <summary>A Python <c>float</c>.</summary>
/// <param name="value">The number.</param>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PyFloat(double value) : PyValue
{
    /// <summary>The number.</summary>
    public double Value { get; } = value;

    /// <inheritdoc/>
    public override string TypeName => "float";

    internal override void AppendReprCore(StringBuilder output, int maxIntDigits) =>
        NumberRepr.AppendFloat(output, Value);

    private protected override bool EqualsCore(PyValue other) => NumberEquality.AreEqual(this, other);

    private protected override bool StrictlyEqualsCore(PyValue other) =>
        other is PyFloat number && NumberEquality.HaveSameRepr(Value, number.Value);

    private protected override int Hash() => NumberEquality.Hash(this, Value, 0);
}
