using System.CommandLine;
using PyAst.Cli.Batches;
using PyAst.Cli.Commands;
using PyAst.Cli.Terminals;
using PyAst.Projects;

namespace PyAst.Cli.Projects;

/// <summary>A command on a whole project: it opens the project, and shows progress while that is read.</summary>
internal abstract class ProjectCommand : Command
{
    private readonly Argument<string[]> _paths = new("path")
    {
        Description = "Files and folders of the project; the current folder if there are none",
        Arity = ArgumentArity.ZeroOrMore,
        Validators = { Flags.RefuseUnknownOptions },
    };

    private readonly Option<string[]> _roots = Flags.Roots();
    private readonly Option<string[]> _exclude = new("--exclude")
    {
        Description = "Leave out the files and folders that match; may be repeated",
        HelpName = "GLOB",
    };

    private readonly Option<bool> _ignored = Flags.Switch("--no-respect-gitignore", "Search what git ignores too");
    private readonly Option<int> _jobs =
        Flags.Number("--jobs", "-j", "How many files to work on at once", Environment.ProcessorCount, 1, 1024);

    private readonly Option<bool> _quiet = Flags.Switch("--quiet", "Show no progress and no summary", "-q");
    private readonly ProgressBar _progress;

    /// <param name="name">The command's name.</param>
    /// <param name="description">What it does.</param>
    /// <param name="streams">The surroundings.</param>
    /// <param name="arguments">Those that come before the paths.</param>
    protected ProjectCommand(string name, string description, Streams streams, params Argument[] arguments)
        : base(name, description)
    {
        (Streams, _progress) = (streams, new ProgressBar(streams.Error));
        Array.ForEach([.. arguments, _paths], Add);
        Array.ForEach<Option>([_roots, _exclude, _ignored, _jobs, _quiet], Add);
        SetAction(Open);
    }

    protected Streams Streams { get; }

    protected bool IsQuiet { get; private set; }

    protected abstract int Run(Project project, ParseResult line);

    /// <summary>Writes a line on standard error.</summary>
    protected void Say(string text) => Streams.Error.WriteLine(Escaping.ForTerminal(text));

    protected void Say(ProjectNote note, string level) =>
        Say(note.Path is null
            ? $"pyast: {note.Message}" : (note with { Message = $"{level}: {note.Message}" }).ToString());

    protected void Summarize(string text)
    {
        if (!IsQuiet)
            Say(text);
    }

    private int Open(ParseResult line)
    {
        string[] paths = line.GetValue(_paths) is [_, ..] given ? given : ["."], roots = line.GetValue(_roots) ?? [];
        if (Streams.ShellLeavesWildcards)
            paths = [.. paths.SelectMany(Wildcards.Expand)];
        if (paths.FirstOrDefault(path => !Path.Exists(path)) is { } missing)
        {
            Say($"pyast: There is no file or folder '{missing}'.");
            return ExitCode.BadUsage;
        }

        IsQuiet = line.GetValue(_quiet);
        var sweeper = new Sweeper(line.GetValue(_jobs));
        var options = new ProjectOptions
        {
            Roots = roots,
            Search = new FileSearch
            {
                Exclude = line.GetValue(_exclude) ?? [],
                FindsNotebooks = true,
                RespectsGitIgnore = !line.GetValue(_ignored),
                GetVariable = Streams.Variable,
            },
            Jobs = line.GetValue(_jobs),
            Progress = (done, total) =>
            {
                sweeper.AfterFile();
                if (Streams.ErrorIsTerminal && !IsQuiet)
                    ShowProgress(done, total);
            },
        };
        return Run(Project.Open(paths, options), line);
    }

    private void ShowProgress(int done, int total)
    {
        _progress.Total = total;
        if (done < total)
            _progress.Show(done);
        else
            _progress.Stop();
    }
}
