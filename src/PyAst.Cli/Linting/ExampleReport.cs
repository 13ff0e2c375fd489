using System.Text;
using PyAst.Cli.Batches;
using PyAst.Cli.Terminals;
using PyAst.Projects;
using static PyAst.Cli.Reporting.Report;

namespace PyAst.Cli.Linting;

/// <summary><c>pyast lint --test</c>: the examples that fail, and the conditions that decide nothing.</summary>
internal static class ExampleReport
{
    /// <returns>The exit code.</returns>
    public static int Print(Linter linter, Batch batch, Streams streams)
    {
        foreach (LintRule rule in linter.Rules)
        {
            foreach (string flaw in rule.Flaws)
                streams.Output.WriteLine(Escaping.ForTerminal($"{rule.Place}: warning: {rule.Id}: {flaw}"));
        }

        IReadOnlyList<ExampleFailure> failures = linter.Test();
        foreach ((LintRule rule, RuleExample example, string message, string? diff) in failures)
        {
            streams.Output.WriteLine(
                batch.Palette.Bold(Escaping.ForTerminal($"{example.Place}: {rule.Id}: {message}")));
            IEnumerable<string> lines = (diff ?? example.Code).ReplaceLineEndings("\n").TrimEnd().Split('\n');
            lines = lines.Select(line => Escaping.ForTerminal(line.Replace("\t", "    ")));
            string shown = string.Concat(lines.Select(line => diff is null ? $"    {line}\n" : $"{line}\n"));
            batch.Print(Encoding.UTF8.GetBytes(shown + "\n"), isDiff: diff is not null);
        }

        streams.Output.Flush();
        int examples = linter.Rules.Sum(rule => rule.Examples.Count);
        string[] untested = [.. linter.Rules.Where(rule => rule.Examples.Count == 0).Select(rule => rule.Id)];
        batch.Summarize(
            $"Ran {Plural(examples, "example")} of {Plural(linter.Rules.Count, "rule")}: "
            + (failures.Count == 0 ? "none failed." : $"{failures.Count:N0} failed.")
            + (untested.Length == 0 ? "" : Escaping.ForTerminal($" No examples: {string.Join(", ", untested)}.")));
        return failures.Count > 0 ? LintCommand.Failed : ExitCode.Success;
    }
}
