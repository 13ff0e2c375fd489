using System.Text.RegularExpressions;
using TestMatrix.Values;

namespace TestMatrix.Evaluating;

internal sealed partial class Interpreter
{
    private const int MaxFrames = 500;
    private const int StepsPerCall = 30_000;

    private static readonly CallArguments Anything = new() { IsOpen = true };

    private readonly string _loaderName = loader.Split('.')[^1];

    /// <summary>The names of methods that call the loader, in case one is called on an unknown object.</summary>
    private readonly HashSet<string> _loadingMethods = [];

    /// <summary>How often each function has been too long to follow.</summary>
    private readonly Dictionary<Function, int> _failures = [];

    /// <summary>The keywords that are taken to name the model when the loader's source is not at hand.</summary>
    [GeneratedRegex("^(pretrained_)?(model|checkpoint|weights|file)?_?(name|id|path|file|name_or_path)?$")]
    private static partial Regex ModelKeyword { get; }

    public Value Call(Value callee, CallArguments arguments)
    {
        Step();
        if (IsLoader(callee))
            return CallLoader(callee, arguments);
        switch (callee)
        {
            case Function function:
                return function.Place.Module == Here.Module
                    ? Invoke(function, arguments)
                    : InvokeElsewhere(function, arguments);
            case Partial partial:
                return Call(partial.Target, partial.Given.Then(arguments));
            case Expansion expansion:
                return Call(expansion.Target, arguments.Then(expansion.Row));
            case Native native:
                return native.Call(arguments);
            case Class type:
                return Construct(type, arguments);
            case Mark mark:
                return Apply(mark, arguments);
            case Instance when GetAttribute(callee, "__call__") is Partial method:
                return Call(method, arguments);
            case External external when CallLibrary(external.Name, arguments) is { } result:
                return result;
        }

        foreach (Value option in (callee as Unknown)?.Options ?? [])
            Maybe(() => Call(option, arguments));
        // Code that is not at hand may call back what it is given. On import that is a decorator, which does not.
        foreach (Value callback in _importing ? [] : arguments.Values.Where(IsCallback))
            Maybe(() => Call(callback, Anything));
        return Unknown.Any;
    }

    /// <summary>Calls a method or a module's function; null if the source has none of that name.</summary>
    public Value? CallIfDefined(Value? target, string name, params Value[] arguments) =>
        target is PythonObject owner && owner.Lookup(name) is Function
            ? Call(GetAttribute(owner, name), new(arguments))
            : null;

    private bool IsCallback(Value value) => value is Function or Partial || (value is External && IsLoader(value));

    private bool IsLoaderName(string dotted) =>
        dotted == loader || dotted.EndsWith("." + loader, StringComparison.Ordinal);

    private bool IsLoader(Value callee) => callee switch
    {
        Function f => f.Name == _loaderName
            && IsLoaderName($"{f.Owner?.Name ?? f.Place.Module.Members["__name__"]?.Text}.{f.Name}"),
        Class type => type.Name == loader,
        External external => IsLoaderName(external.Name),
        _ => false,
    };

    private Value Call(Expr.Call call)
    {
        Value callee = Evaluate(call.Func);
        var arguments = new CallArguments();
        foreach (Expr argument in call.Args)
        {
            List<Value>? values = Spread([argument]);
            arguments.IsOpen |= values is null;
            arguments.Positional.AddRange(arguments.IsOpen ? [] : values!);
        }
        foreach (Keyword keyword in call.Keywords)
        {
            Value value = Evaluate(keyword.Value);
            var pairs = keyword.Arg is null ? ToDict(value).Pairs : [(keyword.Arg, value)];
            arguments.IsOpen |= pairs is null;
            foreach ((Value name, Value item) in pairs ?? [])
                arguments.Named[name.Text ?? ""] = item;
        }

        Frame.Place = Here with { Line = call.Lineno };
        if (LastName(call.Func) == _loaderName && IsLoaderName(call.Func.Unparse()))
            return CallLoader(callee, arguments);
        if (callee is Unknown { Options: [] } && call.Func is Expr.Attribute method
            && _loadingMethods.Contains(method.Attr))
            Doubt($"only a run could tell whether {method.Unparse()} is the method of that name that loads a model");
        return Call(callee, arguments);
    }

