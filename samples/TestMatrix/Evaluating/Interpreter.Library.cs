using System.Globalization;
using TestMatrix.Values;

namespace TestMatrix.Evaluating;

// The parts of Python's builtins and standard library that suites make their parameters with.
internal sealed partial class Interpreter
{
    /// <summary>Null for a function that is not modelled.</summary>
    private Value? CallLibrary(string name, CallArguments given) => CallTestLibrary(name, given)
        ?? (given.IsOpen ? null : CallIteration(name, given) ?? CallBuiltin(name, given) ?? CallModule(name, given));

    private Value? CallBuiltin(string name, CallArguments given) => (name, given.Positional) switch
    {
        ("str", [var value]) => WithOwnText(value).Str,
        ("repr", [var value]) => value.Repr,
        ("format", [var value, var spec]) => Formatting.Field(value, -1, spec.Text),
        ("bool", [var value]) => value.Truth,
        ("int", [var value]) =>
            int.TryParse(value.Str, CultureInfo.InvariantCulture, out int number) ? number : Unknown.Any,
        ("len", [var value]) => value.Elements?.Count,
        ("dict" or "collections.OrderedDict", _) => ToDict(given.Get(0) ?? Container.Tuple(), given),
        ("type", [Instance instance]) => instance.Type,
        ("isinstance", [var value, var type]) => IsInstance(value, type),
        ("callable", [var value]) =>
            value is Function or Class or Partial ? true : value is Scalar ? false : Unknown.Any,
        ("getattr", [Instance self, { Text: { } key }, var absent]) when self.Has(key) == false => absent,
        ("getattr", [Module or Class { ExternalBases: [] }, { Text: { } key }, var absent]) =>
            ((PythonObject)given[0]).Lookup(key) is null ? absent : GetAttribute(given[0], key),
        ("hasattr", [Instance self, { Text: { } key }]) => self.Has(key),
        ("getattr", [var target, { Text: { } key }, ..]) => GetAttribute(target, key),
        ("getattr", [PythonObject target, ..]) => Unknown.Among(target.Members.Entries.Select(entry => entry.Value)),
        ("hasattr", [PythonObject target, { Text: { } key }]) when target.Lookup(key) is not null => true,
        ("setattr" or "monkeypatch.setattr", [var target, var key, var value]) =>
            Do(() => SetAttribute(target, key.Text, value)),
        ("super", [Class after, var self]) => new Super(after, self),
        ("super", []) when Frame is { Function.Owner: { } owner, Arguments: { } own } => new Super(owner, own[0]),
        ("staticmethod", [Function function]) => Rebind(function, Binding.Static),
        ("classmethod", [Function function]) => Rebind(function, Binding.Class),
        ("property" or "functools.cached_property", [Function function]) => Rebind(function, Binding.Property),
        ("print" or "id" or "type" or "hasattr", _) => Unknown.Any,
        _ => null,
    };

