using System.CommandLine;
using System.CommandLine.Parsing;
using PyAst.Cli.Batches;
using PyAst.Cli.Terminals;
using PyAst.Projects;

namespace PyAst.Cli.Commands;

/// <summary>The options of every command that works on files and folders.</summary>
internal sealed class BatchFlags
{
    private readonly bool _respectsGitIgnore;

    // It asks for the opposite of what the command does unasked.
    private readonly Option<bool> _gitIgnore;
    private readonly Option<string> _format;

    private readonly Option<string[]> _exclude = new("--exclude")
    {
        Description = "Skip the files and folders that match; may be repeated",
        HelpName = "GLOB",
    };

    private readonly Option<bool> _notebooks = Flags.Switch("--notebooks", "Search folders for .ipynb files too");
    private readonly Option<string> _standardName = new("--stdin-filename")
    {
        Description = "The file that standard input stands for",
        HelpName = "PATH",
    };

    private readonly Option<int> _jobs =
        Flags.Number("--jobs", "-j", "How many files to work on at once", Environment.ProcessorCount, 1, 1024);

    private readonly Option<bool> _quiet = Flags.Switch("--quiet", "Show no progress and no summary", "-q");
    private readonly Option<string> _color = Flags.Color();

    /// <summary>Adds the options to a command.</summary>
    public BatchFlags(Command command, bool respectsGitIgnore, params string[] moreFormats)
    {
        _format = Flags.Choice(
            "--format", [], "How to show what is found", ["full", "concise", "json", "github", .. moreFormats]);
        _respectsGitIgnore = respectsGitIgnore;
        _gitIgnore = respectsGitIgnore
            ? Flags.Switch("--no-respect-gitignore", "Search what git ignores too")
            : Flags.Switch("--respect-gitignore", "Skip what git ignores");
        Option[] options = [_format, _exclude, _gitIgnore, _notebooks, _standardName, _jobs, _quiet, _color];
        Array.ForEach(options, command.Add);
    }

    /// <summary>Whether the line names standard input, and so needs no path.</summary>
    public bool NamesStandardInput(CommandResult line) => line.GetResult(_standardName) is not null;

    public Batch Open(ParseResult line, string[] paths, Streams streams)
    {
        var search = new FileSearch
        {
            Exclude = line.GetValue(_exclude) ?? [],
            FindsNotebooks = line.GetValue(_notebooks),
            RespectsGitIgnore = _respectsGitIgnore != line.GetValue(_gitIgnore),
            GetVariable = streams.Variable,
        };
        string? standardName = line.GetValue(_standardName);
        if (paths.Length == 0 && standardName is not null)
            paths = [Input.StandardPath];
        if (streams.ShellLeavesWildcards)
            paths = [.. paths.SelectMany(Wildcards.Expand)];

        Palette palette = Flags.ToPalette(line.GetValue(_color), streams);
        return new Batch(paths, search, line.GetValue(_format)!, palette, streams)
        {
            StandardName = standardName,
            Jobs = line.GetValue(_jobs),
            IsQuiet = line.GetValue(_quiet),
        };
    }
}
