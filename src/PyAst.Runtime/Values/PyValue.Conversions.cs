using System.Globalization;
using System.Numerics;
using PyAst.Values;

namespace PyAst;

public abstract partial class PyValue
{
    /// <summary>Makes a <see cref="PyBool"/>.</summary>
    public static implicit operator PyValue(bool value) => PyBool.From(value);

    /// <summary>Makes a <see cref="PyInt"/>.</summary>
    public static implicit operator PyValue(byte value) => PyInt.From(value);

    /// <summary>Makes a <see cref="PyInt"/>.</summary>
    public static implicit operator PyValue(ushort value) => PyInt.From(value);

    /// <summary>Makes a <see cref="PyInt"/>.</summary>
    public static implicit operator PyValue(int value) => PyInt.From(value);

    /// <summary>Makes a <see cref="PyInt"/>.</summary>
    public static implicit operator PyValue(uint value) => PyInt.From(value);

    /// <summary>Makes a <see cref="PyInt"/>.</summary>
    public static implicit operator PyValue(long value) => PyInt.From(value);

    /// <summary>Makes a <see cref="PyInt"/>.</summary>
    public static implicit operator PyValue(ulong value) => PyInt.From(new BigInteger(value));

    /// <summary>Makes a <see cref="PyInt"/>.</summary>
    public static implicit operator PyValue(BigInteger value) => PyInt.From(value);

    /// <summary>Makes a <see cref="PyFloat"/>.</summary>
    public static implicit operator PyValue(double value) => new PyFloat(value);

    /// <summary>Makes the <see cref="PyFloat"/> that has the same digits: <c>1.1</c> for <c>1.1f</c>.</summary>
    public static implicit operator PyValue(float value) => new PyFloat(
        value is 0 || float.IsNaN(value) || float.IsInfinity(value)
            ? value
            : double.Parse(value.ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    /// <summary>Makes a <see cref="PyComplex"/>.</summary>
    public static implicit operator PyValue(Complex value) => new PyComplex(value.Real, value.Imaginary);

    /// <summary>Makes a <see cref="PyStr"/> of one character.</summary>
    public static implicit operator PyValue(char value) => new PyStr(value.ToString());

    /// <summary>Makes a <see cref="PyStr"/>, or <c>None</c> from a null string.</summary>
    public static implicit operator PyValue(string? value) => value is null ? PyNone.Instance : new PyStr(value);

    /// <summary>Makes a <see cref="PyBytes"/> from a copy of the bytes, or <c>None</c> from a null array.</summary>
    public static implicit operator PyValue(byte[]? value) => value is null ? PyNone.Instance : new PyBytes(value);

    /// <summary>Reads a bool.</summary>
    /// <exception cref="InvalidCastException">The value has another type.</exception>
    public static explicit operator bool(PyValue value) => Expect<PyBool>(value, "a bool").Value;

    /// <summary>Reads an int.</summary>
    /// <exception cref="InvalidCastException">The value has another type.</exception>
    /// <exception cref="OverflowException">It does not fit.</exception>
    public static explicit operator int(PyValue value) => checked((int)(long)value);

    /// <inheritdoc cref="explicit operator int"/>
    public static explicit operator long(PyValue value) =>
        Expect<PyInt>(value, "an int").TryGetInt64(out long number)
            ? number
            : throw new OverflowException("The int does not fit in 64 bits.");

    /// <inheritdoc cref="explicit operator int"/>
    public static explicit operator ulong(PyValue value) => (ulong)(BigInteger)value;

    /// <summary>Reads an int of any size.</summary>
    /// <exception cref="InvalidCastException">The value has another type.</exception>
    public static explicit operator BigInteger(PyValue value) => Expect<PyInt>(value, "an int").Value;

    /// <summary>Reads a float, or the float nearest to an int.</summary>
    /// <exception cref="InvalidCastException">The value has another type.</exception>
    /// <exception cref="OverflowException">The int is too large for a float.</exception>
    public static explicit operator double(PyValue value) => value switch
    {
        PyInt whole when whole.TryGetDouble(out double number) => number,
        PyInt => throw new OverflowException("int too large to convert to float"),
        _ => Expect<PyFloat>(value, "a float or an int").Value,
    };

    /// <summary>Reads a complex number, a float or an int.</summary>
    /// <exception cref="InvalidCastException">The value has another type.</exception>
    /// <exception cref="OverflowException">The int is too large for a float.</exception>
    public static explicit operator Complex(PyValue value) =>
        value is PyInt or PyFloat ? new Complex((double)value, 0) : Expect<PyComplex>(value, "a number").Value;

    /// <summary>Reads a string.</summary>
    /// <exception cref="InvalidCastException">The value has another type.</exception>
    public static explicit operator string(PyValue value) => Expect<PyStr>(value, "a str").Value;

    /// <summary>Reads a copy of some bytes.</summary>
    /// <exception cref="InvalidCastException">The value has another type.</exception>
    public static explicit operator byte[](PyValue value) => Expect<PyBytes>(value, "bytes").ToArray();

    /// <summary>Returns this tuple, list or set, so that its items can be counted and enumerated.</summary>
    /// <exception cref="InvalidCastException">The value has another type.</exception>
    public PyCollection AsCollection() => Expect<PyCollection>(this, "a tuple, list or set");

    /// <summary>Returns this dict, so that its entries can be searched and enumerated.</summary>
    /// <exception cref="InvalidCastException">The value has another type.</exception>
    public PyDict AsDict() => Expect<PyDict>(this, "a dict");

    /// <summary>Makes a value of plain .NET objects, at any depth: the inverse of <see cref="ToObject()"/>.</summary>
    /// <param name="value">
    /// Null, a <see cref="PyValue"/>, or anything that converts to one implicitly; a dictionary, for a dict; any
    /// <see cref="ISet{T}"/>, for a set; or any other sequence, for a list. Except on netstandard2.0, also a .NET
    /// tuple, a <c>JsonElement</c> or a <c>JsonNode</c>.
    /// </param>
    /// <exception cref="ArgumentException">A part has another type, or is a key that Python cannot hash.</exception>
    /// <exception cref="AstLimitException">A collection contains itself.</exception>
    /// <example><code>PyValue ports = PyValue.FromObject(new[] { 80, 443 });</code></example>
    public static PyValue FromObject(object? value) => ObjectReader.Read(value);

    /// <summary>Copies the value into plain .NET objects.</summary>
    /// <returns>
    /// Null for <c>None</c>; a <see cref="bool"/>, <see cref="long"/> (or <see cref="BigInteger"/> beyond 64 bits),
    /// <see cref="double"/>, <see cref="Complex"/>, <see cref="string"/> or array of bytes; a
    /// <c>List&lt;object?&gt;</c> for a tuple, list or set; a <c>Dictionary&lt;string, object?&gt;</c> for a dict
    /// whose keys are all strings, and a <c>Dictionary&lt;PyValue, object?&gt;</c> for any other. The ellipsis stays
    /// as it is.
    /// </returns>
    public object? ToObject() => PlainObjects.From(this);

    private static T Expect<T>(PyValue value, string expected)
        where T : PyValue
    {
        ArgumentNullException.ThrowIfNull(value);
        return value as T ?? throw new InvalidCastException($"Expected {expected}, but found '{value.TypeName}'.");
    }
}
