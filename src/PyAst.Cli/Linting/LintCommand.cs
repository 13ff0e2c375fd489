using System.CommandLine;
using PyAst.Analysis;
using PyAst.Cli.Batches;
using PyAst.Cli.Commands;
using PyAst.Cli.Reporting;
using PyAst.Cli.Rewriting;
using PyAst.Cli.Terminals;
using PyAst.Projects;
using static PyAst.Cli.Reporting.Report;

namespace PyAst.Cli.Linting;

/// <summary><c>pyast lint</c>: a team's own rules, from rule files.</summary>
internal sealed class LintCommand : Command
{
    public const int Failed = 1;

    private readonly Streams _streams;
    private readonly BatchFlags _batch;
    private readonly FixFlags _fixing;
    private readonly Argument<string[]> _paths = Flags.Paths();
    private readonly Option<string[]> _rules =
        RuleFlags.Rules("A TOML file of rules, or a folder of them; may be repeated. By default, pyproject.toml's");

    private readonly Option<string[]> _select = Ids("--select", "Run only this rule");
    private readonly Option<string[]> _ignore = Ids("--ignore", "Leave out this rule");
    private readonly Option<string[]> _roots = Flags.Roots();
    private readonly Option<bool> _fix = Flags.Switch("--fix", "Apply the templates, save, and report what is left");
    private readonly Option<bool> _test = Flags.Switch("--test", "Run each rule's examples, and check no files");

    public LintCommand(Streams streams)
        : base("lint", "Check files against the rules of rule files, and fix what they can")
    {
        _streams = streams;
        Add(_paths);
        Array.ForEach<Option>([_rules, _select, _ignore, _fix, _test, _roots], Add);
        _fixing = new FixFlags(this);
        _batch = new BatchFlags(this, respectsGitIgnore: true, "sarif");
        SetAction(TryRun);
    }

    private static Option<string[]> Ids(string name, string description) =>
        new(name) { Description = $"{description}; may be repeated, and * is any text", HelpName = "ID" };

    private static Level LevelOf(Severity severity) => severity switch
    {
        Severity.Error => Level.Error,
        Severity.Warning => Level.Warning,
        Severity.Note => Level.Note,
        _ => throw new ArgumentOutOfRangeException(nameof(severity)),
    };

    private static SarifRule[] Describe(Linter linter)
    {
        const string Unused = "A comment '# pyast: ignore' silences nothing.";
        return
        [
            .. from rule in linter.Rules
               let words = rule.Rule.Message is { Length: > 0 } message ? message : $"Code matches {rule.Rule.Pattern}"
               let help = $"{words}\n\nTo allow it on one line, add the comment '# pyast: ignore[{rule.Id}]'."
               select new SarifRule(rule.Id, words, help, LevelOf(rule.Severity)),
            .. linter.Rules.Any(rule => rule.Id == Linter.UnusedIgnore)
                ? (SarifRule[])[]
                : [new(Linter.UnusedIgnore, Unused, $"{Unused} Remove it, or correct its id.", Level.Warning)],
        ];
    }

    /// <param name="linter">The rules.</param>
    /// <param name="file">The file.</param>
    /// <param name="skipped">The matches in it that a fix has left.</param>
    /// <param name="format">How the findings will be shown.</param>
    private static Finding[] Check(Linter linter, SourceFile file, IEnumerable<RewriteNote> skipped, string format)
    {
        ILookup<(CodeRule?, SourceSpan), string> reasons =
            skipped.ToLookup(note => (note.Match.Rule, note.Match.Span), note => note.Message);
        return [.. linter.Check(file).Select(found =>
        {
            Level level = LevelOf(found.Severity);
            Finding finding = Matches.Describe(found, format);
            string? why = found.Match is { } match ? reasons[(match.Rule, match.Span)].FirstOrDefault() : null;
            return finding with
            {
                Level = level,
                NamesLevel = true,
                Hint = why is null ? finding.Hint : $"not fixed: {why}",
                Details = [("severity", FindingFormats.NameOf(level)), .. finding.Details],
            };
        })];
    }

