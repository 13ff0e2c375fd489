using TestMatrix.Values;

namespace TestMatrix.Evaluating;

// Classes, attributes and the methods of containers.
internal sealed partial class Interpreter
{
    public Value GetAttribute(Value target, string name)
    {
        Value? found = target switch
        {
            External external => new External($"{external.Name}.{name}"),
            Module module => module.Lookup(name) ?? Submodule(module, name),
            Instance instance when name == "__class__" => instance.Type,
            Instance instance => instance.Members[name]
                ?? BindTo(instance, instance.Type.Lookup(name))
                ?? Inherited(instance.Type, name),
            Class type => BindTo(type, type.Lookup(name)),
            Super super => BindTo(super.Self, LookupAfter(super, name)) ?? Inherited(super.After, name),
            PythonObject other => other.Lookup(name),
            Container container => new Native(arguments => CallMethod(container, name, arguments)),
            FilePath path => Paths.Attribute(path.Str, name),
            { Text: { } text } => new Native(arguments => Strings.Call(text, name, arguments)),
            Mark mark => Describe(mark.Arguments).Lookup(name),
            Param param => Describe(param.Arguments).Lookup(name == "values" ? "args" : name),
            Unknown { Options: [_, ..] options } when name != _loaderName => Unknown.Among(options
                .OfType<PythonObject>()
                .Select(one => one.Lookup(name) is Function { Binding: not Binding.Property }
                    ? GetAttribute(one, name)
                    : one.Lookup(name))
                .OfType<Value>()),
            _ => null,
        };
        return found ?? (name == _loaderName ? new External("?." + name) : Unknown.Any);
    }

    private static Instance Describe(CallArguments arguments) => Instance.With(
        ("args", Container.Tuple(arguments.IsOpen ? null : arguments.Positional)),
        ("kwargs", ToDict(Container.Tuple(), arguments)));

    private static External? Inherited(Class type, string name) =>
        type.ExternalBases.Count > 0 && name is "skipTest" or "addCleanup" or "assertRaises" or "assertRaisesRegex"
            ? new External("unittest.TestCase." + name)
            : null;

    private static Value? LookupAfter(Super super, string name) =>
        ((super.Self as Instance)?.Type ?? super.Self as Class ?? super.After).Order
            .SkipWhile(type => type != super.After).Skip(1)
            .Select(type => type.Members[name]).FirstOrDefault(value => value is not null);

    private Value? BindTo(Value self, Value? member) => member switch
    {
        Function { Binding: Binding.Class } => new Partial(member, new((self as Instance)?.Type ?? self)),
        _ when self is Class => member,
        Function { Binding: Binding.Property } => Call(member, new(self)),
        Function { Binding: Binding.Instance } or Expansion => new Partial(member, new(self)),
        _ => member,
    };

    private void SetAttribute(Value target, string? name, Value value)
    {
        if (target is PythonObject owner && name is not null)
            _journal.Set(owner.Members.CellOf(name, owner.Lookup(name)), value);
    }

    private Class Define(Stmt.ClassDef definition)
    {
        var type = new Class(definition.Name, Spread(definition.Bases) ?? [Unknown.Any]);
        var variables = new Variables(Model.GetInnerScope(definition)!, type.Members, Frame.Variables);
        var frame = new Frame(Here, variables) { Defining = type };
        Within(frame, () => Execute(definition.Body));
        foreach ((string name, Value value) in type.IsEnum ? type.Members.Entries : [])
        {
            if (name[0] == '_' || value is Function)
                continue;
            var member = new Instance(type) { Member = name };
            (member.Members["name"], member.Members["value"], type.Members[name]) = (name, value, member);
        }
        return type;
    }

