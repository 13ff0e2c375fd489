using TestMatrix.Evaluating;
using TestMatrix.Values;

namespace TestMatrix.Collecting;

/// <summary>Follows one expanded test as pytest would run it: set-up, fixtures, the test, and tear-down.</summary>
internal sealed class TestRun(TestFunction test, List<Row[]> matches, Interpreter python)
{
    private readonly Dictionary<Fixture, Value> _made = [];
    private readonly Instance? _self = test.Class is null ? null : new Instance(test.Class);

    private IEnumerable<Mark> Marks =>
        (matches is [var rows] ? rows : []).SelectMany(row => row.Marks).Concat(test.Marks);

    public void Follow()
    {
        if (test.Axes.Exists(axis => axis.IsEmpty) || Marks.Any(Skips))
            return;

        PythonObject module = test.Owners[0];
        Instance? unit = test.Class?.ExternalBases.Count > 0 ? _self : null;
        Hooks(module, module, "setUpModule", "setup_module");
        Hooks(test.Class, test.Class, "setUpClass", "setup_class");
        Hooks(_self ?? module, test.Function, _self is null ? "setup_function" : "setup_method");
        test.Needs.ForEach(name => Resolve(name));
        Hooks(unit, null, "setUp", "asyncSetUp");
        try
        {
            Call(test.Member, test.Function, _self, test.Requests, name => Resolve(name));
        }
        finally
        {
            Hooks(unit, null, "asyncTearDown", "tearDown");
            Hooks(_self ?? module, test.Function, _self is null ? "teardown_function" : "teardown_method");
            Hooks(test.Class, test.Class, "tearDownClass", "teardown_class");
            Hooks(module, module, "tearDownModule", "teardown_module");
        }
    }

    private static bool Skips(Mark mark) => mark.Name switch
    {
        "skip" => true,
        // A string is a condition in code, and is not evaluated.
        "skipif" => mark.Arguments.Get(0, "condition") is { Text: null, Truth: true },
        "xfail" => mark.Arguments is { Positional: [] } && mark.Arguments.Option("run")?.Truth == false,
        _ => false,
    };

    private void Hooks(Value? owner, Value? argument, params string[] names)
    {
        foreach (string name in names)
            python.CallIfDefined(owner, name, argument is null ? [] : [argument]);
    }

    private Value Call(
        Value callee, Function function, Instance? self, IEnumerable<string> names, Func<string, Value> get)
    {
        var arguments = new CallArguments(
            self is null || function.Binding == Binding.Static ? []
            : [function.Binding == Binding.Class ? self.Type : self]);
        foreach (string name in names)
            arguments.Named[name] = get(name);
        return python.Call(callee, arguments);
    }

    /// <summary>The value that the id gives to a name; null if it gives none.</summary>
    private Value? Parameter(string name, bool indirect)
    {
        int at = test.Axes.FindIndex(axis => axis.Names.Contains(name) && axis.Indirect.Contains(name) == indirect);
        if (at < 0)
            return null;
        int column = Array.IndexOf(test.Axes[at].Names, name);
        return matches.Select(rows => rows[at].Values[column]).Aggregate((Value?)null, Value.Merge) ?? Unknown.Any;
    }

    private Value Resolve(string name, Fixture? asker = null)
    {
        if (name == "request")
            return Request(asker);
        if (Parameter(name, indirect: false) is { } parameter)
            return parameter;

        // A fixture that asks for its own name gets the one that it overrides.
        List<Fixture> definitions = test.Definitions(name);
        if (definitions.ElementAtOrDefault(asker?.Name == name ? definitions.IndexOf(asker) + 1 : 0) is not { } fixture)
            return name == "monkeypatch" ? new External(name) : Unknown.Any;
        if (_made.TryAdd(fixture, Unknown.Any))
        {
            Instance? self = fixture.Owner is null ? null : fixture.Owner == test.Class ? _self : new(fixture.Owner);
            Value made =
                Call(fixture.Function, fixture.Function, self, fixture.Requests, other => Resolve(other, fixture));
            _made[fixture] = fixture.Function.Original.IsGenerator ? Operators.Index(made, 0) : made;
        }
        return _made[fixture];
    }

    private Instance Request(Fixture? asker)
    {
        Instance request = Instance.With(
            ("cls", test.Class ?? (Value)Scalar.None),
            ("instance", _self ?? (Value)Scalar.None),
            ("module", test.Owners[0]),
            ("function", test.Function),
            ("node", TestFunction.Node(Marks)),
            ("addfinalizer", new Native(given => python.Call(given[0], new()))),
            ("getfixturevalue", new Native(given => ResolveLate(given.Get(0, "argname")?.Text, asker))));
        request.Members["param"] = asker is null ? null : Parameter(asker.Name, indirect: true);
        request.Absent.Add("param");
        return request;
    }

    private Value ResolveLate(string? name, Fixture? asker)
    {
        if (name is not null)
            return Resolve(name, asker);
        python.Doubt("only a run could tell which fixture this asks for");
        return Unknown.Any;
    }
}
