#if NET
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PyAst.Serializing;

/// <summary>
/// Takes a <see cref="PyValue"/> through System.Text.Json, as <see cref="PyValue.ToJson"/> writes it.
/// </summary>
/// <remarks>
/// Every class of value names it, so it need not be added to the options. JSON is read as <c>json.loads</c> reads it,
/// unless the class that is asked for says that an array is a tuple or a set, or a string bytes.
/// </remarks>
public sealed class ValueJsonConverter : JsonConverter<PyValue>
{
    /// <summary>True: JSON's null is Python's <c>None</c>.</summary>
    public override bool HandleNull => true;

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeof(PyValue).IsAssignableFrom(typeToConvert);

    /// <inheritdoc/>
    public override PyValue? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(typeToConvert);
        if (typeToConvert == typeof(PyBytes) && reader.TokenType == JsonTokenType.String)
            return reader.GetBytesFromBase64();
        using var document = JsonDocument.ParseValue(ref reader);
        PyValue value = PyValue.FromObject(document.RootElement);
        return typeToConvert.IsInstanceOfType(value) ? value
            : value is PyNone ? null
            : As(typeToConvert, value) ?? throw new JsonException();
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, PyValue? value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        RawJson.Write(writer, (value ?? PyNone.Instance).ToJson(writer.Options.Indented));
    }

    private static PyValue? As(Type wanted, PyValue value) => value switch
    {
        PyList list when wanted == typeof(PyTuple) => new PyTuple(list.Items),
        PyList list when wanted == typeof(PySet) && list.All(item => item.IsHashable) => new PySet(list.Items),
        PyStr { Value: "..." } when wanted == typeof(PyEllipsis) => PyEllipsis.Instance,
        PyDict { Count: 2 } parts when wanted == typeof(PyComplex)
            && parts.TryGetValue("real", out PyValue? real) && FloatOf(real) is { } x
            && parts.TryGetValue("imag", out PyValue? imaginary) && FloatOf(imaginary) is { } y => new PyComplex(x, y),
        _ when wanted == typeof(PyFloat) && FloatOf(value) is { } number => new PyFloat(number),
        _ => null,
    };

    private static double? FloatOf(PyValue value) => value switch
    {
        PyFloat number => number.Value,
        PyInt whole when whole.TryGetDouble(out double number) => number,
        PyStr { Value: "NaN" } => double.NaN,
        PyStr { Value: "Infinity" } => double.PositiveInfinity,
        PyStr { Value: "-Infinity" } => double.NegativeInfinity,
        _ => null,
    };
}
#endif
