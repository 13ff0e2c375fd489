using System.CommandLine;
using PyAst.Cli.Checking;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Commands;

/// <summary><c>pyast check</c>: every syntax error in some files and folders.</summary>
internal sealed class CheckCommand : Command
{
    private readonly Streams _streams;
    private readonly Argument<string[]> _paths = new("path")
    {
        Description = "Files, and folders to search for .py and .pyi files; - is standard input",
        Arity = ArgumentArity.OneOrMore,
        Validators = { Flags.RefuseUnknownOptions },
    };

    private readonly Option<string[]> _exclude = new("--exclude")
    {
        Description = "Skip the files and folders that match; may be repeated",
        HelpName = "GLOB",
    };

    private readonly Option<string> _format =
        Flags.Choice("--format", [], "How to show errors", "full", "concise", "json", "github");

    private readonly Option<int> _jobs =
        Flags.Number("--jobs", "-j", "How many files to parse at once", Environment.ProcessorCount, 1, 1024);

    private readonly Option<Version?> _featureVersion = Flags.FeatureVersion();
    private readonly Option<string> _color = Flags.Color();

    public CheckCommand(Streams streams)
        : base("check", "Report every syntax error in files and folders")
    {
        _streams = streams;
        Add(_paths);
        foreach (Option option in (Option[])[_format, _exclude, _jobs, _featureVersion, _color])
            Add(option);
        SetAction(Run);
    }

    private static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private int Run(ParseResult line)
    {
        string[] paths = line.GetValue(_paths)!;
        var options = new PythonParseOptions { FeatureVersion = line.GetValue(_featureVersion) };
        var search = new FileSearch(new Exclusions(line.GetValue(_exclude) ?? []));
        IEnumerable<string> files = search.Find([.. paths.Where(path => path != Input.StandardPath)]);
        ProgressBar? progress = null;
        if (_streams.ErrorIsTerminal)
        {
            // Only a bar needs the total. Without one, files are parsed as they are found.
            files = files.ToList();
            progress = new ProgressBar(_streams.Error, files.Count());
        }

        var report = new Report(line.GetValue(_format)!, Flags.ToPalette(line.GetValue(_color), _streams), _streams);
        int done = 0;
        var parallel = new ParseFilesOptions { Jobs = line.GetValue(_jobs), ParseOptions = options };
        foreach (Finding[] findings in Ast.ParseFiles(files, Finding.AllIn, parallel))
        {
            if (findings.Length > 0)
                progress?.Wipe();
            report.Add(findings);
            done++;
            progress?.Show(done);
        }

        progress?.Wipe();
        if (paths.Contains(Input.StandardPath))
        {
            report.Add(CheckStandardInput(options));
            done++;
        }

        foreach (Finding folder in search.UnreadableFolders)
            report.Add([folder]);
        report.End();
        _streams.Error.WriteLine(Summary(done + search.EmptyFiles, report));
        return report.ErrorCount == 0 ? ExitCode.Success : ExitCode.BadInput;
    }

    private static string Summary(int files, Report report) => (files, report.ErrorCount) switch
    {
        (0, 0) => "No Python files found.",
        (_, 0) => $"Checked {Count(files, "file")}: no errors.",
        _ => $"Checked {Count(files, "file")}: {Count(report.ErrorCount, "error")} "
            + $"in {Count(report.FileCount, "file")}.",
    };

    private Finding[] CheckStandardInput(PythonParseOptions options)
    {
        options.FileName = Input.StandardName;
        try
        {
            var source = ParsedSource.From(Input.Read(Input.StandardPath, _streams).Bytes.Span, options);
            return [.. source.Errors.Select(Finding.Of)];
        }
        catch (Exception failure) when (failure is IOException or AstLimitException)
        {
            return [Finding.Of(Input.StandardName, failure.InnerException ?? failure)];
        }
    }
}
