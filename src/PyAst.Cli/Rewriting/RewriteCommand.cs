using System.CommandLine;
using PyAst.Analysis;
using PyAst.Cli.Batches;
using PyAst.Cli.Commands;
using PyAst.Cli.Terminals;
using static PyAst.Cli.Reporting.Report;

namespace PyAst.Cli.Rewriting;

/// <summary><c>pyast rewrite</c>: replaces the code that matches a pattern.</summary>
internal sealed class RewriteCommand : PatternCommand
{
    private const int WouldChange = 1;

    private readonly Option<bool> _write = Flags.Switch("--write", "Save the files, and print no diff");
    private readonly Option<bool> _check = Flags.Switch("--check", "Exit with 1 if anything would change");
    private readonly Option<string[]> _imports = new("--import")
    {
        Description = "What the template needs: a dotted name, or an import statement; may be repeated",
        HelpName = "NAME",
    };

    private readonly Option<int> _lineWidth =
        Flags.Number("--line-width", "-l", "Wrap new code that would pass this column; 0 never wraps", 0, 0, 10_000);

    private readonly Option<Version?> _targetVersion = Flags.TargetVersion();

    public RewriteCommand(Streams streams)
        : base(
            "rewrite",
            "Replace the code that matches a pattern, and print the diff or save it",
            streams,
            ("pattern", "Python with holes, in single quotes: 'double($X)'"),
            ("template", "What takes its place: '$X * 2'. An empty one deletes a statement"))
    {
        _targetVersion.Description = "The oldest Python that must run the code; by default, that of requires-python";
        Array.ForEach<Option>([_write, _check, _imports, _lineWidth, _targetVersion], Add);
    }

    protected override CodeRule MakeRule(ParseResult line, CodePattern pattern, string[] code)
    {
        // With the template forgotten, the first of several files would be taken for it, and `a.py` is Python.
        string template = code[1];
        if (Path.GetExtension(template) is ".py" or ".pyi" or ".ipynb" && File.Exists(template))
            throw new UsageException(
                $"'{template}' is a file. Give the template after the pattern, and then the paths.");

        CodeRule rule = Reading("template", () => new CodeRule(pattern, template));
        if (pattern.Holes.Count > 0 && ShellQuoting.Hint("template", template) is { } hint)
            Streams.Error.WriteLine(Escaping.ForTerminal(hint));
        return line.GetValue(_imports) is [_, ..] imports
            ? Reading("import", () => new CodeRule(pattern, template, imports))
            : rule;
    }

    protected override string[] DefaultPaths() =>
        throw new UsageException("Name the files or folders to rewrite; . is the current folder.");

    protected override int Run(ParseResult line, RuleSet rules, Batch batch)
    {
        if (HasRuleFile(line) && line.GetValue(_imports) is [_, ..])
            throw new UsageException("--import goes with a template. In a rule file, give each rule its imports.");
        if (!rules.Rules.Any(rule => rule.Rewrites))
            throw new UsageException("No rule has a template. Use 'pyast find --rules' to see what they match.");

        bool writes = line.GetValue(_write);
        var job = new RewriteJob(rules, batch, writes)
        {
            LineWidth = line.GetValue(_lineWidth) is > 0 and int width ? width : null,
            TargetVersion = line.GetValue(_targetVersion),
        };
        using Interruption? interruption = writes && !batch.Paths.Contains(Input.StandardPath) ? new(Streams) : null;
        CancellationToken stop = interruption?.Token ?? default;
        int changes = 0, skipped = 0;
        List<string> changed = [];
        batch.Run(
            job.Run,
            outcome =>
            {
                batch.Problems.Add(outcome.Problems);
                batch.Report.Add(outcome.Findings);
                if (outcome.Output.Length > 0)
                    batch.Print(outcome.Output, outcome.IsDiff);
                changes += outcome.Changes;
                if (outcome.Changes > 0)
                    changed.Add(outcome.Path);
                skipped += outcome.Skipped;
            },
            failures: batch.Problems,
            stop);

        batch.Report.End();
        int files = changed.Count;
        foreach (string problem in job.UnreadSettings)
            Streams.Error.WriteLine(Escaping.ForTerminal($"warning: requires-python was not read: {problem}"));
        if (stop.IsCancellationRequested)
        {
            changed.ForEach(path => Streams.Error.WriteLine($"Changed {Escaping.ForTerminal(path)}"));
            Streams.Error.WriteLine(
                $"Interrupted. Rewrote {Plural(changes, "match", "es")} in {Plural(files, "file")}, and no other.");
            return ExitCode.Interrupted;
        }

        if (files > 0 && !writes && batch.Format == "full")
            ChangeOutput.SayWhereToApply(batch.DiffRoot, Streams);
        string done = changes == 0 ? $"Searched {Plural(batch.FileCount, "file")}: nothing to change"
            : $"{(writes ? "Rewrote" : "Would rewrite")} {Plural(changes, "match", "es")} in {Plural(files, "file")}";
        Summarize(batch, skipped > 0 ? $"{done}; skipped {Plural(skipped, "match", "es")}" : done);
        if (changes + skipped == 0)
            ExplainNoMatch(line, rules);
        return batch.Problems.ErrorCount > 0 ? Trouble
            : changes > 0 && line.GetValue(_check) ? WouldChange
            : ExitCode.Success;
    }
}
