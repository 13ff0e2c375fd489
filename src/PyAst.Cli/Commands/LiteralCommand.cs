using System.CommandLine;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Commands;

/// <summary><c>pyast literal</c>: a Python literal as JSON.</summary>
internal sealed class LiteralCommand : FileCommand
{
    private readonly Option<bool> _allowNan = Flags.Switch("--allow-nan", "Accept nan and inf, as repr writes them");
    private readonly Option<bool> _compact = Flags.Switch("--compact", "Write one line", "-c");

    public LiteralCommand(Streams streams)
        : base("literal", "Turn a Python literal into JSON, without running any code", streams)
    {
        Add(_allowNan);
        Add(_compact);
    }

    protected override void Print(Input input, ParseResult line, TextWriter output)
    {
        PyValue value = Ast.LiteralEval(input.ReadUnicode(), new LiteralOptions
        {
            AllowNanAndInfinity = line.GetValue(_allowNan),
            ParseOptions = new PythonParseOptions { FileName = input.Name },
        });
        try
        {
            output.WriteLine(value.ToJson(indented: !line.GetValue(_compact)));
        }
        catch (InvalidOperationException clash)
        {
            throw new InvalidDataException(clash.Message, clash);
        }
    }
}
