using System.Globalization;

namespace PyAst.Benchmarks;

/// <summary>The commands on a whole project: native processes on one thread, which print what they find.</summary>
/// <remarks>The renames are of <c>sympify</c>, in the sympy that <c>$SYMPY</c> names or else <c>--corpus</c>.</remarks>
internal static class ProjectRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["graph"] = Graph,
        ["rename-project"] = Rename,
        ["rename-peak"] = RenamePeak,
        ["modules"] = Modules,
        ["modules-peak"] = ModulesPeak,
    };

    private const string NewName = "sympify_anew";
    private const int Few = 5_000, Many = 50_000, PerPackage = 50;

    public static Row Graph(Bench bench) => Row.Race(
        "`pyast imports`, against `ruff analyze graph`",
        Processes.Timed(Ours(bench, bench.Files, "imports", "--format", "json")),
        bench.Ruff.Whole,
        Target.AtLeast(2.5));

    public static Row Rename(Bench bench)
    {
        // Time means nothing unless the result works.
        string renamed = CopySympy(bench, "renamed"), folder = CopySympy(bench, "sympy");
        Processes.Run([.. RenameIn(bench, renamed), "--write"]);
        const string Trial = $"import sys; sys.path.insert(0, sys.argv[1])\nfrom sympy import *\n{NewName}(1)";
        Processes.Run(bench.LibCstPython, "-c", Trial, renamed);

        string[] rope = [bench.LibCstPython, CPython.Script("rope_rename.py"), folder, NewName];
        bench.Peers.Add(Processes.Run(bench.LibCstPython, "-c", "import rope; print('rope', rope.VERSION)").Trim());
        return Row.Race(
            "`pyast rename` of `sympify`, checked, as a diff, against rope",
            new Probe(() => Probe.Seconds(() => Processes.Run(RenameIn(bench, folder)))),
            Probe.Once(() => Probe.Seconds(() => Processes.Run(rope))),
            Target.AtLeast(15));
    }

    public static Row RenamePeak(Bench bench) => MemoryRows.Sizes(
        "Peak memory of that rename, against 300 MB",
        Peak(bench, RenameIn(bench, CopySympy(bench, "sympy"))),
        Probe.Once(() => 300e6),
        most: 1);

    public static Row Modules(Bench bench)
    {
        Probe With(int count)
        {
            string[] command = RenameGenerated(bench, count);
            return new Probe(() => Probe.Seconds(() => Processes.Run(command)));
        }

        return Row.Cost(
            $"`pyast rename` in {Many:N0} generated modules, against {Few:N0}", With(Many), With(Few), most: 12);
    }

    public static Row ModulesPeak(Bench bench) => MemoryRows.Sizes(
        "Peak memory of that rename, against 1 GB",
        Peak(bench, RenameGenerated(bench, Many)),
        Probe.Once(() => 1e9),
        most: 1);

    private static string[] Ours(Bench bench, string folder, params string[] words) =>
        [bench.Native, .. words, folder, "--jobs", "1", "--no-respect-gitignore"];

    private static string[] RenameIn(Bench bench, string folder) =>
        Ours(bench, folder, "rename", "sympy.core.sympify.sympify", NewName);

    private static Probe Peak(Bench bench, string[] command) => Probe.Once(() => double.Parse(
        Processes.Run([bench.Python, "-S", CPython.Script("peak_memory.py"), .. command]),
        CultureInfo.InvariantCulture));

    private static string CopySympy(Bench bench, string name)
    {
        string source = Environment.GetEnvironmentVariable("SYMPY") ?? bench.CorpusName, folder = bench.Scratch(name);
        if (!File.Exists(Path.Join(source, "core", "sympify.py")))
            throw new IOException("Set $SYMPY to the folder of the sympy package.");
        if (!Directory.Exists(folder))
            new Corpus(source).CopyTo(Path.Join(folder, "sympy"));
        return folder;
    }

    /// <summary>
    /// Every module imports three earlier ones and uses the function that is renamed, so all of them are followed,
    /// changed and checked.
    /// </summary>
    private static string[] RenameGenerated(Bench bench, int count)
    {
        string folder = bench.Scratch($"modules{count}");
        if (!Directory.Exists(folder))
            Generate(Directory.CreateDirectory(Path.Join(folder, "app")).FullName, count);
        return Ours(bench, folder, "rename", "app.base.shared", "common");
    }

    private static void Generate(string app, int count)
    {
        static string NameOf(int number) => $"app.p{number / PerPackage}.m{number}";
        var random = new Random(0);
        File.WriteAllText(Path.Join(app, "__init__.py"), "from .base import shared\n");
        File.WriteAllText(Path.Join(app, "base.py"), "def shared(x):\n    return x\n");
        for (int number = 0; number < count; number++)
        {
            string package = Directory.CreateDirectory(Path.Join(app, $"p{number / PerPackage}")).FullName;
            if (number % PerPackage == 0)
                File.WriteAllText(Path.Join(package, "__init__.py"), "");
            int[] used = number == 0 ? [] : [random.Next(number), random.Next(number), random.Next(number)];
            File.WriteAllText(Path.Join(package, $"m{number}.py"), $"""
                import os
                from {(number == 0 ? "app" : NameOf(random.Next(number)))} import shared
                {string.Concat(used.Select(each => $"from {NameOf(each)} import work{each}\n"))}

                def work{number}(path):
                    found = [shared(name) for name in os.listdir(path)]
                    return {string.Concat(used.Select(each => $"work{each}(found) or "))}None

                """);
        }
    }
}
