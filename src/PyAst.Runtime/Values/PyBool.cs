using System.Text;
using PyAst.Values;

namespace PyAst;

/// <summary>Python's <c>True</c> or <c>False</c>.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PyBool : PyValue
{
    private PyBool(bool value) => Value = value;

    /// <summary>Python's <c>True</c>.</summary>
    public static PyBool True { get; } = new(true);

    /// <summary>Python's <c>False</c>.</summary>
    public static PyBool False { get; } = new(false);

    /// <summary>Whether this is <see cref="True"/>.</summary>
    public bool Value { get; }

    /// <inheritdoc/>
    public override string TypeName => "bool";

    /// <summary>Returns <see cref="True"/> or <see cref="False"/>.</summary>
    public static PyBool From(bool value) => value ? True : False;

    internal PyInt ToInt() => PyInt.From(Value ? 1 : 0);

    internal override void AppendReprCore(StringBuilder output, int maxIntDigits) =>
        output.Append(Value ? "True" : "False");

    private protected override bool EqualsCore(PyValue other) => NumberEquality.AreEqual(this, other);

    private protected override bool StrictlyEqualsCore(PyValue other) => false;

    private protected override int Hash() => NumberEquality.Hash(Value ? 1 : 0);
}
