using System.Globalization;
using System.Text;

namespace PyAst.Benchmarks;

/// <summary>What a <see cref="ParsedSource"/> costs, as multiples of a parse. Each row includes making it.</summary>
internal static class DocumentRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["source"] = bench => InParses(bench, "`ParsedSource.From`", bench.Corpus.Sources, _ => 0, null),
        ["tokens"] = bench => InParses(bench, "`From`, and every token", bench.Corpus.Sources, ReadTokens, 2.5),
        ["text"] = bench => InParses(bench, "`From`, and the first `GetText`", bench.Corpus.Sources, FirstText, 3),
        ["unclosed"] = bench =>
            InParses(bench, "`From`, with one `)` deleted", [.. bench.Corpus.Sources.Select(Unclose)], Errors, 2.5),
        ["broken-list"] = BrokenList,
    };

    private static Row InParses(Bench bench, string title, byte[][] sources, Func<ParsedSource, int> use, double? most)
    {
        var ours = Probe.OnEach(sources, source => use(ParsedSource.From(source)));
        return Row.Cost($"{title}, in parses", ours, bench.Parsing, most);
    }

    private static int ReadTokens(ParsedSource file) => file.Tokens.Sum(token => token.Span.Length);

    private static int FirstText(ParsedSource file) => file.Root.Body is [.., var last] ? file.GetText(last).Length : 0;

    private static int Errors(ParsedSource file) =>
        file.Errors.Count > 0 ? file.Errors.Count : throw new InvalidDataException("A damaged file has no error.");

    /// <summary>Deletes the closing parenthesis that is nearest to the middle, or else adds an opening one.</summary>
    private static byte[] Unclose(byte[] source)
    {
        var file = ParsedSource.From(source);
        PythonToken[] closers = [.. file.Tokens.Where(token => token is { Kind: PythonTokenKind.Operator, Text: ")" })];
        return Encoding.UTF8.GetBytes(
            closers.Length > 0 ? file.Text.Remove(closers[closers.Length / 2].Span.Start, 1) : file.Text + "\n(\n");
    }

    private static Row BrokenList(Bench bench)
    {
        string script = CPython.Script("peak_memory.py"), native = bench.Native;
        Probe PeakOn(string name, string end)
        {
            string path = bench.Scratch(name);
            File.WriteAllText(path, $"x = [{string.Concat(Enumerable.Repeat("1,", 500_000))}{end}]\n");
            return new Probe(() => double.Parse(
                Processes.Run(bench.Python, "-S", script, native, "check", path), CultureInfo.InvariantCulture));
        }

        const string Title = "Peak memory of `pyast check` on a 1 MB list, with an error at its end against without";
        return MemoryRows.Sizes(Title, PeakOn("broken.py", "a b"), PeakOn("valid.py", "a"), 3);
    }
}