    private Value? CallIteration(string name, CallArguments given)
    {
        IReadOnlyList<Value>? items = given.Get(0) is { } first ? first.Elements : [];
        return (name, given.Positional) switch
        {
            ("list", _) => Container.List(items),
            ("tuple", _) => Container.Tuple(items),
            ("set" or "frozenset", _) => Container.Set(items),
            ("iter", [_]) => new Container(Kind.Iterator, items),
            ("next", [Container { Items.IsEmpty: false } iterator, ..]) => CallMethod(iterator, "pop", new((Value)0)),
            ("sorted", _) => Container.List(Sorted(given[0], given)),
            ("min" or "max", [_]) =>
                Sorted(given[0], given) is [var least, ..] all && given.Named.Count == 0
                    ? (name == "min" ? least : all[^1])
                    : Unknown.Any,
            ("reversed", _) => Container.List(items?.Reverse()),
            ("all", _) => items is null ? Unknown.Any : Value.All(items.Select(item => item.Truth)),
            ("any", _) => items is null ? Unknown.Any : Value.AnyOf(items.Select(item => item.Truth)),
            ("range", [{ Integer: { } end }]) => Range(0, end, 1),
            ("range", [{ Integer: { } start }, { Integer: { } end }]) => Range(start, end, 1),
            ("range", [{ Integer: { } start }, { Integer: { } end }, { Integer: not 0 and int step }]) =>
                Range(start, end, step),
            ("enumerate", _) when (given.Get(1, "start") ?? 0).Integer is { } start =>
                Container.List(items?.Select((item, index) => Container.Tuple(start + index, item))),
            ("zip", _) => Rows(given.Positional, Zip),
            ("map", [var function, _, ..]) when Rows(given.Positional.Skip(1), Zip).Items is { } rows =>
                Container.List(rows.Select(row => Call(function, new(row.Elements!)))),
            ("filter", [var test, { Elements: { } all }]) => Filter(test, all),
            ("itertools.product", _) when (given.Option("repeat") ?? 1).Integer is >= 0 and < 20 and int times =>
                Rows(Enumerable.Repeat(given.Positional, times).SelectMany(lists => lists), Operators.Product),
            ("itertools.chain", _) => Container.List(Flatten(given.Positional.Select(part => part.Elements))),
            ("itertools.chain.from_iterable", _) =>
                Container.List(items is null ? null : Flatten(items.Select(part => part.Elements))),
            ("itertools.combinations" or "itertools.permutations", _) when items is not null
                && (given.Get(1, "r") ?? items.Count).Integer is >= 0 and int size
                    && Math.Pow(items.Count, size) < 1e6 =>
                Container.List(Arrangements(items, size, ordered: name == "itertools.permutations")),
            _ => null,
        };
    }

    private Value? CallModule(string name, CallArguments given) => (name, given.Positional) switch
    {
        ("functools.partial", [var target, ..]) => new Partial(target, given.Skip(1)),
        ("functools.wraps", [var inner]) => new Native(outer => Wrap(outer[0], inner)),
        ("functools.update_wrapper", [var outer, var inner]) => Wrap(outer, inner),
        ("functools.cache" or "functools.lru_cache", [PythonObject or External]) => given[0],
        ("functools.lru_cache", _) => new Native(outer => outer[0]),
        ("contextlib.contextmanager" or "contextlib.asynccontextmanager", [Function function]) =>
            Do(() => function.YieldsOnce = true, function),
        ("asyncio.run" or "typing.cast", [.., var value]) => value,
        ("copy.copy" or "copy.deepcopy", [Container source]) => new Container(source.Kind, source.Items),
        ("random.shuffle", [Container list]) => Fill(list, null),
        ("dataclasses.field", _) => given.Option("default") ?? Unknown.Any,
        ("types.SimpleNamespace" or "argparse.Namespace", []) =>
            Instance.With(given.Named.Select(p => (p.Key, p.Value))),
        ("collections.namedtuple", [{ Text: { } type }, var fields]) => NamedTuple(type, fields),
        ("importlib.import_module" or "pytest.importorskip", [{ Text: { } module }, ..]) => ImportName(module),
        ("pathlib.Path" or "pathlib.PurePath" or "pathlib.PurePosixPath", [_, ..]) => Paths.Make(given.Positional),
        ("os.path.join", _) => Paths.Join(given.Positional),
        ("sys.path.insert" or "sys.path.append", [.., { Text: { } folder }]) => Do(() => importPath.Prepend(folder)),
        (_, [var only]) when Paths.TextOf(only) is { } path => name switch
        {
            "os.fspath" => path,
            "os.path.dirname" => Paths.Parent(path),
            "os.path.basename" => Path.GetFileName(path),
            "os.path.abspath" or "os.path.realpath" => Paths.Absolute(path),
            "os.path.splitext" => Container.Tuple(Path.ChangeExtension(path, null), Path.GetExtension(path)),
            _ => (Value?)null,
        },
        _ => null,
    };

