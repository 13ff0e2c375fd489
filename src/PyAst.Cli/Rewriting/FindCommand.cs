using System.CommandLine;
using PyAst.Analysis;
using PyAst.Cli.Batches;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;
using PyAst.Projects;
using static PyAst.Cli.Reporting.Report;

namespace PyAst.Cli.Rewriting;

/// <summary><c>pyast find</c>: the code that matches a pattern.</summary>
internal sealed class FindCommand(Streams streams) : PatternCommand(
    "find",
    "Show the code that matches a pattern",
    streams,
    ("pattern", "Python with holes, in single quotes: 'requests.get($URL, $$$REST)'"))
{
    private const int NoMatch = 1;

    protected override CodeRule MakeRule(ParseResult line, CodePattern pattern, string[] code) => new(pattern);

    protected override string[] DefaultPaths() => ["."];

    protected override int Run(ParseResult line, Linter rules, Batch batch)
    {
        batch.Run(
            input => Search(input, rules, batch),
            result =>
            {
                batch.Problems.Add(result.Problems);
                batch.Report.Add(result.Matches);
            },
            failures: batch.Problems);

        Report report = batch.Report;
        report.End();
        string found = report.Count == 0
            ? "no matches"
            : $"{Plural(report.Count, "match", "es")} in {Plural(report.FileCount, "file")}";
        Summarize(batch, $"Searched {Plural(batch.FileCount, "file")}: {found}");
        if (report.Count == 0)
            ExplainNoMatch(line, rules);
        return batch.Problems.ErrorCount > 0 ? Trouble : report.Count > 0 ? ExitCode.Success : NoMatch;
    }

    private static (Finding[] Matches, Finding[] Problems) Search(Input input, Linter rules, Batch batch)
    {
        SourceFile file = batch.Open(input);
        file.IsForReading = true;
        Finding[] matches = [.. rules.FindAll(file).Select(found => Matches.Describe(found, batch.Format))];
        if (Finding.OfFirstError(file) is not { } error)
            return (matches, []);

        // What parses has been searched. Only a file of which nothing does has failed.
        return file.Source.Root.Body.Length == 0
            ? (matches, [error with { Message = $"not searched: {error.Message}" }])
            : (matches, [error with { Message = $"searched only in part: {error.Message}", Level = Level.Warning }]);
    }
}
