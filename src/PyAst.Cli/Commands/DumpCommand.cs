using System.CommandLine;
using PyAst.Cli.Drawing;
using PyAst.Cli.Terminals;
using PyAst.Text;

namespace PyAst.Cli.Commands;

/// <summary><c>pyast dump</c>: the flags, defaults and output of <c>python -m ast</c>, and more formats.</summary>
internal sealed class DumpCommand : FileCommand
{
    private const int WidestIndent = 1000;

    private readonly Option<string> _mode = Flags.Mode();
    private readonly Option<bool> _noTypeComments = Flags.Switch("--no-type-comments", "Do not read type comments");
    private readonly Option<bool> _attributes = Flags.Switch("--include-attributes", "Show positions", "-a");
    private readonly Option<bool> _showEmpty = Flags.Switch("--show-empty", "Show empty lists and Load()");
    private readonly Option<int> _indent =
        Flags.Number("--indent", "-i", "Spaces for each level", 3, -WidestIndent, WidestIndent);

    private readonly Option<int> _optimize = Flags.Number("--optimize", "-O", "Python's optimization level", -1, -1, 2);
    private readonly Option<Version?> _featureVersion = Flags.FeatureVersion();
    private readonly Option<string> _color = Flags.Color();
    private readonly Option<string> _format =
        Flags.Choice("--format", [], "How to show it; dot is for Graphviz", "python", "json", "tree", "dot", "html");

    public DumpCommand(Streams streams)
        : base("dump", "Print a file's syntax tree, as python -m ast does", streams)
    {
        Option[] options =
            [_mode, _noTypeComments, _attributes, _indent, _featureVersion, _optimize, _showEmpty, _format, _color];
        Array.ForEach(options, Add);
    }

    protected override void Print(Input input, ParseResult line, TextWriter output)
    {
        Mod root = Ast.Parse(input.Bytes.Span, Flags.ToMode(line.GetValue(_mode)), new PythonParseOptions
        {
            FileName = input.Name,
            TypeComments = !line.GetValue(_noTypeComments),
            FeatureVersion = line.GetValue(_featureVersion),
            Optimize = Math.Max(line.GetValue(_optimize), 0),
        });

        int indent = Math.Max(line.GetValue(_indent), 0);
        bool attributes = line.GetValue(_attributes);
        Palette palette = Flags.ToPalette(line.GetValue(_color), Streams);
        switch (line.GetValue(_format))
        {
            case "tree":
                new TreeDrawing(SourceOf(input), attributes, palette).Write(root, output);
                break;
            case "html":
                new HtmlDrawing(SourceOf(input), root).Write(input.Name, attributes, output);
                break;
            case "dot":
                DotDrawing.Write(root, attributes, output);
                break;
            case "json":
                var json = new AstJsonOptions { Indent = indent > 0 ? indent : null };
                output.WriteLine(Ast.ToJson(root, json));
                break;
            default:
                // As one string, so that a tree whose dump is refused prints nothing.
                output.WriteLine(Ast.Dump(root, new DumpOptions
                {
                    IncludeAttributes = attributes,
                    Indent = indent,
                    ShowEmpty = line.GetValue(_showEmpty),
                    Color = palette.IsOn,
                }));
                break;
        }
    }

    private static SourceLines SourceOf(Input input) =>
        new(ParsedSource.From(input.Bytes.Span).Text.Replace("\r\n", "\n").Replace('\r', '\n'));
}
