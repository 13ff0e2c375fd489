using System.Runtime.Loader;

namespace PyAst.Benchmarks;

/// <summary>Warm parsing on one thread: bytes already in memory, and each full tree dropped after its file.</summary>
internal static class ParseRows
{
    private const string FirstRelease = "53fe843";

    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["ruff"] = AgainstRuff,
        ["cpython"] = AgainstCPython,
        ["ironpython"] = AgainstIronPython,
        ["release"] = AgainstRelease,
        ["netstandard"] = NetStandard,
        ["string"] = FromStrings,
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
        byte[][] sources = Array.FindAll(bench.Corpus.Sources, source => parser.Parse(Corpus.Decode(source)));
        string[] texts = Array.ConvertAll(sources, Corpus.Decode);
        var ours = Probe.Warm(() => ParseAll(sources));
        var theirs = Probe.OnEach(texts, text => parser.Parse(text));
        bench.Peers.Add(IronPythonParser.Version);
        return new Row([ours, theirs], () =>
        {
            Result result = Speeds("IronPython", sources.Sum(s => (long)s.Length), ours.Best, theirs.Best, null);
            return result with { Title = $"{result.Title}, on the {sources.Length:N0} files that it accepts" };
        });
    }

    public static Row NetStandard(Bench bench) => Row.Race(
        "Parse, netstandard2.0 build against net10.0's",
        OnBuildIn(bench, bench.Build("build", "PyAst.Parser", "netstandard2.0")),
        bench.Parsing,
        Target.AtLeast(0.6));

    public static Row FromStrings(Bench bench)
    {
        string[] texts = Array.ConvertAll(bench.Corpus.Sources, Corpus.Decode);
        var ours = Probe.OnEach(texts, text => Ast.Parse(text));
        return Row.Cost("Parse strings, in parses of bytes", ours, bench.Parsing, most: null);
    }

    public static Row AgainstRelease(Bench bench)
    {
        string clone = bench.Scratch("release"), output = bench.Scratch("release-build");
        Processes.Run("git", "clone", "--quiet", "--no-checkout", Bench.Repository, clone);
        Processes.Run("git", "-C", clone, "checkout", "--quiet", FirstRelease);
        string project = Path.Join(clone, "src", "PyAst.Parser");
        Processes.Run("dotnet", "build", project, "-c", "Release", "-f", "net10.0", "-o", output);
        string title = $"Parse, against PyAst 1.0 (commit {FirstRelease})";
        // Today's build is loaded anew too, so that the JIT has seen the same work on both sides.
        Probe ours = OnBuildIn(bench, AppContext.BaseDirectory);
        return Row.Race(title, ours, OnBuildIn(bench, output), Target.AtLeast(1.12));
    }

    /// <summary>
    /// A second copy of this program is bound to that build, so that the same loop measures each.
    /// </summary>
    private static Probe OnBuildIn(Bench bench, string folder)
    {
        var context = new AssemblyLoadContext(folder);
        context.LoadFromAssemblyPath(Path.Join(folder, "PyAst.Runtime.dll"));
        context.LoadFromAssemblyPath(Path.Join(folder, "PyAst.Parser.dll"));
        Func<byte[][], double> parseAll = context.LoadFromAssemblyPath(typeof(ParseRows).Assembly.Location)
            .GetType(typeof(ParseRows).FullName!)!
            .GetMethod(nameof(ParseAll))!
            .CreateDelegate<Func<byte[][], double>>();
        return Probe.Warm(() => parseAll(bench.Corpus.Sources));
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
