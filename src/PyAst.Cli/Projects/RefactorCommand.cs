using System.CommandLine;
using PyAst.Cli.Batches;
using PyAst.Cli.Commands;
using PyAst.Cli.Terminals;
using PyAst.Projects;
using static PyAst.Cli.Reporting.Report;

namespace PyAst.Cli.Projects;

/// <summary>A command that gives something another name. It shows the change or saves it, or says why not.</summary>
internal abstract class RefactorCommand : ProjectCommand
{
    private readonly Argument<string> _old, _new;
    private readonly Option<bool> _write = Flags.Switch("--write", "Save the changes, in place of printing a diff");
    private readonly Option<bool> _force = Flags.Switch("--force", "Go on past doubts, and list them");
    private readonly Option<string> _color = Flags.Color();

    protected RefactorCommand(
        string name, string description, Streams streams, Argument<string> old, Argument<string> @new)
        : base(name, description, streams, old, @new)
    {
        (_old, _new) = (old, @new);
        Array.ForEach<Option>([_write, _force, _color], Add);
    }

    protected abstract RefactoringResult Plan(Project project, string oldName, string newName, bool force);

    protected sealed override int Run(Project project, ParseResult line)
    {
        RefactoringResult result = Plan(project, line.GetValue(_old)!, line.GetValue(_new)!, line.GetValue(_force));
        foreach (ProjectNote note in result.Refusals)
            Say(note, "refused");
        foreach (ProjectNote note in result.Doubts)
            Say(note, "doubt");
        if (!result.Succeeded)
        {
            Summarize(result.Refusals.Count > 0
                ? "Nothing was changed."
                : $"Nothing was changed, because of {Plural(result.Doubts.Count, "doubt")}. --force goes on anyway.");
            return ExitCode.BadInput;
        }

        bool write = line.GetValue(_write);
        int status =
            ChangeOutput.Finish(result.Changes, write, Streams, Flags.ToPalette(line.GetValue(_color), Streams));
        if (status != ExitCode.Success)
            return status;
        foreach (ProjectNote note in IsQuiet ? [] : result.Mentions)
            Say(note, "mention");
        string files = Plural(result.Changes.Changes.Count, "file");
        string left =
            result.Mentions.Count == 0 ? "" : $" The old name is left in {Plural(result.Mentions.Count, "mention")}.";
        Summarize((write ? $"Changed {files}." : $"Would change {files}; --write saves.") + left);
        return ExitCode.Success;
    }
}
