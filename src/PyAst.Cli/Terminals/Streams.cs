using System.Text;

namespace PyAst.Cli.Terminals;

/// <summary>The tool's surroundings, which a test can replace.</summary>
internal sealed record Streams(Func<Stream> OpenInput, TextWriter Output, TextWriter Error)
{
    private const int BufferSize = 1 << 14;

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public Func<string, string?> Variable { get; init; } = _ => null;

    /// <summary>The process's own streams. Text is written as UTF-8, whatever the locale.</summary>
    public static Streams OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new Streams(
            Console.OpenStandardInput,
            Writer(Console.OpenStandardOutput, () => Console.Out, !Console.IsOutputRedirected, autoFlush: false),
            Writer(Console.OpenStandardError, () => Console.Error, !Console.IsErrorRedirected, autoFlush: true))
        {
            OutputIsTerminal = !Console.IsOutputRedirected,
            ErrorIsTerminal = !Console.IsErrorRedirected,
            Variable = Environment.GetEnvironmentVariable,
        };

        // A Windows console reads bytes in its own code page, which only .NET's writer for it knows.
        TextWriter Writer(Func<Stream> open, Func<TextWriter> console, bool isTerminal, bool autoFlush) =>
            isTerminal && OperatingSystem.IsWindows()
                ? console()
                : new StreamWriter(open(), utf8, BufferSize) { AutoFlush = autoFlush, NewLine = "\n" };
    }
}