    private Value Construct(Class type, CallArguments arguments)
    {
        if (type.IsEnum)
        {
            return type.Elements!
                .FirstOrDefault(member => Value.Equal(GetAttribute(member, "value"), arguments[0]) == true)
                ?? Unknown.Any;
        }

        var instance = new Instance(type);
        if (type.Lookup("__init__") is Function)
        {
            Call(GetAttribute(instance, "__init__"), arguments);
            return instance;
        }
        foreach ((int index, string field) in type.AllFields.Index())
            instance.Members[field] = arguments.Get(index, field);
        foreach ((string name, Value value) in arguments.Named)
            instance.Members[name] = value;
        CallIfDefined(instance, "__post_init__");
        return instance;
    }

    /// <summary>Python's <c>dict(source, **more)</c>.</summary>
    private static Container ToDict(Value source, CallArguments? more = null)
    {
        IReadOnlyList<Value>? items = (source as Container)?.Items;
        if (items is null || more?.IsOpen == true || items.Any(pair => pair.Elements?.Count != 2))
            return Container.Dict(null);
        return Container.Dict(items.Select(pair => (pair.Elements![0], pair.Elements[1]))
            .Concat(more?.Named.Select(pair => ((Value)pair.Key, pair.Value)) ?? []));
    }

    private Scalar Fill(Container container, IEnumerable<Value>? items)
    {
        _journal.Set(container.Content, Snapshot.Of(items));
        return Scalar.None;
    }

    private Scalar Extend(Container container, IEnumerable<Value>? more)
    {
        IEnumerable<Value>? all = more is null ? null : container.Items?.AddRange(more);
        return Fill(container, container.Kind switch
        {
            Kind.Dict => ToDict(Container.List(all)).Items,
            Kind.Set => Container.Set(all).Items,
            _ => all,
        });
    }

    private Value SetItem(Value target, Value key, Value value)
    {
        if (target is Container { Kind: Kind.Dict } dict)
            Extend(dict, [Container.Tuple(key, value)]);
        else if (target is Container list)
            Fill(list, key.Integer is >= 0 and int at && at < list.Items?.Count ? list.Items.SetItem(at, value) : null);
        return value;
    }

    private Value CallMethod(Container self, string method, CallArguments given)
    {
        switch (method, self.Kind)
        {
            case ("keys", _):
                return Container.List(self.Elements);
            case ("values", _):
                return Container.List(self.Pairs?.Select(pair => pair.Value));
            case ("items", _):
                return Container.List(self.Items);
            case ("copy", _):
                return new Container(self.Kind, self.Items);
            case ("get", _):
                return self.Find(given[0]) ?? given.Get(1) ?? Scalar.None;
            case ("setdefault", _):
                return self.Find(given[0]) ?? SetItem(self, given[0], given.Get(1) ?? Scalar.None);
            case ("append" or "add", _):
                return Extend(self, [given[0]]);
            case ("update", Kind.Dict):
                return Extend(self, ToDict(given.Get(0) ?? Container.Tuple(), given).Items);
            case ("extend" or "update", _):
                return Extend(self, given[0].Elements);
            case ("insert", _) when given[0].Integer is >= 0 and int at && at <= self.Items?.Count:
                return Fill(self, self.Items.Insert(at, given[1]));
            case ("sort", _):
                return Fill(self, Sorted(self, given));
            case ("reverse", _):
                return Fill(self, self.Items?.Reverse());
            case ("clear", _):
                return Fill(self, []);
            case ("pop", Kind.Dict) when given[0] is Scalar key:
                Value popped = self.Find(key) ?? given[1];
                Fill(self, self.Items?.RemoveAll(pair => Value.Equal(pair.Elements![0], key) == true));
                return popped;
            case ("pop", Kind.List or Kind.Iterator) when self.Items is { } items
                && (given.Get(0) ?? items.Count - 1).Integer is >= 0 and int at && at < items.Count:
                Fill(self, items.RemoveAt(at));
                return items[at];
            case ("index" or "count" or "union" or "difference" or "intersection", _):
                return Unknown.Any;
            default:
                Fill(self, null);
                return Unknown.Any;
        }
    }
}
