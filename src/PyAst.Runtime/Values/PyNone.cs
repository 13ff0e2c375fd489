using System.Text;
using PyAst.Values;

namespace PyAst;

/// <summary>Python's <c>None</c>.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PyNone : PyValue
{
    private PyNone()
    {
    }

    /// <summary>The only value of this type.</summary>
    public static PyNone Instance { get; } = new();

    /// <inheritdoc/>
    public override string TypeName => "NoneType";

    internal override void AppendReprCore(StringBuilder output, int maxIntDigits) => output.Append("None");

    private protected override bool EqualsCore(PyValue other) => false;

    private protected override int Hash() => SeededHash.Of(HashDomain.Singleton, 0);
}