    private static void CheckAll(Linter linter, Batch batch) => batch.Run(
        input =>
        {
            SourceFile file = batch.Open(input);
            file.IsForReading = true;
            return (Findings: Check(linter, file, [], batch.Format), Error: Finding.OfFirstError(file));
        },
        result =>
        {
            if (result.Error is { } error)
                batch.Problems.Add(error with { Message = $"checked only in part: {error.Message}" });
            batch.Report.Add(result.Findings);
        },
        failures: batch.Problems);

    private static string Counts(Report report)
    {
        int notes = report.Count - report.ErrorCount - report.WarningCount;
        (int Count, string Noun)[] all =
            [(report.ErrorCount, "error"), (report.WarningCount, "warning"), (notes, "note")];
        string counts =
            string.Join(", ", all.Where(each => each.Count > 0).Select(each => Plural(each.Count, each.Noun)));
        return report.Count == 0 ? "no findings" : $"{counts} in {Plural(report.FileCount, "file")}";
    }

    private int TryRun(ParseResult line)
    {
        try
        {
            string[] paths = line.GetValue(_paths) ?? [];
            Linter linter = LintSettings.Read(
                line.GetValue(_rules) ?? [], line.GetValue(_select) ?? [], line.GetValue(_ignore) ?? [], paths,
                _streams);
            if (paths.Length == 0 && !_batch.NamesStandardInput(line.CommandResult))
                paths = ["."];
            Batch batch = _batch.Open(line, paths, _streams);
            if (line.GetValue(_test) && line.GetValue(_fix))
                throw new UsageException("--test changes no files. Give it without --fix.");
            return line.GetValue(_test) ? ExampleReport.Print(linter, batch, _streams) : Run(line, linter, batch);
        }
        catch (UsageException mistake)
        {
            mistake.Print(_streams);
            return PatternCommand.Trouble;
        }
    }

    private int Run(ParseResult line, Linter linter, Batch batch)
    {
        batch.Project = new SearchedProject(batch, line.GetValue(_roots) ?? [], linter.RequiredWords);

        // Fixed standard input takes standard output, so what is left goes with the problems.
        bool fixes = line.GetValue(_fix), isFilter = fixes && batch.Paths.Contains(Input.StandardPath);
        Report report = isFilter ? batch.OnStandardError() : batch.Report;
        if (batch.Format == "sarif")
            report.Sarif = new SarifLog(Describe(linter), batch.DiffRoot, () => batch.Problems.ErrorCount == 0);

        RewriteJob job = _fixing.Open(line, linter, batch, writes: true, untilStable: true);
        bool isWhole = true;
        if (fixes)
            isWhole = job.RunAll(_streams, CheckRest, Take);
        else
            CheckAll(linter, batch);
        report.End();
        if (!isWhole)
            return ExitCode.Interrupted;

        string done = job.ChangeCount == 0 ? "" : $"fixed {job.ChangeCount:N0} in {Plural(job.FileCount, "file")}; ";
        PatternCommand.Summarize(batch, $"Checked {Plural(batch.FileCount, "file")}: {done}{Counts(report)}");
        return batch.Problems.ErrorCount > 0 ? PatternCommand.Trouble
            : report.ErrorCount > 0 ? Failed
            : ExitCode.Success;

        (Finding[] Left, Finding[] Warnings) CheckRest(Input input, RewriteOutcome outcome) => (
            Check(linter, outcome.Result?.File ?? batch.Open(input), outcome.Result?.Rounds[^1].Result.Skipped ?? [],
                batch.Format),
            [.. outcome.Warnings]);

        void Take(RewriteOutcome outcome, (Finding[] Left, Finding[] Warnings) rest)
        {
            batch.Problems.Add([.. outcome.Problems, .. rest.Warnings]);
            report.Add(rest.Left);
        }
    }
}
