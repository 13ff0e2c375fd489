using PyAst.Cli.Terminals;

namespace PyAst.Cli.Rewriting;

/// <summary>A pattern, a template or a rule file is wrong. It is found before any Python file is read.</summary>
/// <param name="message">What to print, which may have several lines.</param>
internal sealed class UsageException(string message) : Exception(message)
{
    public void Print(Streams streams) =>
        streams.Error.WriteLine($"pyast: {string.Join('\n', Message.Split('\n').Select(Escaping.ForTerminal))}");
}
