using System.Collections;
#if NET
using System.Diagnostics.CodeAnalysis;
#endif
using System.Numerics;

namespace PyAst.Values;

/// <summary>Makes a value of .NET's own types, without recursion. Shared parts stay shared.</summary>
internal sealed class ObjectReader
{
    private const int MostStepsShown = 20;

    /// <summary>The value of each collection that was met, which is null while it is open.</summary>
    private readonly Dictionary<object, PyValue?> _values = new(ByReference.Comparer);
    private readonly Stack<Container> _open = new();

    private enum Shape
    {
        List,
        Tuple,
        Set,
        Dict,
    }

    public static PyValue Read(object? root)
    {
        var reader = new ObjectReader();
        PyValue? value = reader.Start(root);
        while (reader._open.Count > 0)
        {
            Container top = reader._open.Peek();
            if (value is not null)
                reader.Add(top, value);
            value = top.Values.Count == top.Items.Length ? reader.Finish() : reader.Start(top.Items[top.Values.Count]);
        }
        return value!;
    }

#if NET
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Trimming keeps the interfaces named here.")]
#endif
    public static bool IsSet(object source) => source is not Array && Array.Exists(
        source.GetType().GetInterfaces(),
        type => type.IsGenericType && type.GetGenericTypeDefinition() is var open
#if NET
            && (open == typeof(ISet<>) || open == typeof(IReadOnlySet<>)));
#else
            && open == typeof(ISet<>));
#endif

    private static PyValue? ScalarOf(object? item) => item switch
    {
        null => PyNone.Instance,
        PyValue value => value,
        string text => text,
        char letter => letter,
        bool flag => flag,
        sbyte or byte or short or ushort or int or uint or long => Convert.ToInt64(item, provider: null),
        ulong number => number,
        BigInteger number => number,
        float number => number,
        double number => number,
        Complex number => number,
        // The runtime lets an sbyte[] pass for a byte[].
        byte[] bytes when item.GetType() == typeof(byte[]) => bytes,
        _ => (PyValue?)null,
    };

    /// <summary>A dictionary's items are its keys and values in turn.</summary>
    private static Container? ContainerOf(object source) => source switch
    {
        IDictionary dict => new(source, Shape.Dict, [.. KeysAndValues(dict)]),
        IEnumerable<KeyValuePair<string, object?>> pairs =>
            new(source, Shape.Dict, [.. pairs.SelectMany(pair => new[] { pair.Key, pair.Value })]),
        Array { Rank: > 1 } => null,
        IEnumerable items => new(source, IsSet(source) ? Shape.Set : Shape.List, [.. items]),
#if NET
        System.Runtime.CompilerServices.ITuple tuple =>
            new(source, Shape.Tuple, [.. Enumerable.Range(0, tuple.Length).Select(i => tuple[i])]),
#endif
        _ => null,
    };

    private static IEnumerable<object?> KeysAndValues(IDictionary dict)
    {
        foreach (DictionaryEntry entry in dict)
        {
            yield return entry.Key;
            yield return entry.Value;
        }
    }

    /// <summary>Gives the value of a scalar, or of a collection that was read before; or else opens it.</summary>
    private PyValue? Start(object? item)
    {
#if NET
        item = Serializing.JsonItems.Open(item);
#endif
        if (ScalarOf(item) is { } scalar)
            return scalar;
        object source = item!;
        if (_values.TryGetValue(source, out PyValue? known))
            return known ?? throw new AstLimitException($"The collection{Place()} contains itself.");
        _open.Push(ContainerOf(source) ?? throw Refusal($"Python has no literal for the {source.GetType()}"));
        _values.Add(source, null);
        return null;
    }

    private void Add(Container container, PyValue value)
    {
        bool isKey = container.Shape == Shape.Set || (container.Shape == Shape.Dict && container.Values.Count % 2 == 0);
        if (isKey && !value.IsHashable)
            throw Refusal($"Python cannot hash the {value.TypeName}");
        container.Values.Add(value);
    }

    private PyValue Finish()
    {
        (object source, Shape shape, _) = _open.Peek();
        PyValue[] values = [.. _open.Pop().Values];
        return _values[source] = shape switch
        {
            Shape.List => new PyList(values),
            Shape.Tuple => new PyTuple(values),
            Shape.Set => new PySet(values),
            Shape.Dict => new PyDict(
                Enumerable.Range(0, values.Length / 2).Select(i => (values[2 * i], values[(2 * i) + 1])).ToArray()),
            _ => throw new InvalidOperationException($"There is no shape {shape}."),
        };
    }

    private ArgumentException Refusal(string reason) => new($"{reason}{Place()}.");

    /// <summary>The way to the item in hand, as Python would index it.</summary>
    private string Place()
    {
        IEnumerable<string> steps = _open.Take(MostStepsShown).Reverse().Select(container =>
            container.Shape != Shape.Dict ? $"[{container.Values.Count}]"
            : container.Values.Count % 2 == 0 ? $".keys()[{container.Values.Count / 2}]"
            : $"[{container.Values[^1]}]");
        return _open.Count == 0 ? "" : $" at {(_open.Count > MostStepsShown ? "..." : "value")}{string.Concat(steps)}";
    }

    private sealed record Container(object Source, Shape Shape, object?[] Items)
    {
        public List<PyValue> Values { get; } = [];
    }
}
