using System.CommandLine;
using System.ComponentModel;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using PyAst.Benchmarks;

var corpus = new Option<string>("--corpus")
{
    Description = "A folder of Python files [default: CPython's standard library]",
    Recursive = true,
};
Option<string> python = Tool("--python", "CPython 3.15", "PYTHON", "python3.15");
Option<string> ruff = Tool("--ruff", "ruff", "RUFF", "ruff");
Option<string> libcst = Tool("--libcst", "a Python that has LibCST", "LIBCST_PYTHON", "python3");
var native = new Option<string>("--pyast") { Description = "A native pyast [default: publish one]" };
var older = new Option<string>("--older") { Description = "A native pyast of an earlier release, to race against" };
var rounds = new Option<int>("--rounds") { Description = "The best of how many", DefaultValueFactory = _ => 5 };
var chart = new Option<string>("--chart") { Description = "Draw the parsers' speeds in this SVG file" };
var rows = new Argument<string[]>("rows") { Description = "The rows to measure [default: all]" };
rows.AcceptOnlyFromAmong([.. Comparison.Rows.Keys]);
var filter = new Argument<string>("filter") { Description = "A glob of stages", DefaultValueFactory = _ => "*" };

var compare = new Command("compare", "Measure PyAst and its peers side by side")
{
    rows, ruff, libcst, native, older, rounds, chart,
};
compare.SetAction(line => WithBench(line, bench =>
{
    if (line.GetValue(rows) is { Length: > 0 } names)
        Comparison.Run(bench, names, Math.Max(line.GetValue(rounds), 1), line.GetValue(chart));
    else
        Comparison.RunAll(
            line.GetValue(native) is null ? [.. args, native.Name, bench.Native] : args, bench.OlderTool is not null);
}));

var stages = new Command("stages", "Measure each stage with BenchmarkDotNet") { filter };
stages.SetAction(line => WithBench(line, bench =>
{
    Stages.Sources = bench.Corpus.Sources;
    IConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
    BenchmarkRunner.Run<Stages>(config, ["--filter", line.GetValue(filter)!]);
}));

return new RootCommand("PyAst's benchmarks") { compare, stages, corpus, python }.Parse(args).Invoke();

static Option<string> Tool(string name, string description, string variable, string usual) => new(name)
{
    Description = $"The command of {description}; ${variable} sets it too",
    DefaultValueFactory = _ => Environment.GetEnvironmentVariable(variable) ?? usual,
    Recursive = name == "--python",
};

int WithBench(ParseResult line, Action<Bench> run)
{
    try
    {
        using var bench = new Bench(
            line.GetValue(python)!,
            line.GetValue(ruff)!,
            line.GetValue(libcst)!,
            line.GetValue(native),
            line.GetValue(corpus))
        {
            OlderTool = line.GetValue(older),
        };
        run(bench);
        return 0;
    }
    catch (Exception error) when (error is Win32Exception or IOException or InvalidDataException)
    {
        Console.Error.WriteLine($"{error.Message}\nSee --help for how to name the peers and the corpus.");
        return 1;
    }
}