    private static Value Do(Action action, Value? result = null)
    {
        action();
        return result ?? Scalar.None;
    }

    private static Value Rebind(Function function, Binding binding) => Do(() => function.Binding = binding, function);

    private static Value Wrap(Value outer, Value inner)
    {
        if (outer is Function wrapper && inner is Function wrapped && wrapper != wrapped)
        {
            wrapper.Original = wrapped.Original;
            wrapper.Members["__name__"] = wrapped.Members["__name__"];
            wrapper.Marks.AddRange(wrapped.Marks);
        }
        return outer;
    }

    private static Class NamedTuple(string name, Value fields)
    {
        var type = new Class(name, [new External("typing.NamedTuple")]);
        type.Fields.AddRange(fields.Text?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)
            ?? fields.Elements?.Select(field => field.Text ?? "") ?? []);
        return type;
    }

    private static bool? IsInstance(Value value, Value type) => (value, type) switch
    {
        (_, Container { Kind: Kind.Tuple, Items: { } types }) =>
            Value.AnyOf(types.Select(one => IsInstance(value, one))),
        (Instance instance, Class known) => instance.Type.Order.Contains(known),
        (Scalar or Container, Class) => false,
        (Scalar scalar, External { Name: "str" or "int" or "float" or "bool" or "bytes" } builtin) =>
            scalar.Py.TypeName == builtin.Name || (scalar.Py is PyBool && builtin.Name == "int"),
        (Container container, External { Name: "list" or "tuple" or "dict" } builtin) =>
            builtin.Name.Equals(container.Kind.ToString(), StringComparison.OrdinalIgnoreCase),
        (Scalar, External { Name: "list" or "tuple" or "dict" or "set" or "pathlib.Path" }) => false,
        (Container or Instance { Type.ExternalBases: [] }, External { Name: "str" or "int" or "float" }) => false,
        _ => null,
    };

    private static Container Range(int start, int end, int step) =>
        Container.List(Operators.Range(start, end, step).Select(n => (Value)n));

    private static Container Rows(
        IEnumerable<Value> sources, Func<List<IReadOnlyList<Value>>, IEnumerable<Value[]>> combine)
    {
        List<IReadOnlyList<Value>> lists = [.. sources.Select(source => source.Elements!)];
        return Container.List(lists.Contains(null!) ? null : combine(lists).Select(row => Container.Tuple(row)));
    }

    private static IEnumerable<Value[]> Zip(List<IReadOnlyList<Value>> lists) => Enumerable
        .Range(0, lists.Count == 0 ? 0 : lists.Min(list => list.Count))
        .Select(index => lists.Select(list => list[index]).ToArray());

    private static IEnumerable<Value> Arrangements(IReadOnlyList<Value> items, int size, bool ordered) => Operators
        .Product(Enumerable.Repeat<IReadOnlyList<int>>([.. Enumerable.Range(0, items.Count)], Math.Min(size, 20)))
        .Where(picks => picks.Distinct().Count() == size && (ordered || picks.Order().SequenceEqual(picks)))
        .Select(picks => Container.Tuple(picks.Select(index => items[index])));

    private Container Filter(Value test, IReadOnlyList<Value> items)
    {
        List<bool?> keep = [.. items.Select(item => (test.IsNone ? item : Call(test, new(item))).Truth)];
        return Container.List(keep.Contains(null) ? null : items.Where((_, index) => keep[index] == true));
    }

    private List<Value>? Sorted(Value source, CallArguments options)
    {
        if (source.Elements is not { } items || (options.Option("reverse") ?? false).Truth is not { } reverse)
            return null;
        bool known = true;
        var order = Comparer<Value>.Create((a, b) =>
        {
            int? sign = Operators.Order(a, b);
            known &= sign is not null;
            return reverse ? -sign ?? 0 : sign ?? 0;
        });
        Value? key = options.Option("key");
        List<Value> sorted = [.. items.OrderBy(item => key is null ? item : Call(key, new(item)), order)];
        return known ? sorted : null;
    }
}
