using System.CommandLine;
using System.CommandLine.Invocation;
using PyAst.Cli.Commands;
using PyAst.Cli.Linting;
using PyAst.Cli.Projects;
using PyAst.Cli.Rewriting;
using PyAst.Cli.Terminals;

namespace PyAst.Cli;

/// <summary>Runs a command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Tool
{
    private static readonly (string Name, Func<Streams, Command> Create)[] Commands =
    [
        ("dump", streams => new DumpCommand(streams)),
        ("check", streams => new CheckCommand(streams)),
        ("unparse", streams => new UnparseCommand(streams)),
        ("tokens", streams => new TokensCommand(streams)),
        ("scopes", streams => new ScopesCommand(streams)),
        ("literal", streams => new LiteralCommand(streams)),
        ("find", streams => new FindCommand(streams)),
        ("rewrite", streams => new RewriteCommand(streams)),
        ("lint", streams => new LintCommand(streams)),
        ("imports", streams => new ImportsCommand(streams)),
        ("rename", streams => new RenameCommand(streams)),
        ("move", streams => new MoveCommand(streams)),
    ];

    public static int Run(string[] args, Streams streams)
    {
        // Making a command takes longer than checking a small file, so only the one that is asked for is made.
        var root = new RootCommand("Reads Python source as CPython 3.15 does, without Python.");
        bool isKnown = args.Length > 0 && Array.Exists(Commands, command => command.Name == args[0]);
        foreach ((string name, Func<Streams, Command> create) in Commands)
        {
            if (!isKnown || name == args[0])
                root.Add(create(streams));
        }

        // A file's name may start with @.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        if (root.Subcommands is [PatternCommand])
            (parsing.EnablePosixBundling, args) = (false, Flags.Unbundle(args));
        ParseResult line = root.Parse(args, parsing);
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
        Command command = line.CommandResult.Command;
        string[] names = Array.ConvertAll(Commands, each => each.Name);

        // What follows a mistyped command is no further mistake.
        IEnumerable<string> problems = command is RootCommand && line.UnmatchedTokens is [string word, ..]
            ? [word.StartsWith('-') ? $"Unknown option '{word}'." : Typos.Unknown("command", word, names)]
            : line.Errors.Select(problem => problem.Message);
        foreach (string problem in problems)
            error.WriteLine($"pyast: {Escaping.ForTerminal(problem)}");

        error.WriteLine(command is RootCommand
            ? $"The commands are {string.Join(", ", names)}. Try 'pyast --help'."
            : $"Try 'pyast {command.Name} --help'.");
        return ExitCode.BadUsage;
    }
}
