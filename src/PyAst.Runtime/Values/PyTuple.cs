namespace PyAst;

/// <summary>A Python <c>tuple</c>.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PyTuple : PyCollection
{
    /// <summary>Makes a tuple from a copy of some items.</summary>
    public PyTuple(params ReadOnlySpan<PyValue> items)
        : base(Copy(items))
    {
        IsHashable = true;
        foreach (PyValue item in items)
            IsHashable &= item.IsHashable;
    }

    /// <inheritdoc cref="PyTuple(ReadOnlySpan{PyValue})"/>
    public PyTuple(params PyValue[] items)
        : this(AsSpan(items))
    {
    }

    /// <inheritdoc/>
    public override string TypeName => "tuple";

    /// <inheritdoc/>
    public override bool IsHashable { get; }
}
