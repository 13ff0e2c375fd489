using System.Globalization;
using TestMatrix.Values;

namespace TestMatrix.Evaluating;

// The decorators and functions of pytest, unittest and parameterized.
internal sealed partial class Interpreter
{
    private Value? CallTestLibrary(string name, CallArguments given) => name switch
    {
        "pytest.fixture" or "pytest.yield_fixture" or "pytest_asyncio.fixture" => given.Get(0) is Function function
            ? MakeFixture(function, given)
            : new Native(decorated => MakeFixture(decorated[0], given)),
        "pytest.param" or "parameterized.param" or "parameterized.parameterized.param" => new Param(given),
        "pytest.skip" or "pytest.xfail" or "unittest.TestCase.skipTest" =>
            throw new RaisedException(Here, isSkip: true),
        "pytest.fail" or "sys.exit" => throw new RaisedException(Here, isSkip: false),
        "unittest.skip" => Apply(new Mark("skip", new()), given),
        "unittest.skipIf" => new Mark("skipif", new(given[0])),
        "unittest.skipUnless" => new Mark("skipif", new((Value)!given[0].Truth)),
        "unittest.TestCase.addCleanup" => Call(given[0], given.Skip(1)),
        "pytest.raises" or "unittest.TestCase.assertRaises" => CallExpectingError(given.Skip(1)),
        "unittest.TestCase.assertRaisesRegex" => CallExpectingError(given.Skip(2)),
        "parameterized.parameterized.expand" or "parameterized.expand" =>
            new Native(decorated => Expand(decorated[0], given)),
        "parameterized.parameterized.to_safe_name" => Strings.SafeName(given[0].Str),
        "parameterized.parameterized_class" => new Native(decorated => ExpandClass(decorated[0], given)),
        _ => Mark.Named(name, new()) is { } mark ? Apply(mark, given) : null,
    };

    private static Value MakeFixture(Value target, CallArguments options)
    {
        if (target is Function function)
            (function.Fixture, function.YieldsOnce) = (options, true);
        return target;
    }

    /// <summary>Calling a mark puts it on a function or a class, and otherwise gives it arguments.</summary>
    private static Value Apply(Mark mark, CallArguments given)
    {
        if (given is not { Positional: [(Function or Class) and PythonObject target], Named.Count: 0 })
            return new Mark(mark.Name, mark.Arguments.Then(given));
        target.Marks.Add(mark);
        return target;
    }

    private Unknown CallExpectingError(CallArguments given)
    {
        try
        {
            if (given.Positional is [var callee, ..])
                Call(callee, given.Skip(1));
        }
        catch (RaisedException)
        {
            // That is what the test expects.
        }
        return Unknown.Any;
    }

    /// <summary>Defines a test for each row, beside the function, named as parameterized names it.</summary>
    private Value Expand(Value target, CallArguments options)
    {
        Value input = options.Get(0, "input") ?? Unknown.Any;
        if (input is Function or Partial)
            input = Call(input, new());
        // The numbers in the names follow a set's order, which changes from run to run.
        if (target is not Function function || input is Container { Kind: Kind.Set } || input.Elements is not { } rows)
            return target;

        Value? namer = options.Get(1, "name_func") ?? options.Option("testcase_func_name");
        string digits = $"D{$"{rows.Count - 1}".Length}";
        foreach ((int index, Value item) in rows.Index())
        {
            CallArguments row = item switch
            {
                Param param => param.Arguments,
                Scalar or Function or Class or FilePath => new(item),
                Instance { Elements: null } => new(item),
                _ => item.Elements is { } values ? new(values) : Anything,
            };
            string number = index.ToString(digits, CultureInfo.InvariantCulture);
            string suffix = row[0].Text is { } first ? "_" + Strings.SafeName(first) : "";
            string? name = namer is null or { IsNone: true }
                ? $"{function.Members["__name__"]?.Text}_{number}{suffix}"
                : Call(namer, new(function, number, new Param(row))).Text;
            Inject(name, new Expansion(function, row));
        }
        return target;
    }

    /// <summary>Adds a name that the source does not spell to the scope of a decorated definition.</summary>
    private void Inject(string? name, Value value)
    {
        if (name is not null)
            _journal.Set(Frame.Variables.Locals.CellOf(name), value);
    }

    /// <summary>Defines a subclass for each row of <c>parameterized_class</c>.</summary>
    private Value ExpandClass(Value target, CallArguments options)
    {
        if (target is not Class template)
            return target;
        Value first = options.Get(0, "attrs") ?? Unknown.Any;
        Value? values = options.Get(1, "input_values"), namer = options.Get(2, "class_name_func");
        Value names = first.Text is null ? first : Container.Tuple(first);
        foreach ((int index, Value row) in ((values ?? first).Elements ?? []).Index())
        {
            Container attributes = ToDict(values is null ? row : Rows([names, row], Zip));
            if (attributes.Pairs is not { } pairs)
                continue;
            string? suffix = Strings.SafeName(
                attributes.Find("name")?.Str
                    ?? pairs.Select(pair => pair.Value.Text).FirstOrDefault(t => t is not null));
            string? name = namer is null
                ? $"{template.Name}_{index}{(suffix is null or "" ? "" : "_" + suffix)}"
                : Call(namer, new(template, index, attributes)).Text;
            var type = new Class(name ?? template.Name, [template]);
            foreach ((Value key, Value value) in pairs)
                type.Members[key.Text ?? ""] = value;
            Inject(name, type);
        }
        return target;
    }
}
