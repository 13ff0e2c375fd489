using System.CommandLine;
using PyAst.Analysis.Notebooks;
using PyAst.Cli.Batches;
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

    public CheckCommand(Streams streams)
        : base("check", "Report every syntax error in files and folders")
    {
        _streams = streams;
        Add(_paths);
        Add(_featureVersion);
        _batch = new BatchFlags(this, respectsGitIgnore: false);
        Validators.Add(line =>
        {
            if (line.GetResult(_paths) is not { Tokens.Count: > 0 } && !_batch.NamesStandardInput(line))
                line.AddError("Name the files or folders to check; . is the current folder.");
        });
        SetAction(Run);
    }

    private static string Summary(int files, Report report) => (files, report.ErrorCount) switch
    {
        (0, 0) => "No Python files found.",
        (_, 0) => $"Checked {Plural(files, "file")}: no errors.",
        _ => $"Checked {Plural(files, "file")}: {Plural(report.ErrorCount, "error")} "
            + $"in {Plural(report.FileCount, "file")}.",
    };

    private static Finding[] Check(Input input, Version? version)
    {
        var options = new PythonParseOptions { FileName = input.Name, FeatureVersion = version };
        if (input.IsNotebook)
            return [.. Notebook.From(input.Bytes.Span, options).Errors.Select(Finding.Of)];

        try
        {
            Ast.Parse(input.Bytes.Span, options);
            return [];
        }
        catch (PythonSyntaxException)
        {
            return [.. ParsedSource.From(input.Bytes.Span, options).Errors.Select(Finding.Of)];
        }
    }

    private int Run(ParseResult line)
    {
        Batch batch = _batch.Open(line, line.GetValue(_paths) ?? [], _streams);
        Version? version = line.GetValue(_featureVersion);
        batch.Run(input => Check(input, version), batch.Report.Add, failures: batch.Report);
        batch.Report.End();
        batch.Summarize(Summary(batch.FileCount, batch.Report));
        return batch.Report.ErrorCount == 0 ? ExitCode.Success : ExitCode.BadInput;
    }
}
