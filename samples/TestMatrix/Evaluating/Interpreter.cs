using System.Runtime.CompilerServices;
using PyAst.Analysis;
using TestMatrix.Values;

namespace TestMatrix.Evaluating;

/// <summary>
/// Follows Python code without running it, and records the calls of the loader. What the source does not tell is
/// <see cref="Unknown"/>, and both sides of a branch on it are followed.
/// </summary>
internal sealed partial class Interpreter(string loader, ImportPath importPath, PythonFiles files)
{
    private const int StepsPerRun = 1_000_000;

    /// <summary>Modules whose meaning is built in, so that a folder of the same name cannot hide it.</summary>
    private static readonly string[] Modelled = ["pytest", "unittest", "parameterized", "itertools", "functools", "os"];

    private readonly Dictionary<string, Module> _modules = [];
    private readonly List<Frame> _frames = [];
    private Journal _journal = new();
    private int _steps;
    private int _limit;
    private int _forks;
    private bool _importing;

    /// <summary>What happened outside any test.</summary>
    public List<Load> ImportLoads { get; } = [];

    private Frame Frame => _frames[^1];

    private Place Here => Frame.Place;

    private SemanticModel Model => Here.Module.Model;

    /// <summary>Imports a test file or a <c>conftest.py</c>, as pytest does.</summary>
    public Module ImportFile(string path)
    {
        importPath.PrependHomeOf(path);
        return Import(path);
    }

    /// <summary>Follows some code from a clean state, returns its loads, and undoes its changes.</summary>
    public List<Load> Isolated(Place start, Action run)
    {
        Journal journal = Record(start, importing: false, run);
        journal.Undo(default);
        return journal.Loads;
    }

    /// <summary>Imports a module by its dotted name.</summary>
    public Value ImportName(string dotted)
    {
        string[] parts = dotted.Split('.');
        Value top = !Modelled.Contains(parts[0]) && importPath.Find(parts[0]) is { } path
            ? Import(path)
            : new External(parts[0]);
        return parts.Skip(1).Aggregate(top, Descend);
    }

    public void Doubt(string message) => _journal.Loads.Add(new Load(Here, null, message));

    private Journal Record(Place start, bool importing, Action run)
    {
        var outer = (_journal, _steps, _limit, _forks, _importing);
        Journal journal = new();
        (_journal, _steps, _limit, _forks, _importing) = (journal, 0, StepsPerRun, 0, importing);
        try
        {
            Within(new Frame(start, start.Module.Globals), run);
        }
        catch (RaisedException raised)
        {
            if (!raised.IsSkip && !importing)
                journal.Loads.Add(new Load(raised.Place, null, "this raises, so nothing after it is counted"));
        }
        catch (Exception error) when (error is GaveUpException or AstLimitException)
        {
            Place place = (error as GaveUpException)?.Place ?? start;
            journal.Loads.Add(new Load(place, null, "too long or too deep to follow, so nothing after it is counted"));
        }
        catch (Exception error) when (Tool.IsFileError(error))
        {
            journal.Loads.Add(new Load(start, null, $"cannot be followed to its end: {error.Message}"));
        }
        (_journal, _steps, _limit, _forks, _importing) = outer;
        return journal;
    }

    private void Within(Frame frame, Action run)
    {
        _frames.Add(frame);
        try
        {
            run();
        }
        finally
        {
            _frames.RemoveAt(_frames.Count - 1);
        }
    }

    private void Step()
    {
        if (++_steps > _limit || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new GaveUpException(Here);
    }

    private Module Import(string path)
    {
        if (_modules.TryGetValue(path, out Module? module))
            return module;
        _modules[path] = module = new Module(path);
        module.Members["__file__"] = path.Replace('\\', '/');
        module.Members["__name__"] = Path.GetFileNameWithoutExtension(path);
        if (Directory.Exists(path))
            return module;

        foreach ((_, ParsedSource source) in files.Read([Path.GetRelativePath(".", path)]))
        {
            module.Model = SemanticModel.For(source.Root);
            Journal journal = Record(new Place(module, 1), importing: true, () => Execute(source.Root.Body));
            ImportLoads.AddRange(journal.Loads.Select(load => load.Model is null
                ? load
                : load with { Doubt = $"loads {new PyStr(load.Model)} on import, outside any test" }));
        }
        return module;
    }

    private Module? Submodule(Module package, string name) =>
        importPath.FindIn(package.Path, name) is { } path ? Import(path) : null;

    private Value Descend(Value package, string name) =>
        (package is Module module ? Submodule(module, name) : null) ?? GetAttribute(package, name);

    private void ExecuteImport(Stmt.Import import)
    {
        foreach (Alias alias in import.Names)
        {
            Value module = ImportName(alias.Name);
            string top = alias.Name.Split('.')[0];
            Bind(alias.Asname ?? top, alias.Asname is null ? ImportName(top) : module);
        }
    }

    private void ExecuteImport(Stmt.ImportFrom import)
    {
        Value source = import.Level > 0
            ? (import.Module?.Split('.') ?? []).Aggregate(Package(import.Level.Value), Descend)
            : ImportName(import.Module!);
        foreach (Alias alias in import.Names)
        {
            if (alias.Name == "*")
                ImportEverything(source);
            else
                Bind(alias.Asname ?? alias.Name, GetAttribute(source, alias.Name));
        }
    }

    private Value Package(int level) =>
        ImportPath.Upwards(Here.Module.Path).ElementAtOrDefault(level) is { } folder
            ? Import(Path.Join(folder, "__init__.py") is var file && File.Exists(file) ? file : folder)
            : Unknown.Any;

    private void ImportEverything(Value source)
    {
        IEnumerable<string> names = source switch
        {
            Module module => module.Members["__all__"]?.Elements?.Select(name => name.Text).OfType<string>()
                ?? module.Members.Entries.Select(entry => entry.Name).Where(name => name[0] != '_'),
            External { Name: "itertools" } => ["product", "chain", "combinations", "permutations"],
            External { Name: "parameterized" } => ["parameterized", "parameterized_class", "param"],
            _ => [],
        };
        foreach (string name in names)
            Bind(name, GetAttribute(source, name));
    }
}
