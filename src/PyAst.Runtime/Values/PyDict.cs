using System.Collections;
using System.Diagnostics.CodeAnalysis;
using PyAst.Values;

namespace PyAst;

/// <summary>A Python <c>dict</c>, in insertion order. Like every <see cref="PyValue"/>, it cannot be changed.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PyDict : PyValue, IReadOnlyDictionary<PyValue, PyValue>
{
    private readonly PyValue[] _entries;
    private readonly KeyIndex _index;

    /// <summary>Makes a dict of some entries. Where keys are equal, the first key and the last value stay.</summary>
    /// <exception cref="ArgumentException">A key is not hashable.</exception>
    public PyDict(params ReadOnlySpan<(PyValue Key, PyValue Value)> entries)
    {
        _entries = entries.IsEmpty ? [] : new PyValue[2 * entries.Length];
        _index = new KeyIndex(entries.Length);
        int length = 0;
        foreach ((PyValue key, PyValue value) in entries)
        {
            ArgumentNullException.ThrowIfNull(key, nameof(entries));
            ArgumentNullException.ThrowIfNull(value, nameof(entries));
            if (!key.IsHashable)
                throw new ArgumentException($"cannot use '{key.TypeName}' as a dict key", nameof(entries));
            int position = _index.Find(new ReadOnlySpan<PyValue>(_entries, 0, length), 2, key, add: true);
            if (position < 0)
            {
                _entries[position = length] = key;
                length += 2;
            }
            _entries[position + 1] = value;
        }
        Array.Resize(ref _entries, length);
    }

    /// <inheritdoc cref="PyDict(ReadOnlySpan{ValueTuple{PyValue, PyValue}})"/>
    public PyDict(params (PyValue Key, PyValue Value)[] entries)
        : this(new ReadOnlySpan<(PyValue, PyValue)>(entries ?? throw new ArgumentNullException(nameof(entries))))
    {
    }

    /// <summary>The number of keys.</summary>
    public int Count => _entries.Length / 2;

    /// <summary>The keys, in order.</summary>
    public IEnumerable<PyValue> Keys => EveryOther(0);

    /// <summary>The values, in the order of their keys.</summary>
    public IEnumerable<PyValue> Values => EveryOther(1);

    /// <inheritdoc/>
    public override string TypeName => "dict";

    /// <inheritdoc/>
    public override bool IsHashable => false;

    internal override PyValue[] Children => _entries;

    internal override int StoredHash { get; set; }

    /// <summary>Whether .NET strings can stand for the keys and keep them distinct.</summary>
    internal bool HasOnlyStringKeys => Keys.All(static key => key is PyStr { HasSplitSurrogates: false });

    /// <summary>Whether the dict has a key.</summary>
    public bool ContainsKey(PyValue key) => TryGetValue(key, out _);

    /// <summary>Gets the value for a key, and returns whether there is one.</summary>
#pragma warning disable CS8767 // netstandard2.0's interface lacks the annotation.
    public bool TryGetValue(PyValue key, [MaybeNullWhen(false)] out PyValue value)
#pragma warning restore CS8767
    {
        ArgumentNullException.ThrowIfNull(key);
        int position = _index.Find(_entries, 2, key, add: false);
        value = position < 0 ? null : _entries[position + 1];
        return position >= 0;
    }

    /// <summary>Enumerates the entries in order.</summary>
    public IEnumerator<KeyValuePair<PyValue, PyValue>> GetEnumerator()
    {
        for (int position = 0; position < _entries.Length; position += 2)
            yield return new(_entries[position], _entries[position + 1]);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private protected override bool EqualsCore(PyValue other) => ContainerEquality.AreEqual(this, other, strict: false);

    private protected override bool StrictlyEqualsCore(PyValue other) =>
        ContainerEquality.AreEqual(this, other, strict: true);

    private protected override int Hash() => ContainerEquality.Hash(this);

    private IEnumerable<PyValue> EveryOther(int first)
    {
        for (int position = first; position < _entries.Length; position += 2)
            yield return _entries[position];
    }
}
