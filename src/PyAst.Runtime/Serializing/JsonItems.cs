#if NET
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using PyAst.Json;

namespace PyAst.Serializing;

/// <summary>
/// Opens System.Text.Json's own trees one level at a time, with the values that <c>json.loads</c> gives.
/// </summary>
internal static class JsonItems
{
    /// <summary>A value, or the .NET collection of a container's items; anything that is no JSON as it is.</summary>
    public static object? Open(object? item) => item switch
    {
        JsonElement element => Open(element),
        JsonDocument document => Open(document.RootElement),
        System.Text.Json.Nodes.JsonValue leaf => leaf.GetValue<object>() switch
        {
            var held and (JsonElement or double or float or string) => Open(held),
            _ => Open(JsonElement.Parse(leaf.ToJsonString())),
        },
        JsonObject members => members.Select(pair => new KeyValuePair<string, object?>(pair.Key, pair.Value)),
        _ => item,
    };

    public static string NameOf(JsonProperty member) => Unescape(JsonMarshal.GetRawUtf8PropertyName(member));

    private static object? Open(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object =>
            element.EnumerateObject().Select(member => new KeyValuePair<string, object?>(NameOf(member), member.Value)),
        JsonValueKind.Array => element.EnumerateArray(),
        JsonValueKind.String => Unescape(JsonMarshal.GetRawUtf8Value(element)[1..^1]),
        JsonValueKind.Number => NumberOf(element.GetRawText()),
        JsonValueKind.True or JsonValueKind.False => element.GetBoolean(),
        JsonValueKind.Null => null,
        _ => throw new ArgumentException("The JsonElement has no value.", nameof(element)),
    };

    private static PyValue NumberOf(string text) =>
        text.AsSpan().ContainsAny('.', 'e', 'E') ? new PyFloat(double.Parse(text, CultureInfo.InvariantCulture))
        : text.TrimStart('-').Length <= PyInt.DefaultMaxDigits ? BigInteger.Parse(text, CultureInfo.InvariantCulture)
        : throw new AstLimitException($"An int has over {PyInt.DefaultMaxDigits} digits.");

    /// <summary>System.Text.Json's own way throws on a lone surrogate.</summary>
    private static string Unescape(ReadOnlySpan<byte> content)
    {
        string text = Encoding.UTF8.GetString(content);
        return text.Contains('\\', StringComparison.Ordinal)
            ? new JsonIndex($"\"{text}\"").CheckAll().GetChars().ToString()
            : text;
    }
}
#endif
