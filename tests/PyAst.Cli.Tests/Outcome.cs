using System.Text;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Tests;

/// <summary>What a run of the tool gave.</summary>
internal sealed record Outcome(int Status, string Output, string Error)
{
    /// <summary>Runs the tool. Leading words such as <c>NO_COLOR=1</c> are its environment.</summary>
    public static Outcome Of(string line, string input = "", bool onTerminal = false) =>
        Of(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), Encoding.UTF8.GetBytes(input), onTerminal);

    public static Outcome Of(string[] words, byte[] input, bool onTerminal = false, Func<Streams, Streams>? host = null)
    {
        var variables = words.Select(word => word.Split('=')).TakeWhile(pair => pair.Length == 2)
            .ToDictionary(pair => pair[0], pair => pair[1]);
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var streams = new Streams(() => new MemoryStream(input), output, error)
        {
            OutputIsTerminal = onTerminal,
            ErrorIsTerminal = onTerminal,
            Variable = name => variables.GetValueOrDefault(name),
        };
        int status = Tool.Run(words[variables.Count..], host?.Invoke(streams) ?? streams);
        return new Outcome(status, output.ToString(), error.ToString());
    }
}
