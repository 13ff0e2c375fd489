using PyAst.Values;

namespace PyAst;

/// <summary>A Python <c>set</c>. Unlike Python's, it keeps its items in the order in which they came.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PySet : PyCollection
{
    private readonly KeyIndex _index;

    /// <summary>Makes a set of some items. Of those that are equal, the first stays.</summary>
    /// <exception cref="ArgumentException">An item is not hashable.</exception>
    public PySet(params ReadOnlySpan<PyValue> items)
        : base(Distinct(items, out KeyIndex index)) => _index = index;

    /// <inheritdoc cref="PySet(ReadOnlySpan{PyValue})"/>
    public PySet(params PyValue[] items)
        : this(AsSpan(items))
    {
    }

    /// <inheritdoc/>
    public override string TypeName => "set";

    /// <inheritdoc/>
    public override bool IsHashable => false;

    /// <inheritdoc/>
    public override bool Contains(PyValue value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return _index.Find(Items, 1, value, add: false) >= 0;
    }

    private static PyValue[] Distinct(ReadOnlySpan<PyValue> items, out KeyIndex index)
    {
        PyValue[] distinct = Copy(items);
        index = new KeyIndex(items.Length);
        int count = 0;
        foreach (PyValue item in items)
        {
            if (!item.IsHashable)
                throw new ArgumentException($"cannot use '{item.TypeName}' as a set element", nameof(items));
            if (index.Find(new ReadOnlySpan<PyValue>(distinct, 0, count), 1, item, add: true) < 0)
                distinct[count++] = item;
        }
        Array.Resize(ref distinct, count);
        return distinct;
    }
}
