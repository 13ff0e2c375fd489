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

    public RewriteCommand(Streams streams)
        : base(
            "rewrite",
            "Replace the code that matches a pattern, and print the diff or save it",
            streams,
            ("pattern", "Python with holes, in single quotes: 'double($X)'"),
            ("template", "What takes its place: '$X * 2'. An empty one deletes a statement"))
    {
        Array.ForEach<Option>([_write, _check, _imports, _lineWidth], Add);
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
        var job =
            new RewriteJob(rules, batch.Format, writes, line.GetValue(_lineWidth) is > 0 and int width ? width : null);
        int changes = 0, files = 0, skipped = 0;
        batch.Run(
            job.Run,
            outcome =>
            {
                batch.Problems.Add(outcome.Problems);
                batch.Report.Add(outcome.Findings);
                if (outcome.Output.Length > 0)
                    RawText.Print(outcome.Output, outcome.IsDiff, batch, Streams);
                changes += outcome.Changes;
                files += outcome.Changes > 0 ? 1 : 0;
                skipped += outcome.Skipped;
            },
            failures: batch.Problems);

        batch.Report.End();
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
