using System.CommandLine;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Commands;

/// <summary><c>pyast unparse</c>: the source that <c>ast.unparse</c> writes for a file's tree.</summary>
internal sealed class UnparseCommand : FileCommand
{
    private readonly Option<string> _mode = Flags.Mode();
    private readonly Option<bool> _typeComments = Flags.Switch("--type-comments", "Keep type comments");
    private readonly Option<bool> _fromJson = Flags.Switch("--from-json", "Read the output of dump --format json");

    public UnparseCommand(Streams streams)
        : base("unparse", "Print a file as ast.unparse writes it, without its comments and layout", streams)
    {
        Array.ForEach<Option>([_mode, _typeComments, _fromJson], Add);
    }

    protected override void Print(Input input, ParseResult line, TextWriter output)
    {
        var options = new PythonParseOptions { FileName = input.Name, TypeComments = line.GetValue(_typeComments) };
        PythonNode root = line.GetValue(_fromJson)
            ? Ast.FromJson(input.ReadUnicode())
            : Ast.Parse(input.Bytes.Span, Flags.ToMode(line.GetValue(_mode)), options);
        string code = Ast.Unparse(root);
        output.WriteLine(
            Streams.OutputIsTerminal ? string.Join('\n', code.Split('\n').Select(Escaping.ForTerminal)) : code);
    }
}
