using PyAst.Cli;
using PyAst.Cli.Terminals;

try
{
    return Tool.Run(args, Streams.OfProcess());
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException)
{
    // The standard streams themselves are closed or full, so there is nowhere to say so.
    return ExitCode.BadInput;
}
