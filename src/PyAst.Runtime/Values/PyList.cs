namespace PyAst;

/// <summary>A Python <c>list</c>. Like every <see cref="PyValue"/>, it cannot be changed.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PyList : PyCollection
{
    /// <summary>Makes a list from a copy of some items.</summary>
    public PyList(params ReadOnlySpan<PyValue> items)
        : base(Copy(items))
    {
    }

    /// <inheritdoc cref="PyList(ReadOnlySpan{PyValue})"/>
    public PyList(params PyValue[] items)
        : this(AsSpan(items))
    {
    }

    /// <inheritdoc/>
    public override string TypeName => "list";

    /// <inheritdoc/>
    public override bool IsHashable => false;
}
