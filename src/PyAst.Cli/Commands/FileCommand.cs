using System.CommandLine;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Commands;

/// <summary>A command that reads one file, or standard input, and prints something about it.</summary>
internal abstract class FileCommand : Command
{
    protected FileCommand(string name, string description, Streams streams)
        : base(name, description)
    {
        Streams = streams;
        var file = new Argument<string>("file")
        {
            Description = "The file to read; standard input if there is none, or it is -",
            Arity = ArgumentArity.ZeroOrOne,
            Validators = { Flags.RefuseUnknownOptions },
        };
        Add(file);
        SetAction(line => Run(Input.Read(line.GetValue(file) ?? Input.StandardPath, streams), line));
    }

    protected Streams Streams { get; }

    protected abstract void Print(Input input, ParseResult line, TextWriter output);

    private int Run(Input input, ParseResult line)
    {
        try
        {
            Print(input, line, Streams.Output);
            return ExitCode.Success;
        }
        catch (PythonSyntaxException error)
        {
            var palette = Palette.For(Streams, Streams.ErrorIsTerminal);
            Streams.Error.WriteLine(FindingFormats.Full(Finding.Of(error.Error), palette));
        }
        catch (AstLimitException error)
        {
            Streams.Error.WriteLine(Escaping.ForTerminal($"{input.Name}: {Limits.Explain(error)}"));
        }
        catch (Exception error) when (error is AstJsonException or InvalidTreeException
            or MalformedLiteralException or InvalidDataException)
        {
            Streams.Error.WriteLine(Escaping.ForTerminal($"{input.Name}: {error.Message}"));
        }

        return ExitCode.BadInput;
    }
}
