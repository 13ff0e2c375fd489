using System.Text;
using PyAst.Values;

namespace PyAst;

/// <summary>Python's <c>...</c>.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PyEllipsis : PyValue
{
    private PyEllipsis()
    {
    }

    /// <summary>The only value of this type.</summary>
    public static PyEllipsis Instance { get; } = new();

    /// <inheritdoc/>
    public override string TypeName => "ellipsis";

    internal override void AppendReprCore(StringBuilder output, int maxIntDigits) => output.Append("Ellipsis");

    private protected override bool EqualsCore(PyValue other) => false;

    private protected override int Hash() => SeededHash.Of(HashDomain.Singleton, 1);
}
