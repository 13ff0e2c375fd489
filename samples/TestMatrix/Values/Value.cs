using System.Collections.Immutable;

namespace TestMatrix.Values;

/// <summary>What the source tells of a Python object. A null answer means that only a run could tell.</summary>
internal abstract class Value
{
    /// <summary>The text of a string; null for anything else.</summary>
    public string? Text => this is Scalar { Py: PyStr text } ? text.Value : null;

    /// <summary>The value of a small integer; null for anything else.</summary>
    public int? Integer =>
        this is Scalar { Py: PyInt n } && n.TryGetInt64(out long small) && small is > int.MinValue and <= int.MaxValue
            ? (int)small
            : null;

    public bool IsNone => this is Scalar { Py: PyNone };

    /// <summary>Whether even its type is hidden.</summary>
    public bool IsOpaque => this is Unknown or External;

    /// <summary>What iterating over it gives.</summary>
    public virtual IReadOnlyList<Value>? Elements => null;

    /// <summary>Python's <c>bool(x)</c>.</summary>
    public virtual bool? Truth => null;

    /// <summary>Python's <c>str(x)</c>.</summary>
    public virtual string? Str => Repr;

    /// <summary>Python's <c>repr(x)</c>.</summary>
    public string? Repr => ToLiteral(0)?.ToString();

    public static implicit operator Value(string? text) => text is null ? Unknown.Any : new Scalar(text);

    public static implicit operator Value(bool? truth) => truth is { } known ? new Scalar(known) : Unknown.Any;

    public static implicit operator Value(int? number) => number is { } known ? new Scalar(known) : Unknown.Any;

    /// <summary>Python's <c>==</c>.</summary>
    public static bool? Equal(Value a, Value b, int depth = 0) => (a, b) switch
    {
        (Scalar x, Scalar y) => x.Py == y.Py,
        (External x, External y) when x.Name == y.Name => true,
        _ when a.IsOpaque || b.IsOpaque || depth > 8 => null,
        _ when a == b => true,
        _ when a.IsNone || b.IsNone => false,
        (Container { Kind: Kind.List or Kind.Tuple, Items: { } x } first, Container { Items: { } y } second) =>
            first.Kind == second.Kind && x.Count == y.Count ? All(x.Zip(y, (p, q) => Equal(p, q, depth + 1))) : false,
        (Instance { Member: not null }, Instance { Member: not null }) => false,
        (Scalar or Function or Class, Scalar or Function or Class or Container) or (Container, Scalar) => false,
        _ => null,
    };

    public static bool? All(IEnumerable<bool?> answers) => answers.Aggregate((bool?)true, (all, next) => all & next);

    public static bool? AnyOf(IEnumerable<bool?> answers) => !All(answers.Select(answer => !answer));

    /// <summary>The value of something that is one or the other.</summary>
    public static Value Merge(Value? a, Value b) => a is null || Same(a, b) ? b : Unknown.Among([a, b]);

    public static bool Same(Value a, Value b) => a == b || (a, b) switch
    {
        (Scalar x, Scalar y) => x.Py.StrictlyEquals(y.Py),
        (External x, External y) => x.Name == y.Name,
        _ => false,
    };

    public virtual PyValue? ToLiteral(int depth) => null;
}

/// <summary>A string, a number or another constant with no parts.</summary>
internal sealed class Scalar(PyValue py) : Value
{
    public static readonly Scalar None = new(PyNone.Instance);

    public PyValue Py => py;

    public override IReadOnlyList<Value>? Elements => Text?.EnumerateRunes().Select(c => (Value)c.ToString()).ToList();

    public override bool? Truth => py is PyBytes bytes ? bytes.Length > 0 : !IsNone && py != 0 && Text != "";

    public override string? Str => Text ?? Repr;

    public override PyValue ToLiteral(int depth) => py;
}

/// <summary>Something that only a run could tell. It may be one of <see cref="Options"/>.</summary>
internal sealed class Unknown(Value[] options) : Value
{
    public static readonly Unknown Any = new([]);

    public Value[] Options => options;

