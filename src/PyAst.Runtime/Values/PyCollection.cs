using System.Collections;
using PyAst.Values;

namespace PyAst;

/// <summary>A <see cref="PyTuple"/>, <see cref="PyList"/> or <see cref="PySet"/>: items in a fixed order.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public abstract class PyCollection : PyValue, IReadOnlyList<PyValue>
{
    private readonly PyValue[] _items;

    private protected PyCollection(PyValue[] items) => _items = items;

    /// <summary>The number of items.</summary>
    public int Count => _items.Length;

    /// <summary>The items, without a copy.</summary>
    public ReadOnlySpan<PyValue> Items => _items;

    internal sealed override PyValue[] Children => _items;

    internal sealed override int StoredHash { get; set; }

    /// <summary>Gets an item. A negative index counts from the end.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such item.</exception>
    public PyValue this[int index] => index >= -Count && index < Count
        ? _items[index < 0 ? index + Count : index]
        : throw new ArgumentOutOfRangeException(nameof(index), $"{TypeName} index out of range");

    /// <summary>Whether an item equals a value, like Python's <c>in</c>.</summary>
    public virtual bool Contains(PyValue value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return Array.Exists(_items, value.Equals);
    }

    /// <summary>Enumerates the items in order.</summary>
    public IEnumerator<PyValue> GetEnumerator() => ((IEnumerable<PyValue>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private protected static PyValue[] Copy(ReadOnlySpan<PyValue> items)
    {
        foreach (PyValue item in items)
            ArgumentNullException.ThrowIfNull(item, nameof(items));
        return items.ToArray();
    }

    private protected static ReadOnlySpan<PyValue> AsSpan(PyValue[] items) =>
        items ?? throw new ArgumentNullException(nameof(items));

    private protected sealed override bool EqualsCore(PyValue other) =>
        ContainerEquality.AreEqual(this, other, strict: false);

    private protected sealed override bool StrictlyEqualsCore(PyValue other) =>
        ContainerEquality.AreEqual(this, other, strict: true);

    private protected sealed override int Hash() => ContainerEquality.Hash(this);
}
