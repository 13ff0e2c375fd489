using System.Text;
using PyAst.Values;

namespace PyAst;

/// <summary>A Python <c>bytes</c>.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PyBytes : PyValue
{
    /// <summary>Makes a value from a copy of some bytes.</summary>
    public PyBytes(ReadOnlySpan<byte> bytes) => Data = bytes.ToArray();

    /// <summary>The bytes, without a copy.</summary>
    public ReadOnlySpan<byte> Span => Data;

    /// <summary>The number of bytes.</summary>
    public int Length => Data.Length;

    /// <inheritdoc/>
    public override string TypeName => "bytes";

    internal byte[] Data { get; }

    /// <summary>Returns a copy of the bytes.</summary>
    public byte[] ToArray() => Span.ToArray();

    internal override void AppendReprCore(StringBuilder output, int maxIntDigits) => StringRepr.Append(output, Data);

    private protected override bool EqualsCore(PyValue other) =>
        other is PyBytes bytes && Span.SequenceEqual(bytes.Span);

    private protected override int Hash() => SeededHash.Of(HashDomain.Bytes, Data);
}
