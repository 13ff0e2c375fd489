#if NET
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using PyAst.Json;

namespace PyAst.Serializing;

/// <summary>Fills a user's type from a value, by way of its JSON, and puts a failure in Python's terms.</summary>
internal static class TypedReader
{
    private const int LongestQuote = 40;

    public static T? Read<T>(PyValue value, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(value.ToJson(), type);
        }
        catch (JsonException fault)
        {
            List<PyValue> steps = [];
            PyValue part = Follow(value, fault.Path.AsSpan().TrimStart('$'), steps);
            string place = steps is [] ? "" : $" at {string.Concat(steps.Select(step => $"[{step}]"))}";
            string complaint = $"does not fit {NameOf(TypeAt(type, steps))}.{ReasonOf(fault)}";
            throw new ValueConversionException(Describe(part) + place, complaint, steps, node: null, fault);
        }
    }

    /// <summary>
    /// The longest key wins, as a path does not tell the key <c>a.b</c> from <c>b</c> within <c>a</c>.
    /// </summary>
    private static PyValue Follow(PyValue value, ReadOnlySpan<char> path, List<PyValue> steps)
    {
        while (true)
        {
            (PyValue? step, PyValue part, int length) = (null, value, 0);
            if (value is PyCollection items && path.IndexOf(']') is > 0 and int close
                && int.TryParse(path[1..close], out int index) && index < items.Count)
                (step, part, length) = (index, items[index], close + 1);
            foreach ((PyValue key, PyValue item) in value as PyDict ?? [])
            {
                string name = PlainValueWriter.NameOf(key), spelt = path is ['[', ..] ? $"['{name}']" : "." + name;
                if (spelt.Length > length && path.StartsWith(spelt) && path[spelt.Length..] is [] or ['.' or '[', ..])
                    (step, part, length) = (key, item, spelt.Length);
            }
            if (step is null)
                return value;
            steps.Add(step);
            value = part;
            path = path[length..];
        }
    }

    private static string Describe(PyValue part) =>
        part.Children is null && part.ToString() is { Length: <= LongestQuote } text
            ? $"The value {text}"
            : $"The {part.TypeName}";

    /// <summary>The type that a part had to fit, or else the nearest one around it.</summary>
    private static Type TypeAt(JsonTypeInfo type, List<PyValue> steps)
    {
        foreach (PyValue step in steps)
        {
            Type? part = type.Kind != JsonTypeInfoKind.Object ? type.ElementType : type.Properties
                .FirstOrDefault(each => each.Name.Equals((step as PyStr)?.Value, StringComparison.OrdinalIgnoreCase))
                ?.PropertyType;
            if (part is null || !type.Options.TryGetTypeInfo(part, out JsonTypeInfo? inner))
                break;
            type = inner;
        }
        return type.Type;
    }

    private static string NameOf(Type type) => type.IsGenericType
        ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>"
        : type.Name;

    /// <summary>What the serializer adds to that, less its place in a JSON text that the user never saw.</summary>
    private static string ReasonOf(JsonException fault) =>
        fault.Message.StartsWith("The JSON value could not be converted to", StringComparison.Ordinal)
            ? ""
            : " " + fault.Message.Split(" Path: $")[0].Split(" LineNumber: ")[0];
}
#endif
