using System.Text;

namespace PyAst.Benchmarks;

/// <summary>The rest of the <c>ast</c> module, against CPython's or against a parse.</summary>
internal static class HelperRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["unparse"] = Unparse,
        ["dump"] = Dump,
        ["visit"] = Visit,
        ["clone"] = Clone,
        ["from-json"] = FromJson,
        ["literal"] = bench => LiteralEval(bench, "records", PlainRecord, 15),
        ["literal-mixed"] = bench =>
            LiteralEval(bench, "records with bytes, sets and complex numbers", MixedRecord, 40),
    };

    private const int LiteralLength = 10_000_000;

    public static Row Unparse(Bench bench) => OnEachTree(bench, "`Unparse`", "unparse", tree => Ast.Unparse(tree), 15);

    public static Row Dump(Bench bench) => OnEachTree(bench, "`Dump`", "dump", tree => Ast.Dump(tree), 15);

    public static Row Visit(Bench bench) =>
        OnEachTree(bench, "An empty visitor", "visit", new EmptyVisitor().Visit, 40);

    public static Row Clone(Bench bench) => InParses(bench, "`Clone`", tree => tree, tree => tree.Clone(), 0.8);

    public static Row FromJson(Bench bench) =>
        InParses(bench, "`FromJson`, with positions", tree => Ast.ToJson(tree), json => Ast.FromJson(json), 7);

    private static Row LiteralEval(Bench bench, string items, Func<int, Random, string> record, double least)
    {
        string literal = ListOf(record), path = bench.Scratch($"{items}.txt");
        File.WriteAllText(path, literal);
        return Row.Race(
            $"`LiteralEval` of a 10 MB list of {items}, against CPython",
            Probe.Warm(() => Probe.Seconds(() => Ast.LiteralEval(literal))),
            new Probe(() => bench.CPython.Ask("literal_eval", path)),
            Target.AtLeast(least));
    }

    // Each file's input is made off the clock just before it is used, and its result is dropped.
    private static Row InParses<T>(Bench bench, string title, Func<Mod.Module, T> prepare, Action<T> work, double most)
    {
        Probe ours = Probe.Warm(() => bench.Corpus.Sources
            .Select(source => prepare(Ast.Parse(source)))
            .Sum(input => Probe.Seconds(() => work(input))));
        return Row.Cost($"{title}, in parses", ours, bench.Parsing, most);
    }

    // As on CPython's side, each file is parsed off the clock and its tree is dropped after the work.
    private static Row OnEachTree(Bench bench, string title, string task, Action<Mod.Module> work, double least) =>
        Row.Race(
            $"{title}, against CPython",
            Probe.Warm(() => bench.Corpus.Sources
                .Select(source => Ast.Parse(source))
                .Sum(tree => Probe.Seconds(() => work(tree)))),
            new Probe(() => bench.CPython.Ask(task)),
            Target.AtLeast(least));

    private static string ListOf(Func<int, Random, string> record)
    {
        var random = new Random(1);
        var text = new StringBuilder("[\n");
        for (int id = 0; text.Length < LiteralLength; id++)
            text.Append('{').Append(record(id, random)).Append("},\n");
        return text.Append(']').ToString();
    }

    private static string PlainRecord(int id, Random random)
    {
        string place = $"({(random.NextDouble() * 180) - 90:F5}, {(random.NextDouble() * 360) - 180:F5})";
        return $"'id': {id}, 'name': 'user {random.Next():x}', 'place': {place}, "
            + $"'tags': ['new', 'café'], 'active': {id % 3 > 0}, 'parent': None";
    }

    private static string MixedRecord(int id, Random random) =>
        $@"'id': {id}, 'name': 'user {random.Next():x}', 'key': b'\x{random.Next(256):x2}{random.Next():x}', "
        + $"'groups': {{{random.Next(50)}, {random.Next(50)}, 'all'}}, "
        + $"'gain': ({random.NextDouble():F3}-{random.NextDouble():F3}j), 'active': {id % 3 > 0}, 'parent': None";
}

internal sealed class EmptyVisitor : NodeVisitor;
