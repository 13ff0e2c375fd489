using PyAst.Analysis;

namespace TestMatrix.Values;

/// <summary>A variable, an attribute or a container's content. Everything that can change is one of these.</summary>
internal sealed class Cell(Value? value)
{
    public Value? Value { get; set; } = value;
}

/// <summary>The names of a module, a class, an object or a call, in the order of their first use.</summary>
internal sealed class Namespace
{
    private readonly OrderedDictionary<string, Cell> _cells = [];

    public IEnumerable<string> Names => _cells.Keys;

    public IEnumerable<(string Name, Value Value)> Entries =>
        [.. _cells.Where(cell => cell.Value.Value is not null).Select(cell => (cell.Key, cell.Value.Value!))];

    /// <summary>Gets a name's value, or gives it its first.</summary>
    public Value? this[string name]
    {
        get => _cells.GetValueOrDefault(name)?.Value;
        set => _cells[name] = new Cell(value);
    }

    public Cell CellOf(string name, Value? initial = null) =>
        _cells.TryGetValue(name, out Cell? cell) ? cell : _cells[name] = new Cell(initial);
}

/// <summary>Something with attributes of its own.</summary>
internal abstract class PythonObject : Value
{
    public Namespace Members { get; } = new();

    public List<Mark> Marks { get; } = [];

    public override bool? Truth => true;

    public virtual Value? Lookup(string name) => Members[name];
}

/// <summary>A file, or a folder that is a package.</summary>
internal sealed class Module(string path) : PythonObject
{
    public string Path => path;

    /// <summary>What its names mean. A folder, or a file that does not parse, has no code.</summary>
    public SemanticModel Model { get; set; } = SemanticModel.For(new Mod.Module());

    public Variables Globals => new(Model.Module, Members, outer: null);
}

internal enum Binding { Instance, Static, Class, Property }

/// <summary>A <c>def</c> or a lambda, with the variables around it where it was made.</summary>
internal sealed class Function(string name, Arguments signature, Stmt[] body, Place place) : PythonObject
{
    public string Name => name;

    public IReadOnlyList<FunctionParameter> Parameters { get; } = signature.GetParameters();

    public Stmt[] Body => body;

    public Place Place => place;

    public required Scope Scope { get; init; }

    public required Variables Closure { get; init; }

    public Dictionary<string, Value> Defaults { get; } = [];

    public Class? Owner { get; init; }

    public bool IsGenerator { get; init; }

    /// <summary>Whether what follows its <c>yield</c> is cleaning up, as in a fixture or a context manager.</summary>
    public bool YieldsOnce { get; set; }

    public Binding Binding { get; set; }

    /// <summary>The arguments of its <c>pytest.fixture</c>, if it is one.</summary>
    public CallArguments? Fixture { get; set; }

    /// <summary>The function whose signature pytest sees, behind any <c>functools.wraps</c>.</summary>
    public Function Original { get => field ?? this; set; }
}

/// <summary>A callable with some arguments given: a bound method, or a <c>functools.partial</c>.</summary>
internal sealed class Partial(Value target, CallArguments given) : PythonObject
{
    public Value Target => target;

    public CallArguments Given => given;
}

/// <summary>One of the tests that <c>parameterized.expand</c> makes of a function.</summary>
internal sealed class Expansion(Function target, CallArguments row) : PythonObject
{
    public Function Target => target;

    public CallArguments Row => row;
}

/// <summary>A method or a function whose effect is written in C#.</summary>
internal sealed class Native(Func<CallArguments, Value> call) : PythonObject
{
    public Value Call(CallArguments arguments) => call(arguments);
}

/// <summary>A pytest mark, such as <c>pytest.mark.parametrize(...)</c>.</summary>
internal sealed class Mark(string name, CallArguments arguments) : Value
{
    public string Name => name;

    public CallArguments Arguments => arguments;

    /// <summary>Reads a mark or a list of them, as <c>pytestmark</c> and <c>marks=</c> take.</summary>
    public static IEnumerable<Mark> ListOf(Value? value) => (value?.Elements ?? [value ?? Unknown.Any])
        .Select(item => item is External bare ? Named(bare.Name, new()) : item as Mark)
        .OfType<Mark>();

    public static Mark? Named(string dotted, CallArguments arguments) =>
        dotted.StartsWith("pytest.mark.", StringComparison.Ordinal) ? new(dotted.Split('.')[2], arguments) : null;
}

/// <summary>A <c>pytest.param(...)</c>, or parameterized's <c>param(...)</c>.</summary>
internal sealed class Param(CallArguments arguments) : Value
{
    public CallArguments Arguments => arguments;
}

