using System.Text;
using PyAst.Values;

namespace PyAst;

/// <summary>
/// An immutable Python value: a <see cref="PyNone"/>, <see cref="PyBool"/>, <see cref="PyInt"/>,
/// <see cref="PyFloat"/>, <see cref="PyComplex"/>, <see cref="PyStr"/>, <see cref="PyBytes"/>,
/// <see cref="PyEllipsis"/>, <see cref="PyTuple"/>, <see cref="PyList"/>, <see cref="PySet"/> or <see cref="PyDict"/>.
/// </summary>
/// <remarks>.NET values convert to it implicitly, and back with a cast. Equality is Python's.</remarks>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public abstract partial class PyValue : IEquatable<PyValue>
{
    // This class has no fields, so that the common values fit the smallest object that .NET allocates.
    private protected PyValue()
    {
    }

    /// <summary>The name of the value's type in Python, such as <c>int</c> or <c>NoneType</c>.</summary>
    public abstract string TypeName { get; }

    /// <summary>Whether Python allows the value as a key: it is no list, set or dict, and holds none.</summary>
    public virtual bool IsHashable => true;

    /// <summary>A container's items, or a dict's keys and values in turn; null for any other value.</summary>
    internal virtual PyValue[]? Children => null;

    /// <summary>A container's hash, or 0 until it is needed. Threads that race store the same number.</summary>
    internal virtual int StoredHash
    {
        get => 0;
        set => throw new NotSupportedException();
    }

    /// <summary>Gets a dict's value for a key, or an item of a tuple or list, like <c>value[key]</c>.</summary>
    /// <param name="key">The key, or an index. A negative index counts from the end.</param>
    /// <exception cref="KeyNotFoundException">The dict has no such key.</exception>
    /// <exception cref="ArgumentException">The index is not an integer, or is out of range.</exception>
    /// <exception cref="InvalidOperationException">The value is not a dict, tuple or list.</exception>
    public PyValue this[PyValue key]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(key);
            if (this is PyDict dict)
                return dict.TryGetValue(key, out PyValue? found) ? found : throw MissingKey(key);
            if (this is not (PyTuple or PyList))
                throw new InvalidOperationException($"Only a dict, tuple or list can be indexed, not '{TypeName}'.");
            if ((key is PyBool flag ? flag.ToInt() : key) is not PyInt whole)
                throw new ArgumentException($"{TypeName} indices must be integers, not {key.TypeName}", nameof(key));
            PyValue[] items = Children!;
            if (!whole.TryGetInt64(out long index) || index < -items.Length || index >= items.Length)
                throw new ArgumentOutOfRangeException(nameof(key), $"{TypeName} index out of range");
            return items[index < 0 ? index + items.Length : index];
        }
    }

    /// <summary>Compares two values as Python's <c>==</c> does.</summary>
    public static bool operator ==(PyValue? left, PyValue? right) => left is null ? right is null : left.Equals(right);

    /// <summary>Compares two values as Python's <c>!=</c> does.</summary>
    public static bool operator !=(PyValue? left, PyValue? right) => !(left == right);

    /// <summary>
    /// Compares as Python compares keys: <c>1</c>, <c>1.0</c> and <c>True</c> are equal, order does not count in a
    /// set or dict, and a NaN equals only the same object.
    /// </summary>
    public bool Equals(PyValue? other) => ReferenceEquals(this, other) || (other is not null && EqualsCore(other));

    /// <inheritdoc cref="Equals(PyValue)"/>
    public sealed override bool Equals(object? obj) => Equals(obj as PyValue);

    /// <summary>
    /// Compares as trees compare constants: equal values have the same <c>repr</c>. So <c>1</c> differs from
    /// <c>1.0</c> and <c>True</c>, <c>0.0</c> differs from <c>-0.0</c>, and any NaN equals any other.
    /// </summary>
    public bool StrictlyEquals(PyValue? other) =>
        ReferenceEquals(this, other) || (other is not null && StrictlyEqualsCore(other));

    /// <summary>Returns a hash that agrees with both comparisons, but for NaNs. It varies between processes.</summary>
    public sealed override int GetHashCode() => Hash();

    /// <summary>Returns Python's <c>repr</c> of the value.</summary>
    /// <exception cref="AstLimitException">
    /// An int has over 4,300 digits, or the text would have over 2^28 characters.
    /// </exception>
    public sealed override string ToString()
    {
        var output = new StringBuilder();
        AppendRepr(output);
        return output.ToString();
    }

    /// <summary>Appends Python's <c>repr</c> of the value.</summary>
    /// <param name="output">Where the text goes.</param>
    /// <param name="maxIntDigits">The most digits that an int may have, or 0 for no limit.</param>
    /// <exception cref="AstLimitException">
    /// An int has too many digits, or the text would have over 2^28 characters.
    /// </exception>
    public void AppendRepr(StringBuilder output, int maxIntDigits = PyInt.DefaultMaxDigits)
    {
        ArgumentNullException.ThrowIfNull(output);
        AppendReprCore(output, maxIntDigits);
    }

    /// <summary>Returns the value as JSON text.</summary>
    /// <param name="indented">Whether each item gets its own line, indented by two spaces.</param>
    /// <remarks>
    /// Tuples and sets become arrays, bytes a Base64 string, a complex number <c>{"real":…,"imag":…}</c> and the
    /// ellipsis <c>"..."</c>. Floats that are not finite become <c>"NaN"</c>, <c>"Infinity"</c> and
    /// <c>"-Infinity"</c>. A key that is not a string is named by its JSON text, or by its <c>repr</c> if it is a tuple
    /// or a complex number.
    /// </remarks>
    /// <exception cref="InvalidOperationException">Two keys, such as <c>1</c> and <c>'1'</c>, get one name.</exception>
    /// <exception cref="AstLimitException">
    /// An int has over 4,300 digits, or the text would have over 2^28 characters.
    /// </exception>
    public string ToJson(bool indented = false) => Json.PlainValueWriter.Write(this, indented);

    internal virtual void AppendReprCore(StringBuilder output, int maxIntDigits) =>
        new ContainerRepr(output, maxIntDigits).Write(this);

    private protected abstract bool EqualsCore(PyValue other);

    private protected virtual bool StrictlyEqualsCore(PyValue other) => EqualsCore(other);

    private protected abstract int Hash();

    private static KeyNotFoundException MissingKey(PyValue key) => new($"The dict has no key {key}.");
}
