using System.CommandLine;
using PyAst.Analysis;
using PyAst.Cli.Batches;
using PyAst.Cli.Commands;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;
using PyAst.Files;
using PyAst.Projects;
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

    private readonly Option<bool> _untilStable =
        Flags.Switch("--until-stable", "Rewrite the new code too, until nothing changes");

    private readonly FixFlags _fixing;

    public RewriteCommand(Streams streams)
        : base(
            "rewrite",
            "Replace the code that matches a pattern, and print the diff or save it",
            streams,
            ("pattern", "Python with holes, in single quotes: 'double($X)'"),
            ("template", "What takes its place: '$X * 2'. An empty one deletes a statement"))
    {
        Array.ForEach<Option>([_write, _check, _imports, _untilStable], Add);
        _fixing = new FixFlags(this);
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

    protected override int Run(ParseResult line, Linter rules, Batch batch)
    {
        if (HasRuleFile(line) && line.GetValue(_imports) is [_, ..])
            throw new UsageException("--import goes with a template. In a rule file, give each rule its imports.");
        if (!rules.Rules.Any(each => each.Rule.Rewrites))
            throw new UsageException("No rule has a template. Use 'pyast find --rules' to see what they match.");

        bool writes = line.GetValue(_write);
        RewriteJob job = _fixing.Open(line, rules, batch, writes, line.GetValue(_untilStable));
        int skipped = 0;
        bool isWhole = job.RunAll(
            Streams,
            (_, outcome) => Show(outcome, batch, writes),
            (outcome, shown) =>
            {
                batch.Problems.Add([.. outcome.Problems, .. shown.Notes]);
                batch.Report.Add(shown.Matches);
                if (shown.Diff.Length > 0)
                    batch.Print(shown.Diff, isDiff: true);
                skipped += outcome.Skipped;
            });

        batch.Report.End();
        if (!isWhole)
            return ExitCode.Interrupted;

        (int changes, int files) = (job.ChangeCount, job.FileCount);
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

    private static (Finding[] Notes, Finding[] Matches, byte[] Diff) Show(
        RewriteOutcome outcome, Batch batch, bool writes)
    {
        if (outcome.Result is not { Rounds: [.., var last] } result)
            return ([], [], []);
        Finding[] notes =
        [
            .. last.Result.Skipped.Select(note => Matches.Describe(last.File, note, "skipped: "))
                .Concat(outcome.Warnings)
                .OrderBy(finding => (finding.Cell, finding.Place?.Line, finding.Place?.Column)),
        ];
        if (result.Count == 0 || outcome.Text is not null)
            return (notes, [], []);
        if (batch.Format == "full")
            return (notes, [], writes ? [] : FileChanges.ToDiff([result.ToChange()], batch.DiffRoot));

        IEnumerable<Finding> matches =
            from round in result.Rounds
            from match in round.Result.Rewritten
            select Matches.Describe(round.File, match, match.Span, batch.Format);
        return (notes, [.. matches.Take(result.Count)], []);
    }
}
