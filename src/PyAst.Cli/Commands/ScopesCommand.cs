using System.CommandLine;
using System.Text.Json;
using PyAst.Analysis;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Commands;

/// <summary><c>pyast scopes</c>: a file's scopes and their variables.</summary>
internal sealed class ScopesCommand : FileCommand
{
    // Deeper scopes show their depth as a number, or the drawing would grow with its square.
    private const int DeepestGuide = 40;
    private const int WidestName = 24, MostLines = 8;

    private readonly Option<string> _format = Flags.Choice("--format", [], "How to show them", "tree", "json");
    private readonly Option<string> _color = Flags.Color();

    public ScopesCommand(Streams streams)
        : base("scopes", "Show a file's scopes, and where each variable is bound and used", streams)
    {
        Add(_format);
        Add(_color);
    }

    protected override void Print(Input input, ParseResult line, TextWriter output)
    {
        var model = SemanticModel.For(Ast.Parse(input.Bytes.Span, new PythonParseOptions { FileName = input.Name }));
        ILookup<Scope, Variable> variables = model.Variables.ToLookup(variable => variable.Scope);
        if (line.GetValue(_format) == "json")
            WriteJson(model, variables, output);
        else
            Draw(model, variables, Flags.ToPalette(line.GetValue(_color), Streams), output);
    }

    private static void WriteJson(SemanticModel model, ILookup<Scope, Variable> variables, TextWriter output)
    {
        Dictionary<Scope, int> ids = model.Scopes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        IEnumerable<string> records = model.Scopes.Select(scope => JsonText.Object(
            ("id", ids[scope]),
            ("parent", scope.Parent is null ? null : ids[scope.Parent]),
            ("kind", Word(scope.Kind)),
            ("name", scope.Name),
            ("line", scope.Parent is null ? null : LineOf(scope.Node)),
            ("variables", variables[scope].Select(Describe))));
        output.WriteLine($"[\n  {string.Join(",\n  ", records)}\n]");

        (string, object?)[] Describe(Variable variable) =>
        [
            ("name", variable.Name),
            ("kind", Word(variable.Kind)),
            ("qualified_name", variable.QualifiedName),
            ("bindings", variable.Bindings.Select(site => Place(site.Kind, site.Node, site.Scope))),
            ("references", variable.References.Select(site => Place(site.Kind, site.Node, site.Scope))),
        ];

        (string, object?)[] Place<TKind>(TKind kind, PythonNode node, Scope scope)
            where TKind : struct, Enum =>
        [
            ("kind", Word(kind)), ("scope", ids[scope]),
            ("line", LineOf(node)), ("col_offset", node.GetRange().ColOffset),
        ];
    }

    private static void Draw(
        SemanticModel model, ILookup<Scope, Variable> variables, Palette palette, TextWriter output)
    {
        Stack<(Scope Scope, int Depth, string Guide, string Indent)> pending = new([(model.Module, 0, "", "")]);
        while (pending.TryPop(out (Scope Scope, int Depth, string Guide, string Indent) item))
        {
            (Scope scope, int depth, string guide, string indent) = item;
            string name = scope.Name is null ? "" : $" {palette.Bold(Escaping.ForTerminal(scope.Name))}";
            string place = depth == 0 ? "" : palette.Faint($", line {LineOf(scope.Node)}");
            output.WriteLine(palette.Faint(guide) + palette.Node(Phrase(scope.Kind)) + name + place);

            // Most annotations are scopes with nothing to show.
            Scope[] children =
                [.. scope.Children.Where(each => each is not { Kind: ScopeKind.Annotation, Children: [] })];
            int width = variables[scope].Select(each => Math.Min(each.Name.Length, WidestName)).DefaultIfEmpty().Max();
            foreach (Variable variable in variables[scope])
            {
                output.Write(palette.Faint(indent + (children is [] ? "   " : "│  ")));
                output.Write(palette.Field(Escaping.ForTerminal(variable.Name).PadRight(width)));
                output.WriteLine($"  {Escaping.ForTerminal(Summary(variable))}");
            }

            for (int index = children.Length - 1; index >= 0; index--)
            {
                (string branch, string below) = depth >= DeepestGuide ? ($"({depth + 1}) ", "")
                    : index == children.Length - 1 ? ("└─ ", "   ")
                    : ("├─ ", "│  ");
                pending.Push((children[index], depth + 1, indent + branch, indent + below));
            }
        }
    }

    private static string Summary(Variable variable)
    {
        IEnumerable<string> origins = variable.Bindings is []
            ? [variable.Kind == VariableKind.BuiltIn ? "built-in" : Phrase(variable.Kind)]
            : variable.Bindings.GroupBy(Origin, site => site.Node).Select(sites => $"{sites.Key} at {Lines(sites)}");
        string uses = variable.References is []
            ? "never read"
            : $"read at {Lines(variable.References.Select(site => site.Node))}";
        return string.Join("; ", origins.Append(uses));
    }

    private static string Origin(Binding binding) =>
        binding.Import is { } import ? $"import of {import.QualifiedName}" : Phrase(binding.Kind);

    private static string Lines(IEnumerable<PythonNode> nodes)
    {
        int[] lines = [.. nodes.Select(LineOf).Distinct()];
        string more = lines.Length > MostLines ? $" and {lines.Length - MostLines} more" : "";
        return string.Join(", ", lines.Take(MostLines)) + more;
    }

    private static int LineOf(PythonNode node) => node.GetRange().Lineno;

    private static string Word<TKind>(TKind kind)
        where TKind : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(kind.ToString());

    private static string Phrase<TKind>(TKind kind)
        where TKind : struct, Enum => Word(kind).Replace('_', ' ');
}
