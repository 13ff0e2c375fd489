using TestMatrix.Evaluating;
using TestMatrix.Values;

namespace TestMatrix.Collecting;

/// <summary>A fixture, with the class that it is a method of.</summary>
internal sealed record Fixture(string Name, Function Function, Class? Owner)
{
    private static readonly string[] Scopes = ["session", "package", "module", "class"];

    public CallArguments Options => Function.Fixture!;

    /// <summary>Fixtures of a wider scope come first.</summary>
    public int Rank => Array.IndexOf(Scopes, Options.Option("scope")?.Text) is >= 0 and int rank ? rank : Scopes.Length;

    public IEnumerable<string> Requests => TestFunction.RequestsOf(Function, Owner is not null);
}

/// <summary>A test as pytest sees it before expanding it: its function, marks, fixtures and parameters.</summary>
internal sealed class TestFunction
{
    private readonly List<Fixture> _fixtures;

    /// <summary>Gathers what applies to a test.</summary>
    /// <param name="plugins">The <c>conftest.py</c> files and their plugins, from the outermost.</param>
    /// <param name="owners">The module, and the classes around the test.</param>
    /// <param name="member">The function, or its expansion.</param>
    public TestFunction(List<Module> plugins, List<PythonObject> owners, Value member)
    {
        (Plugins, Owners, Member) = (plugins, owners, member);
        Function = (member as Expansion)?.Target ?? (Function)member;
        Marks = [.. Function.Marks, .. Enumerable.Reverse(owners).SelectMany(MarksOf)];
        _fixtures = [.. plugins.Concat(owners).SelectMany(FixturesOf)];
    }

    public List<Module> Plugins { get; }

    public List<PythonObject> Owners { get; }

    public Value Member { get; }

    public Function Function { get; }

    public Class? Class => Owners[^1] as Class;

    /// <summary>From the closest to the farthest.</summary>
    public List<Mark> Marks { get; }

    public List<Axis> Axes { get; } = [];

    /// <summary>Every fixture and parameter that the test needs, in the order in which they are set up.</summary>
    public List<string> Needs { get; private set; } = [];

    public IEnumerable<string> Requests => Member is Expansion ? [] : RequestsOf(Function, Class is not null);

    public static IEnumerable<string> RequestsOf(Function function, bool isMethod) => function.Original.Parameters
        .Skip(isMethod && function.Binding != Binding.Static ? 1 : 0)
        .Where(p => p is { Kind: ParameterKind.PositionalOrKeyword or ParameterKind.KeywordOnly, Default: null })
        .Select(parameter => parameter.Name);

    /// <summary>The fixtures of a name, from the one in force to those that it overrides.</summary>
    public List<Fixture> Definitions(string name) =>
        [.. Enumerable.Reverse(_fixtures).Where(fixture => fixture.Name == name)
            .DistinctBy(fixture => fixture.Function)];

    /// <summary>Finds the needs and the axes, which may take following hooks and <c>ids=</c> functions.</summary>
    public void Parametrize(Interpreter python)
    {
        List<Axis> marked = [.. MarksNamed("parametrize").Select(mark => new Axis(mark.Arguments, python, Plugins))];
        HashSet<string> direct = [.. marked.SelectMany(axis => axis.Names.Except(axis.Indirect))];
        IEnumerable<string> used = MarksNamed("usefixtures").SelectMany(mark => mark.Arguments.Positional)
            .Select(name => name.Text).OfType<string>();
        IEnumerable<string> automatic =
            _fixtures.Where(f => f.Options.Option("autouse")?.Truth == true).Select(f => f.Name);
        foreach (string name in automatic.Concat(used).Concat(Requests))
            Need(name, direct);
        Needs = [.. Needs.OrderBy(name => direct.Contains(name) ? 4 : Definitions(name).FirstOrDefault()?.Rank ?? 4)];

        CallHooks(python);
        foreach (string name in Needs.Except(Axes.Concat(marked).SelectMany(axis => axis.Names)).ToList())
        {
            if (InUse(name).FirstOrDefault(fixture => fixture.Options.Option("params") is not null) is not { } source)
                continue;
            Value[] call = [name, source.Options.Option("params")!, true];
            Value[] options =
                [source.Options.Option("ids") ?? Scalar.None, source.Options.Option("scope") ?? Scalar.None];
            Axes.Add(new Axis(new([.. call, .. options]), python, Plugins));
        }
        Axes.AddRange(marked);
    }

    /// <summary>Stands for <c>request.node</c> and <c>metafunc.definition</c>.</summary>
    public static Instance Node(IEnumerable<Mark> marks) => Instance.With(
        ("get_closest_marker", new Native(given => given[0].Text is { } name
            ? marks.FirstOrDefault(mark => mark.Name == name) ?? given.Get(1, "default") ?? Scalar.None
            : Unknown.Any)));

    private IEnumerable<Mark> MarksNamed(string name) => Marks.Where(mark => mark.Name == name);

    /// <summary>The fixture in force, and those under it as long as each asks for the next.</summary>
    private IEnumerable<Fixture> InUse(string name)
    {
        foreach (Fixture fixture in Definitions(name))
        {
            yield return fixture;
            if (!fixture.Requests.Contains(name))
                break;
        }
    }

    private void Need(string name, HashSet<string> direct)
    {
        if (Needs.Contains(name))
            return;
        Needs.Add(name);
        foreach (string request in direct.Contains(name) ? [] : InUse(name).SelectMany(fixture => fixture.Requests))
            Need(request, direct);
    }

    private void CallHooks(Interpreter python)
    {
        Instance metafunc = Instance.With(
            ("fixturenames", Container.List(Needs.Select(name => (Value)name))),
            ("function", Function),
            ("cls", Class ?? (Value)Scalar.None),
            ("module", Owners[0]),
            ("definition", Node(Marks)),
            ("parametrize", new Native(call =>
            {
                Axes.Add(new Axis(call, python, Plugins));
                return Scalar.None;
            })));
        foreach (PythonObject owner in Plugins.Concat(Owners).Reverse())
            python.CallIfDefined(owner is Class type ? new Instance(type) : owner, "pytest_generate_tests", metafunc);
    }

    private static IEnumerable<PythonObject> WithBases(PythonObject owner) =>
        owner is Class type ? Enumerable.Reverse(type.Order) : [owner];

    private static IEnumerable<Mark> MarksOf(PythonObject owner) =>
        WithBases(owner).SelectMany(one => Mark.ListOf(one.Members["pytestmark"]).Concat(one.Marks));

    private static IEnumerable<Fixture> FixturesOf(PythonObject owner) =>
        from name in WithBases(owner).SelectMany(one => one.Members.Names).Distinct().Order(StringComparer.Ordinal)
        let function = owner.Lookup(name) as Function
        where function?.Fixture is not null
        select new Fixture(function.Fixture!.Option("name")?.Text ?? name, function, owner as Class);
}
