using System.Text;

namespace PyAst.Benchmarks;

/// <summary>The rest of the <c>ast</c> module, against CPython's.</summary>
internal static class HelperRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["unparse"] = Unparse,
        ["dump"] = Dump,
        ["visit"] = Visit,
        ["literal"] = LiteralEval,
    };

    private const int LiteralLength = 10_000_000;

    public static Row Unparse(Bench bench) => OnEachTree(bench, "`Unparse`", "unparse", tree => Ast.Unparse(tree), 15);

    public static Row Dump(Bench bench) => OnEachTree(bench, "`Dump`", "dump", tree => Ast.Dump(tree), 15);

    public static Row Visit(Bench bench) =>
        OnEachTree(bench, "An empty visitor", "visit", new EmptyVisitor().Visit, 40);

    public static Row LiteralEval(Bench bench)
    {
        string literal = Records(), path = bench.Scratch("literal.txt");
        File.WriteAllText(path, literal);
        return Row.Race(
            "`LiteralEval` of a 10 MB list of records, against CPython",
            Probe.Warm(() => Probe.Seconds(() => Ast.LiteralEval(literal))),
            new Probe(() => bench.CPython.Ask("literal_eval", path)),
            Target.AtLeast(15));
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

    private static string Records()
    {
        var random = new Random(1);
        var text = new StringBuilder("[\n");
        for (int id = 0; text.Length < LiteralLength; id++)
        {
            string place = $"({(random.NextDouble() * 180) - 90:F5}, {(random.NextDouble() * 360) - 180:F5})";
            string record = $"'id': {id}, 'name': 'user {random.Next():x}', 'place': {place}, "
                + $"'tags': ['new', 'café'], 'active': {id % 3 > 0}, 'parent': None";
            text.Append('{').Append(record).Append("},\n");
        }

        return text.Append(']').ToString();
    }
}

internal sealed class EmptyVisitor : NodeVisitor;
