using System.CommandLine;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Commands;

/// <summary><c>pyast tokens</c>: a file's tokens, laid out as by <c>python -m tokenize -e</c>.</summary>
internal sealed class TokensCommand : FileCommand
{
    private readonly Option<string> _format = Flags.Choice("--format", [], "How to show them", "text", "json");
    private readonly Option<string> _color = Flags.Color();

    public TokensCommand(Streams streams)
        : base("tokens", "Print a file's tokens, as Python's tokenize gives them", streams)
    {
        Add(_format);
        Add(_color);
    }

    protected override void Print(Input input, ParseResult line, TextWriter output)
    {
        var options = new PythonParseOptions { FileName = input.Name };
        IReadOnlyList<PythonToken> tokens = Ast.Tokenize(input.Bytes.Span, options);
        if (line.GetValue(_format) == "json")
        {
            output.WriteLine($"[\n  {string.Join(",\n  ", tokens.Select(Json))}\n]");
            return;
        }

        Palette palette = Flags.ToPalette(line.GetValue(_color), Streams);
        foreach (PythonToken token in tokens)
        {
            string range = $"{token.Lineno},{token.Column}-{token.EndLineno},{token.EndColumn}:";
            output.Write(palette.Faint($"{range,-19} "));
            output.Write(palette.Node($"{token.KindName,-14} "));
            output.WriteLine(new PyStr(token.Text));
        }
    }

    private static string Json(PythonToken token) => JsonText.Object(
        ("kind", token.KindName),
        ("text", token.Text),
        ("line", token.Lineno),
        ("column", token.Column),
        ("end_line", token.EndLineno),
        ("end_column", token.EndColumn));
}
