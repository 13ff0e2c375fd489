using System.Text;
using PyAst.Cli.Batches;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Rewriting;

/// <summary>Prints a diff or a file: byte for byte for a program, and coloured and escaped for a person.</summary>
internal static class RawText
{
    public static void Print(byte[] text, bool isDiff, Batch batch, Streams streams)
    {
        TextWriter output = batch.ClearedOutput();
        Palette palette = isDiff ? batch.Palette : default;
        if (palette.IsOn || streams.OutputIsTerminal)
        {
            int number = 0;
            foreach (string line in Encoding.UTF8.GetString(text).TrimEnd('\n').Split('\n'))
                output.Write(
                    Paint(Escaping.ForTerminal(line.TrimEnd('\r').Replace("\t", "    ")), number++, palette) + "\n");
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

    private static string Paint(string line, int number, Palette palette) => line switch
    {
        _ when number < 2 => palette.Bold(line),
        ['@', ..] => palette.Node(line),
        ['+', ..] => palette.Added(line),
        ['-', ..] => palette.Removed(line),
        _ => line,
    };
}
