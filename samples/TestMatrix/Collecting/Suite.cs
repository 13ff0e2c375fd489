using TestMatrix.Evaluating;
using TestMatrix.Values;

namespace TestMatrix.Collecting;

/// <summary>What is known of one expanded test.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Family">What it shares with the other expansions of its function.</param>
/// <param name="Parameters">Its parameters, as <c>name=value</c>.</param>
/// <param name="Models">The models that it surely loads.</param>
/// <param name="Doubts">What only a run could tell.</param>
internal sealed record TestResult(string Id, object Family, string[] Parameters, string[] Models, Load[] Doubts);

/// <summary>Joins a suite's source with its test ids.</summary>
internal sealed class Suite(string root, Interpreter python)
{
    /// <summary>The folder that the ids are relative to: of those around, the one where most files are found.</summary>
    public static string FindRoot(string path, List<TestId> ids)
    {
        string[] files = [.. ids.Select(id => id.File).Distinct()];
        return ImportPath.Upwards(path).Concat(ImportPath.Upwards(Environment.CurrentDirectory))
            .Where(Directory.Exists)
            .MaxBy(folder => files.Select(file => Path.Join(folder, file)).Where(File.Exists)
                .Sum(file => IsWithin(file, path) ? files.Length + 1L : 1))!;
    }

    public static bool IsWithin(string file, string path) =>
        ImportPath.Upwards(Path.GetFullPath(file)).Contains(path);

    /// <summary>Follows the expansions of one function.</summary>
    public IEnumerable<TestResult> Follow(List<TestId> ids)
    {
        string file = Path.GetFullPath(Path.Join(root, ids[0].File));
        List<Module> plugins = PluginsOf(file);
        Module module = python.ImportFile(file);
        AddPlugins(module, plugins);
        if (Find(module, plugins, ids[0].Names.Split("::")) is not { } test)
        {
            Load lost = new(new Place(module, 1), null, "only a run could tell how this file defines the test");
            return ids.Select(id => new TestResult(id.Text, id, [], [], [lost]));
        }

        Place place = test.Function.Original.Place;
        List<Load> early = python.Isolated(place, () => test.Parametrize(python));
        Load[] doubts =
            [.. early.Select(load => load with { Doubt = load.Doubt ?? "loads a model during collection" })];
        var matcher = new IdMatcher(test.Axes, ids.Count);
        return ids.Select((id, position) =>
        {
            List<Row[]> matches = matcher.Match(id.Parameters, position);
            List<Load> loads = python.Isolated(place, new TestRun(test, matches, python).Follow);
            string[] models = [.. loads.Where(load => load.Doubt is null).Select(load => load.Model!).Distinct()];
            return new TestResult(
                id.Text,
                (test.Function, test.Owners[^1]),
                [.. ParametersOf(test, id, matches)],
                models,
                [.. doubts, .. loads.Where(load => load.Doubt is not null && !models.Contains(load.Model)).Distinct()]);
        });
    }

    private static IEnumerable<string> ParametersOf(TestFunction test, TestId id, List<Row[]> matches)
    {
        // A value that cannot be told is taken to differ from every other.
        if (test.Member is Expansion { Row: var given })
        {
            return given.Positional.Select((value, index) => $"{index}={Show(value) ?? id.Text}")
                .Concat(given.Named.Select(pair => $"{pair.Key}={Show(pair.Value) ?? id.Text}"))
                .Concat(given.IsOpen ? [id.Text] : []);
        }
        if (matches is not [var rows] || rows.Length == 0 || test.Axes.Exists(axis => axis.Rows is [{ Ids: [] }]))
            return [id.Text];
        return test.Axes.Zip(rows).SelectMany(choice => choice.First.Names.Zip(
            choice.Second.Values, (name, value) => $"{name}={Show(value) ?? $"#{choice.Second.Index}"}"));

        static string? Show(Value value) => value.Repr ?? (value as External)?.Name;
    }

    private static TestFunction? Find(Module module, List<Module> plugins, string[] names)
    {
        List<PythonObject> owners = [module];
        foreach (string name in names[..^1])
        {
            if (owners[^1].Lookup(name) is not Class type)
                return null;
            owners.Add(type);
        }

        // Where parameterized's rows or their first values are unknown, so is the end of the name.
        for (string name = names[^1]; name != ""; name = name[..Math.Max(name.LastIndexOf('_'), 0)])
        {
            Value? member = owners[^1].Lookup(name);
            if (member is Expansion || (member is Function && name == names[^1]))
                return new TestFunction(plugins, owners, member);
            if (member is Function function && char.IsAsciiDigit(names[^1].ElementAtOrDefault(name.Length + 1)))
                return new TestFunction(plugins, owners, new Expansion(function, new() { IsOpen = true }));
        }
        return null;
    }

    private List<Module> PluginsOf(string file)
    {
        List<Module> plugins = [];
        IEnumerable<string> folders = ImportPath.Upwards(Path.GetDirectoryName(file)).Where(up => IsWithin(up, root));
        foreach (string conftest in folders.Reverse().Select(up => Path.Join(up, "conftest.py")).Where(File.Exists))
        {
            Module module = python.ImportFile(conftest);
            plugins.Add(module);
            AddPlugins(module, plugins);
        }
        return plugins;
    }

    private void AddPlugins(Module source, List<Module> plugins)
    {
        Value? listed = source.Members["pytest_plugins"];
        foreach (Value name in (listed?.Text is null ? listed?.Elements : [listed]) ?? [])
        {
            if (name.Text is null || python.ImportName(name.Text) is not Module plugin || plugins.Contains(plugin))
                continue;
            plugins.Insert(0, plugin);
            AddPlugins(plugin, plugins);
        }
    }
}
