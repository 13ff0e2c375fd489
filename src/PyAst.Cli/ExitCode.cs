namespace PyAst.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int BadInput = 1;
    public const int BadUsage = 2;

    /// <summary>What a shell gives for Ctrl-C.</summary>
    public const int Interrupted = 130;
}