    public static Unknown Among(IEnumerable<Value> values) =>
        new([.. values.SelectMany(value => value is Unknown unknown ? unknown.Options : [value]).Distinct().Take(32)]);
}

/// <summary>A builtin, or a name from a module whose source is not at hand, such as <c>torch.float16</c>.</summary>
internal sealed class External(string name) : Value
{
    public string Name => name;

    public override bool? Truth => name == "typing.TYPE_CHECKING" ? false : null;
}

/// <summary>A <c>pathlib.Path</c>.</summary>
internal sealed class FilePath(string path) : Value
{
    public override bool? Truth => true;

    public override string Str { get; } =
        (path.StartsWith('/') ? "/" : "") + string.Join('/', path.Split('/').Where(part => part is not ("" or ".")));
}

internal enum Kind { Tuple, List, Set, Dict, Iterator }

/// <summary>A collection. A dict's items are pairs.</summary>
internal sealed class Container(Kind kind, IEnumerable<Value>? items) : Value
{
    public const int MaxCount = 100_000;

    public Kind Kind => kind;

    public Cell Content { get; } = new(Snapshot.Of(items));

    public ImmutableList<Value>? Items => (Content.Value as Snapshot)?.Items;

    public IEnumerable<(Value Key, Value Value)>? Pairs =>
        kind == Kind.Dict ? Items?.Select(pair => (pair.Elements![0], pair.Elements[1])) : null;

    public override IReadOnlyList<Value>? Elements =>
        kind == Kind.Dict ? Pairs?.Select(pair => pair.Key).ToList() : Items;

    public override bool? Truth => kind == Kind.Iterator ? true : !Items?.IsEmpty;

    public static Container Tuple(params IEnumerable<Value>? items) => new(Kind.Tuple, items);

    public static Container List(IEnumerable<Value>? items) => new(Kind.List, items);

    public static Container Set(IEnumerable<Value>? items) =>
        new(Kind.Set, Dict(items?.Select(item => (item, item))).Elements);

    public static Container Dict(IEnumerable<(Value Key, Value Value)>? pairs)
    {
        OrderedDictionary<object, Value> entries = [];
        foreach ((Value key, Value value) in pairs ?? [])
        {
            if (key is Unknown)
                return new(Kind.Dict, null);
            entries[key.ToLiteral(0) ?? (object?)(key as External)?.Name ?? key] = Tuple(key, value);
        }
        return new(Kind.Dict, pairs is null ? null : entries.Values);
    }

    /// <summary>Looks a key up in a dict; null if it is surely absent.</summary>
    public Value? Find(Value key)
    {
        if (Pairs is not { } pairs)
            return Unknown.Any;
        var candidates = pairs.Where(pair => Equal(pair.Key, key) != false).ToList();
        return candidates.Find(pair => Equal(pair.Key, key) == true).Value
            ?? (candidates.Count == 0 ? null : Unknown.Among(candidates.Select(pair => pair.Value)));
    }

    public override PyValue? ToLiteral(int depth)
    {
        if (depth > 8 || kind is Kind.Set or Kind.Iterator || Items is null)
            return null;
        PyValue[] parts = [.. Items.Select(item => item.ToLiteral(depth + 1)!).TakeWhile(part => part is not null)];
        return kind switch
        {
            _ when parts.Length < Items.Count => null,
            Kind.Tuple => new PyTuple(parts),
            Kind.List => new PyList(parts),
            _ => parts.All(pair => pair[0].IsHashable) ? new PyDict([.. parts.Select(p => (p[0], p[1]))]) : null,
        };
    }
}

/// <summary>What a container holds at one moment.</summary>
internal sealed class Snapshot(ImmutableList<Value> items) : Value
{
    public ImmutableList<Value> Items => items;

    public static Value Of(IEnumerable<Value>? items) =>
        (items as ImmutableList<Value> ?? items?.Take(Container.MaxCount).ToImmutableList())
            is { Count: < Container.MaxCount } list
            ? new Snapshot(list)
            : Unknown.Any;
}
