using System.Text;

namespace PyAst.Cli.Terminals;

/// <summary>The tool's surroundings, which a test can replace.</summary>
internal sealed record Streams(Func<Stream> OpenInput, TextWriter Output, TextWriter Error)
{
    private const int BufferSize = 1 << 14;

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public Func<string, string?> Variable { get; init; } = _ => null;

    /// <summary>Stands for Ctrl-C.</summary>
    public CancellationToken Interrupted { get; init; }

    /// <summary>Whether the shell hands over <c>*.py</c> as it was typed, as those of Windows do.</summary>
    public bool ShellLeavesWildcards { get; init; }

    /// <summary>Whether a terminal obeys the escapes for colours. An old console of Windows prints them.</summary>
    public bool TerminalTakesColor { get; init; } = true;

    /// <summary>Standard output as bytes, for what is not UTF-8. Flush <see cref="Output"/> first.</summary>
    public Stream? RawOutput => (Output as StreamWriter)?.BaseStream;

    /// <summary>The process's own streams. Text is written as UTF-8, whatever the locale.</summary>
    public static Streams OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new Streams(
            Console.OpenStandardInput,
            new StreamWriter(Console.OpenStandardOutput(), utf8, BufferSize) { NewLine = "\n" },
            new StreamWriter(Console.OpenStandardError(), utf8, BufferSize) { NewLine = "\n", AutoFlush = true })
        {
            OutputIsTerminal = !Console.IsOutputRedirected,
            ErrorIsTerminal = !Console.IsErrorRedirected,
            Variable = Environment.GetEnvironmentVariable,
            ShellLeavesWildcards = OperatingSystem.IsWindows(),
            TerminalTakesColor = !OperatingSystem.IsWindows() || WindowsConsole.Prepare(),
        };
    }
}
