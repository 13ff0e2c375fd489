#if NET
using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using PyAst.Values;

namespace PyAst.Serializing;

/// <summary>Makes a value of a user's object.</summary>
/// <remarks>
/// The serializer decides which members there are, and their names. The object is read beside its JSON for what that
/// cannot say: a whole float, bytes, a set, a tuple, and keys that are not strings.
/// </remarks>
internal sealed class TypedWriter(JsonSerializerOptions options)
{
    public static PyValue Write<T>(T value, JsonTypeInfo<T> type) =>
        new TypedWriter(type.Options).Refine(JsonSerializer.SerializeToElement(value, type), value, type);

    private PyValue Refine(JsonElement json, object? source, JsonTypeInfo? type) =>
        StackGuard.HasRoom
            ? RefineHere(json, source, type)
            : StackGuard.RunOnNewStack(() => RefineHere(json, source, type));

    private PyValue RefineHere(JsonElement json, object? source, JsonTypeInfo? type) => (json.ValueKind, source) switch
    {
        (_, PyValue) or (JsonValueKind.Object, BigInteger or Complex) or (JsonValueKind.String, byte[])
            or (JsonValueKind.Number or JsonValueKind.String, double or float) => PyValue.FromObject(source),
        (JsonValueKind.Object, ITuple tuple) =>
            new PyTuple([.. Enumerable.Range(0, tuple.Length).Select(index => WriteItem(tuple[index]))]),
        (JsonValueKind.Array, IEnumerable items) => RefineItems(json, items, InfoOf(type?.ElementType)),
        (JsonValueKind.Object, IDictionary entries) => RefineEntries(json, entries, InfoOf(type?.ElementType)),
        (JsonValueKind.Object, not null) => RefineMembers(json, source, InfoOf(source.GetType()) ?? type),
        _ => PyValue.FromObject(json),
    };

    /// <summary>The serializer skips a tuple's items, which are fields.</summary>
    private PyValue WriteItem(object? item) => InfoOf(item?.GetType()) is { } type
        ? Refine(JsonSerializer.SerializeToElement(item, type), item, type)
        : PyValue.FromObject(item);

    private PyValue RefineItems(JsonElement json, IEnumerable source, JsonTypeInfo? itemType)
    {
        object?[] items = [.. source];
        if (items.Length != json.GetArrayLength())
            return PyValue.FromObject(json);
        PyValue[] values = [.. json.EnumerateArray().Select((item, index) => Refine(item, items[index], itemType))];
        return ObjectReader.IsSet(source) && Array.TrueForAll(values, value => value.IsHashable)
            ? new PySet(values)
            : new PyList(values);
    }

    private PyValue RefineEntries(JsonElement json, IDictionary source, JsonTypeInfo? itemType)
    {
        if (source.Count != json.GetPropertyCount())
            return PyValue.FromObject(json);
        List<(PyValue, PyValue)> entries = [];
        IDictionaryEnumerator entry = source.GetEnumerator();
        foreach (JsonProperty member in json.EnumerateObject())
        {
            entry.MoveNext();
            PyValue key = entry.Key.GetType().IsPrimitive ? PyValue.FromObject(entry.Key) : JsonItems.NameOf(member);
            entries.Add((key, Refine(member.Value, entry.Value, itemType)));
        }
        return new PyDict([.. entries]);
    }

    private PyDict RefineMembers(JsonElement json, object source, JsonTypeInfo? type)
    {
        List<(PyValue, PyValue)> entries = [];
        foreach (JsonProperty member in json.EnumerateObject())
        {
            string name = JsonItems.NameOf(member);
            // What a member's own converter writes stands as it is.
            JsonPropertyInfo? property = type?.Properties.FirstOrDefault(each => each.Name == name);
            object? held = property is { CustomConverter: null, Get: { } get } ? get(source) : null;
            entries.Add((name, Refine(member.Value, held, InfoOf(property?.PropertyType))));
        }
        return new PyDict([.. entries]);
    }

    private JsonTypeInfo? InfoOf(Type? type) =>
        type is not null && options.TryGetTypeInfo(type, out JsonTypeInfo? info) ? info : null;
}
#endif
