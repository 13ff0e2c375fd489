using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using PyAst.Cli.Commands;
using PyAst.Cli.Terminals;

namespace PyAst.Cli;

/// <summary>Runs a command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Tool
{
    public static int Run(string[] args, Streams streams)
    {
        var root = new RootCommand("Reads Python source as CPython 3.15 does, without Python.")
        {
            new DumpCommand(streams),
            new CheckCommand(streams),
            new UnparseCommand(streams),
            new TokensCommand(streams),
            new LiteralCommand(streams),
        };

        // A file's name may start with @.
        ParseResult line = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            int status = line.Action is ParseErrorAction ? ReportUsage(line, streams.Error) : Invoke(line, streams);
            streams.Output.Flush();
            return status;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            streams.Error.WriteLine($"pyast: {Escaping.ForTerminal(error.Message)}");
            return ExitCode.BadInput;
        }
    }

    private static int Invoke(ParseResult line, Streams streams) => line.Invoke(new InvocationConfiguration
    {
        Output = streams.Output,
        Error = streams.Error,
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = null,
    });

    private static int ReportUsage(ParseResult line, TextWriter error)
    {
        foreach (ParseError problem in line.Errors)
            error.WriteLine($"pyast: {Escaping.ForTerminal(problem.Message)}");

        Command command = line.CommandResult.Command;
        error.WriteLine(command is RootCommand
            ? $"The commands are {string.Join(", ", command.Subcommands.Select(c => c.Name))}. Try 'pyast --help'."
            : $"Try 'pyast {command.Name} --help'.");
        return ExitCode.BadUsage;
    }
}