internal sealed class Class : PythonObject
{
    public Class(string name, IReadOnlyList<Value> bases)
    {
        Members["__name__"] = Name = name;
        Class[] known = [.. bases.OfType<Class>()];
        Order = [this, .. Linearize([.. known.Select(parent => parent.Order.ToList()), [.. known]])];
        ExternalBases =
        [
            .. bases.Where(parent => parent.IsOpaque).Select(parent => (parent as External)?.Name ?? "?"),
            .. known.SelectMany(parent => parent.ExternalBases).Distinct(),
        ];
        ExternalBases.RemoveAll(parent => parent is "object" or "abc.ABC");
    }

    public string Name { get; }

    /// <summary>The method resolution order, less the classes whose source is not at hand.</summary>
    public Class[] Order { get; }

    public List<string> ExternalBases { get; }

    /// <summary>The annotated names, which are the constructor's parameters in a dataclass or a named tuple.</summary>
    public List<string> Fields { get; } = [];

    public IEnumerable<string> AllFields => Enumerable.Reverse(Order).SelectMany(type => type.Fields).Distinct();

    public bool IsEnum => ExternalBases.Exists(parent => parent.StartsWith("enum.", StringComparison.Ordinal));

    public override IReadOnlyList<Value>? Elements =>
        IsEnum ? [.. Members.Entries.Select(entry => entry.Value).OfType<Instance>()] : null;

    public override Value? Lookup(string name) =>
        Order.Select(type => type.Members[name]).FirstOrDefault(value => value is not null);

    /// <summary>C3, by which Python orders base classes.</summary>
    private static IEnumerable<Class> Linearize(List<List<Class>> lists)
    {
        while (lists.Select(list => list.FirstOrDefault())
            .FirstOrDefault(head => head is not null && lists.All(list => list.IndexOf(head) <= 0)) is { } next)
        {
            yield return next;
            lists.ForEach(list => list.Remove(next));
        }
    }
}

internal sealed class Instance(Class type) : PythonObject
{
    public Class Type => type;

    /// <summary>Its name, if it is a member of an enum.</summary>
    public string? Member { get; init; }

    /// <summary>For a stand-in made by <see cref="With"/>, the attributes that it lacks unless they are set.</summary>
    public HashSet<string> Absent { get; } = [];

    public override bool? Truth =>
        type.ExternalBases.Count == 0 && (Lookup("__bool__") ?? Lookup("__len__")) is null ? true : null;

    public override IReadOnlyList<Value>? Elements => type.ExternalBases.Contains("typing.NamedTuple")
        ? [.. type.AllFields.Select(name => Lookup(name) ?? Unknown.Any)]
        : null;

    public override string? Str => Member is null || Lookup("__str__") is not null ? null
        : type.ExternalBases.Exists(parent => parent is "enum.StrEnum" or "enum.IntEnum") ? Members["value"]?.Str
        : $"{type.Name}.{Member}";

    public override Value? Lookup(string name) => Members[name] ?? type.Lookup(name);

    /// <summary>Python's <c>hasattr</c>.</summary>
    public bool? Has(string name) => Lookup(name) is not null ? true
        : Absent.Contains(name) || type is { Name: not "object", ExternalBases: [] or ["unittest.TestCase"] } ? false
        : null;

    /// <summary>Makes an object that has these attributes and nothing else that is known.</summary>
    public static Instance With(params IEnumerable<(string Name, Value Value)> attributes)
    {
        var instance = new Instance(new Class("object", []));
        foreach ((string name, Value value) in attributes)
            instance.Members[name] = value;
        return instance;
    }
}

/// <summary>What <c>super()</c> returns.</summary>
internal sealed class Super(Class after, Value self) : Value
{
    public Class After => after;

    public Value Self => self;
}

internal sealed record Place(Module Module, int Line);

internal sealed class CallArguments(params IEnumerable<Value> positional)
{
    public List<Value> Positional { get; } = [.. positional];

    public OrderedDictionary<string, Value> Named { get; } = [];

    /// <summary>Whether there may be more, from a <c>*</c> or <c>**</c> of something unknown.</summary>
    public bool IsOpen { get; set; }

    public IEnumerable<Value> Values => Positional.Concat(Named.Values);

    public Value this[int index] => Get(index) ?? Unknown.Any;

    public Value? Get(int index, string name = "") =>
        Positional.ElementAtOrDefault(index) ?? Named.GetValueOrDefault(name) ?? (IsOpen ? Unknown.Any : null);

    /// <summary>A keyword argument; null if it is absent or <c>None</c>.</summary>
    public Value? Option(string name) => Named.GetValueOrDefault(name) is { IsNone: false } value ? value : null;

    public CallArguments Then(CallArguments more)
    {
        var all = new CallArguments(IsOpen ? Positional : Positional.Concat(more.Positional));
        foreach ((string name, Value value) in Named.Concat(more.Named))
            all.Named[name] = value;
        all.IsOpen = IsOpen || more.IsOpen;
        return all;
    }

    public CallArguments Skip(int count) => new CallArguments(Positional.Skip(count)).Then(WithoutPositional());

    private CallArguments WithoutPositional()
    {
        CallArguments copy = Then(new());
        copy.Positional.Clear();
        return copy;
    }
}
