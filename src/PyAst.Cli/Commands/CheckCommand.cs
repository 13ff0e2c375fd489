using System.CommandLine;
using PyAst.Analysis;
using PyAst.Cli.Batches;
using PyAst.Cli.Checking;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;
using static PyAst.Cli.Reporting.Report;

namespace PyAst.Cli.Commands;

/// <summary><c>pyast check</c>: every syntax error in some files and folders.</summary>
internal sealed class CheckCommand : Command
{
    private readonly Streams _streams;
    private readonly BatchFlags _batch;
    private readonly Argument<string[]> _paths = Flags.Paths();
    private readonly Option<Version?> _featureVersion = Flags.FeatureVersion();
    private readonly Option<Version?> _targetVersion = Flags.TargetVersion();
    private readonly Option<bool> _compile = Flags.Switch("--compile", "Also report what only compile() refuses");
    private readonly Option<bool> _warnings = Flags.Switch("--warnings", "Also show warnings");

    public CheckCommand(Streams streams)
        : base("check", "Report every syntax error in files and folders")
    {
        _streams = streams;
        Add(_paths);
        Array.ForEach<Option>([_compile, _targetVersion, _warnings, _featureVersion], Add);
        _batch = new BatchFlags(this, respectsGitIgnore: false);
        Validators.Add(line =>
        {
            if (line.GetResult(_paths) is not { Tokens.Count: > 0 } && !_batch.NamesStandardInput(line))
                line.AddError("Name the files or folders to check; . is the current folder.");
        });
        SetAction(Run);
    }

    private static string Summary(int files, Report report)
    {
        string errors = Plural(report.ErrorCount, "error"), warnings = Plural(report.WarningCount, "warning");
        string found = (report.ErrorCount, report.WarningCount) switch
        {
            (0, 0) => "no errors",
            (0, _) => $"no errors, and {warnings} in {Plural(report.FileCount, "file")}",
            (_, 0) => $"{errors} in {Plural(report.FileCount, "file")}",
            _ => $"{errors} and {warnings} in {Plural(report.FileCount, "file")}",
        };
        return files + report.Count == 0 ? "No Python files found." : $"Checked {Plural(files, "file")}: {found}.";
    }

    private int Run(ParseResult line)
    {
        Batch batch = _batch.Open(line, line.GetValue(_paths) ?? [], _streams);
        Version? target = line.GetValue(_targetVersion);
        CheckOptions? compile = line.GetValue(_compile) || target is not null ? new() { TargetVersion = target } : null;
        var checker = new Checker(line.GetValue(_featureVersion), compile, line.GetValue(_warnings));
        batch.Run(checker.Check, batch.Report.Add, failures: batch.Report);
        batch.Report.End();
        batch.Summarize(Summary(batch.FileCount, batch.Report));
        return batch.Report.ErrorCount == 0 ? ExitCode.Success : ExitCode.BadInput;
    }
}