    private Unknown CallLoader(Value callee, CallArguments arguments)
    {
        Value model = ModelArgument(callee, arguments);
        if (model is Instance { Member: not null } member
            && member.Type.ExternalBases.Exists(t => t is "str" or "enum.StrEnum"))
            model = member.Members["value"]!;
        if (model is FilePath or Scalar { Py: PyStr or PyInt })
        {
            _journal.Loads.Add(new Load(Here, model.Str, null));
            return Unknown.Any;
        }

        string[] options = [.. (model as Unknown)?.Options
            .Where(one => one.Text is not null).Select(one => one.Repr!).Distinct() ?? []];
        Doubt($"only a run could tell which model {loader} is given"
            + (options.Length == 0 ? "" : $" (perhaps {string.Join(" or ", options)})"));
        return Unknown.Any;
    }

    /// <summary>What the loader's first parameter gets, be it by position, by keyword or by default.</summary>
    private static Value ModelArgument(Value callee, CallArguments arguments)
    {
        (Function? function, int self) = callee switch
        {
            Class type => (type.Lookup("__init__") as Function, 0),
            Function { Owner: not null, Binding: not Binding.Static } method => (method, 1),
            _ => (callee as Function, 0),
        };
        if (callee is Partial partial)
            return ModelArgument(partial.Target, partial.Given.Then(arguments));
        if (arguments.Positional.ElementAtOrDefault(self) is { } positional)
            return positional;
        if (function?.Original.Parameters.ElementAtOrDefault(callee is Class ? 1 : self)
            is { Kind: not (ParameterKind.VarPositional or ParameterKind.VarKeyword) } first)
        {
            return arguments.Get(self, first.Name)
                ?? function.Original.Defaults.GetValueOrDefault(first.Name, Unknown.Any);
        }
        return arguments.Named.Keys.Where(name => ModelKeyword.IsMatch(name)).ToList() is [var keyword]
            ? arguments.Named[keyword]
            : Unknown.Any;
    }

    private Function Define(PythonNode node, string name, Arguments signature, Stmt[] body)
    {
        var function = new Function(name, signature, body, Here)
        {
            Scope = Model.GetInnerScope(node)!,
            Closure = Frame.Variables,
            Owner = Frame.Defining,
            IsGenerator = body.Any(Yields),
        };
        function.Members["__name__"] = name;
        foreach (FunctionParameter parameter in function.Parameters.Where(parameter => parameter.Default is not null))
            function.Defaults[parameter.Name] = Evaluate(parameter.Default);
        if (function.Owner is not null && !name.StartsWith("__", StringComparison.Ordinal)
            && body.SelectMany(statement => statement.Walk<Expr.Call>())
                .Any(call => LastName(call.Func) == _loaderName || OwnName(call.Func) == _loaderName))
        {
            _loadingMethods.Add(name);
        }
        return function;
    }

    private static bool Yields(PythonNode node) => node is Expr.Yield or Expr.YieldFrom
        || (node is not (IFunctionDef or Expr.Lambda) && Ast.IterChildNodes(node).Any(Yields));

    /// <summary>A decorator whose source is not at hand is taken to leave its target as it is.</summary>
    private Value Decorate(Expr[] decorators, Value target)
    {
        foreach (Value decorator in decorators.Select(Evaluate).Reverse())
        {
            Value result = decorator switch
            {
                External external => CallLibrary(external.Name, new(target)) ?? target,
                Unknown => target,
                _ => Call(decorator, new(target)),
            };
            target = result is Unknown ? target : result;
        }
        return target;
    }

