using System.Text;
using PyAst.Cli.Terminals;
using PyAst.Files;
using PyAst.Projects;

namespace PyAst.Cli.Batches;

/// <summary>Shows changes, or saves them.</summary>
internal static class ChangeOutput
{
    /// <summary>Prints a change set's diff, or saves it. If that is not done, it says why.</summary>
    /// <returns>The exit code.</returns>
    public static int Finish(ChangeSet changes, bool write, Streams streams, Palette palette)
    {
        if (!write)
        {
            Print(changes.ToDiffBytes(), streams, palette);
            SayWhereToApply(changes.Root, streams);
            return ExitCode.Success;
        }

        using var interruption = new Interruption(streams);
        try
        {
            changes.Save(interruption.Token);
            return ExitCode.Success;
        }
        catch (OperationCanceledException)
        {
            streams.Error.WriteLine("Interrupted. No file was changed.");
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            streams.Error.WriteLine($"pyast: {Escaping.ForTerminal(error.Message)}");
            return ExitCode.BadUsage;
        }
    }

    public static void SayWhereToApply(string root, Streams streams)
    {
        if (root != RealPath.Of("."))
            streams.Error.WriteLine($"Apply the diff in {Escaping.ForTerminal(root)}");
    }

    /// <summary>Prints a diff or a file: byte for byte for a program, and coloured and escaped for a person.</summary>
    /// <param name="text">What to print.</param>
    /// <param name="streams">Where.</param>
    /// <param name="palette">The colours for a diff; the default for a file.</param>
    public static void Print(byte[] text, Streams streams, Palette palette)
    {
        TextWriter output = streams.Output;
        if (text.Length > 0 && (palette.IsOn || streams.OutputIsTerminal))
        {
            string[] lines = Encoding.UTF8.GetString(text).TrimEnd('\n').Split('\n');
            for (int at = 0; at < lines.Length; at++)
            {
                string line = Escaping.ForTerminal(lines[at].TrimEnd('\r').Replace("\t", "    "));
                output.Write((NamesFile(lines, at) ? palette.Bold(line) : Paint(line, palette)) + "\n");
            }
        }
        else if (streams.RawOutput is { } raw)
        {
            output.Flush();
            raw.Write(text);
        }
        else
        {
            output.Write(Encoding.UTF8.GetString(text));
        }

        output.Flush();
    }

    private static bool NamesFile(string[] lines, int at) => StartsHeader(lines, at) || StartsHeader(lines, at - 1);

    private static bool StartsHeader(string[] lines, int at) =>
        at >= 0 && lines.AsSpan(at) is [['-', '-', '-', ' ', ..], ['+', '+', '+', ' ', ..], ['@', ..], ..];

    private static string Paint(string line, Palette palette) => line switch
    {
        ['@', ..] => palette.Node(line),
        ['+', ..] => palette.Added(line),
        ['-', ..] => palette.Removed(line),
        [not (' ' or '\\'), ..] => palette.Bold(line),
        _ => line,
    };
}
