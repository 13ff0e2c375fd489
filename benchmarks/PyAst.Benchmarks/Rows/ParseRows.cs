using System.Runtime.Loader;

namespace PyAst.Benchmarks;

/// <summary>Warm parsing on one thread: bytes already in memory, and each full tree dropped after its file.</summary>
internal static class ParseRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["ruff"] = AgainstRuff,
        ["cpython"] = AgainstCPython,
        ["ironpython"] = AgainstIronPython,
        ["netstandard"] = NetStandard,
    };

    public static double ParseAll(byte[][] sources) => Probe.Seconds(() =>
    {
        foreach (byte[] source in sources)
            Ast.Parse(source);
    });

    public static Row AgainstRuff(Bench bench) => new(
        [bench.Parsing, bench.Ruff.Whole, bench.Ruff.ImportsOnly],
        () =>
        {
            Result result =
                Speeds("ruff", bench.Corpus.Bytes, bench.Parsing.Best, bench.Ruff.ParseSeconds, Target.AtLeast(1.25));
            Bar proxy = result.Bars[1] with { Name = "ruff (proxy)", Note = ", with reading the files and a walk" };
            return result with { Title = "Parse, against a proxy for ruff's parser", Bars = [result.Bars[0], proxy] };
        });

    public static Row AgainstCPython(Bench bench)
    {
        var theirs = new Probe(() => bench.CPython.Ask("parse"));
        return new Row(
            [bench.Parsing, theirs],
            () => Speeds("CPython", bench.Corpus.Bytes, bench.Parsing.Best, theirs.Best, Target.AtLeast(15)));
    }

    public static Row AgainstIronPython(Bench bench)
    {
        var parser = new IronPythonParser();
        byte[][] sources = Array.FindAll(bench.Corpus.Sources, source => parser.Parse(IronPythonParser.Decode(source)));
        string[] texts = Array.ConvertAll(sources, IronPythonParser.Decode);
        var ours = Probe.Warm(() => ParseAll(sources));
        var theirs = Probe.Warm(() => Probe.Seconds(() => Array.ForEach(texts, text => parser.Parse(text))));
        bench.Peers.Add(IronPythonParser.Version);
        return new Row([ours, theirs], () =>
        {
            Result result = Speeds("IronPython", sources.Sum(s => (long)s.Length), ours.Best, theirs.Best, null);
            return result with { Title = $"{result.Title}, on the {sources.Length:N0} files that it accepts" };
        });
    }

    public static Row NetStandard(Bench bench)
    {
        // A second copy of this program is bound to the other build, so that the same loop measures both.
        string folder = bench.Build("build", "PyAst.Parser", "netstandard2.0");
        var context = new AssemblyLoadContext("netstandard2.0");
        context.LoadFromAssemblyPath(Path.Join(folder, "PyAst.Runtime.dll"));
        context.LoadFromAssemblyPath(Path.Join(folder, "PyAst.Parser.dll"));
        Func<byte[][], double> parseAll = context.LoadFromAssemblyPath(typeof(ParseRows).Assembly.Location)
            .GetType(typeof(ParseRows).FullName!)!
            .GetMethod(nameof(ParseAll))!
            .CreateDelegate<Func<byte[][], double>>();

        var older = Probe.Warm(() => parseAll(bench.Corpus.Sources));
        return Row.Race("Parse, netstandard2.0 build against net10.0's", older, bench.Parsing, Target.AtLeast(0.6));
    }

    private static Result Speeds(string peer, long bytes, double ourSeconds, double theirSeconds, Target? target)
    {
        double ours = bytes / 1e6 / ourSeconds, theirs = bytes / 1e6 / theirSeconds;
        return new Result($"Parse, against {peer}", $"{ours:N1} MB/s", $"{theirs:N1} MB/s", ours / theirs, target)
        {
            Bars = [new Bar("PyAst", ours), new Bar(peer, theirs)],
        };
    }
}