    /// <summary>Limits a call into another module, so that the code under test cannot hide what follows it.</summary>
    private Value InvokeElsewhere(Function function, CallArguments arguments)
    {
        (int limit, int forks, Moment start, Place place) = (_limit, _forks, _journal.Now, Here);
        int failures = _failures.GetValueOrDefault(function);
        _limit = Math.Min(limit, _steps + (StepsPerCall >> Math.Min(failures, 5)));
        try
        {
            return Invoke(function, arguments);
        }
        catch (GaveUpException) when (_steps <= limit)
        {
            (_forks, _failures[function]) = (forks, failures + 1);
            _journal.Weaken(start with { Loads = _journal.Loads.Count }, place);
            if (!_importing)
                Doubt($"{function.Name} is too long to follow to its end, where it may load a model");
            return Unknown.Any;
        }
        finally
        {
            _limit = limit;
        }
    }

    private Value Invoke(Function function, CallArguments arguments)
    {
        if (IsEndlessRecursion(function, arguments))
            return Unknown.Any;
        if (_frames.Count > MaxFrames)
            throw new GaveUpException(Here);

        var frame = new Frame(function.Place, BindParameters(function, arguments))
        {
            Function = function,
            Arguments = arguments,
            Forks = _forks,
            Yields = function.IsGenerator ? new Container(Kind.Iterator, []) : null,
        };
        Within(frame, () =>
        {
            try
            {
                if (Execute(function.Body) == Flow.Next)
                    frame.Result = Value.Merge(frame.Result, Scalar.None);
            }
            catch (RaisedException) when (frame.Result is not null && frame.Exits.Count > 0)
            {
                // The runs that matter returned earlier.
            }
            finally
            {
                Land(Flow.Return);
            }
        });
        if (function.YieldsOnce && frame.FirstYield is { } pause)
            _journal.Undo(pause);
        return frame.Yields ?? frame.Result ?? Unknown.Any;
    }

    /// <summary>Whether a call would only repeat one in progress, or recurses on a condition that is unknown.</summary>
    private bool IsEndlessRecursion(Function function, CallArguments arguments)
    {
        List<Frame> active = _frames.FindAll(frame => frame.Function == function);
        if (active.Count == 0 || (_forks == active[0].Forks && active.TrueForAll(frame => frame.Exits.Count == 0)))
            return false;
        if (active.Exists(frame => frame.Arguments!.Values.Count() == arguments.Values.Count()
            && frame.Arguments.Values.Zip(arguments.Values)
                .All(p => Value.Same(p.First, p.Second) || p is (Unknown, Unknown))))
        {
            return true;
        }
        if (active.Count < 3 || arguments == Anything)
            return false;
        // One more turn with nothing known stands for all the deeper ones.
        if (!active.Exists(frame => frame.Arguments == Anything))
            Maybe(() => Invoke(function, Anything));
        return true;
    }

    private static Variables BindParameters(Function function, CallArguments arguments)
    {
        var values = new Namespace();
        var named = new OrderedDictionary<string, Value>(arguments.Named);
        var positional = new Queue<Value>(arguments.Positional);
        foreach (FunctionParameter parameter in function.Parameters)
        {
            values[parameter.Name] = parameter.Kind switch
            {
                ParameterKind.VarPositional => Container.Tuple(arguments.IsOpen ? null : positional),
                ParameterKind.VarKeyword =>
                    Container.Dict(arguments.IsOpen ? null : named.Select(pair => ((Value)pair.Key, pair.Value))),
                not ParameterKind.PositionalOnly when named.Remove(parameter.Name, out Value? value) => value,
                not ParameterKind.KeywordOnly when positional.TryDequeue(out Value? value) => value,
                _ => arguments.IsOpen ? Unknown.Any : function.Defaults.GetValueOrDefault(parameter.Name, Unknown.Any),
            };
        }
        return new Variables(function.Scope, values, function.Closure);
    }
}
