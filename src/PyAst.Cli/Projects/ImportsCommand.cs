using System.CommandLine;
using PyAst.Cli.Commands;
using PyAst.Cli.Terminals;
using PyAst.Projects;
using static PyAst.Cli.Reporting.Report;

namespace PyAst.Cli.Projects;

/// <summary><c>pyast imports</c>: which module imports which, the cycles, and what a change affects.</summary>
internal sealed class ImportsCommand : ProjectCommand
{
    private readonly Option<string> _format =
        Flags.Choice("--format", [], "How to show it", "text", "json", "dot", "mermaid");
    private readonly Option<bool> _cycles = Flags.Switch("--cycles", "List the cycles, and how to make each fail");
    private readonly Option<string[]> _affectedBy = new("--affected-by")
    {
        Description = "List what depends on this file; may be repeated",
        HelpName = "FILE",
    };

    public ImportsCommand(Streams streams)
        : base("imports", "Show which module of a project imports which", streams)
    {
        Array.ForEach<Option>([_format, _cycles, _affectedBy], Add);
    }

    protected override int Run(Project project, ParseResult line)
    {
        string format = line.GetValue(_format)!;
        string[] changed = line.GetValue(_affectedBy) ?? [];
        ProjectModule[] modules =
            [.. (changed.Length > 0 ? project.Graph.FindAffected(changed) : project.Modules)
                .Where(static each => each.IsChosen)];
        project.Graph.Load(modules);
        var printer = new GraphPrinter(project.Graph, Streams.Output);
        ImportCycle[] cycles = [];
        if (line.GetValue(_cycles))
        {
            HashSet<ProjectModule> wanted = [.. modules];
            cycles = [.. project.Graph.FindCycles().Where(each => each.Modules.Any(wanted.Contains))];
            modules = [.. cycles.SelectMany(static each => each.Modules)];
        }

        if (format is "dot" or "mermaid")
            new GraphDrawing(project.Graph, modules, Streams.Output).Write(isDot: format == "dot");
        else if (line.GetValue(_cycles))
            printer.WriteCycles(cycles, asJson: format == "json");
        else if (format == "json")
            printer.WriteJson(modules);
        else if (changed.Length > 0)
            printer.WritePaths(modules);
        else
            printer.WriteText(modules);
        Streams.Output.Flush();

        IReadOnlyList<ProjectNote> problems = project.Problems;
        foreach (ProjectNote problem in problems)
            Say(problem, "error");
        int failing = cycles.Count(static each => each.Failure is not null);
        int missing = modules.Sum(each => project.Graph.GetImports(each).Count(static edge => edge.IsMissing));
        Summarize(line.GetValue(_cycles) ? $"{Plural(cycles.Length, "cycle")}, of which {failing} can fail."
            : changed.Length > 0 ? $"{Plural(modules.Length, "file")} may be affected."
            : $"{Plural(modules.Length, "module")}, with {Plural(missing, "import")} of nothing.");
        return problems.Count + failing > 0 ? ExitCode.BadInput : ExitCode.Success;
    }
}
