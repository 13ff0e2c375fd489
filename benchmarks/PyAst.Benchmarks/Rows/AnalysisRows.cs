using System.Globalization;
using PyAst.Analysis;

namespace PyAst.Benchmarks;

/// <summary>The semantic model and the checks, against CPython and LibCST. Each side parses too.</summary>
internal static class AnalysisRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["symtable"] = Symtable,
        ["scopes"] = Scopes,
        ["flow"] = Flow,
        ["compile"] = bench => Compile(bench, "Parse and check as `compile()` does", null),
        ["versions"] = bench => Compile(bench, "Check for Python 3.8 as well", new() { TargetVersion = new(3, 8) }),
    };

    /// <summary>LibCST would take many minutes over the whole corpus.</summary>
    private const int Stride = 20;

    /// <summary>Like <c>symtable</c>, the model resolves every name at once, and makes lists when asked.</summary>
    private static Row Symtable(Bench bench) => Row.Race(
        "Parse and resolve every name, against `symtable`",
        OnEach(bench.Corpus.Sources, source => SemanticModel.For(Ast.Parse(source))),
        new Probe(() => bench.CPython.Ask("symtable")),
        Target.AtLeast(10));

    /// <summary>LibCST lists each variable's assignments and accesses, so here the model is made to as well.</summary>
    private static Row Scopes(Bench bench)
    {
        IEnumerable<int> sample = Enumerable.Range(0, bench.Corpus.Sources.Length).Where(index => index % Stride == 0);
        string folder = bench.Corpus.CopyTo(bench.Scratch("scopes"), sample), script = CPython.Script("scopes.py");
        bench.Peers.Add(Processes.Run(bench.LibCstPython, script, "prepare", folder).Trim());
        byte[][] sources =
            [.. Directory.GetFiles(folder, "*.py", SearchOption.AllDirectories).Select(File.ReadAllBytes)];
        return Row.Race(
            $"Parse, and list all bindings and references, on {sources.Length} files, against LibCST's `ScopeProvider`",
            OnEach(sources, source => SemanticModel.For(Ast.Parse(source)).Variables),
            new Probe(() => double.Parse(
                Processes.Run(bench.LibCstPython, script, "time", folder), CultureInfo.InvariantCulture)),
            Target.AtLeast(100));
    }

    /// <summary>No peer gives flow, so the yardstick is the <c>compile()</c> that works it out for itself.</summary>
    private static Row Flow(Bench bench) => Row.Race(
        "Parse, and find what reaches every read, against `compile()`",
        OnEach(bench.Corpus.Sources, source => CountUnbound(SemanticModel.For(Ast.Parse(source)))),
        new Probe(() => bench.CPython.Ask("compile")),
        Target.AtLeast(1));

    private static Row Compile(Bench bench, string title, CheckOptions? options) => Row.Race(
        $"{title}, against `compile()`",
        OnEach(bench.Corpus.Sources, source => Compiler.Check(source, options)),
        new Probe(() => bench.CPython.Ask("compile")),
        Target.AtLeast(12));

    private static int CountUnbound(SemanticModel model) =>
        model.Variables.SelectMany(variable => variable.References).Count(read => model.GetReach(read).MayBeUnbound);

    private static Probe OnEach(byte[][] sources, Func<byte[], object> work) =>
        Probe.OnEach(sources, source => GC.KeepAlive(work(source)));
}
