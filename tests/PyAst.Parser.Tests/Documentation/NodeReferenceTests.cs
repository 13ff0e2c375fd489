using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace PyAst.Tests.Documentation;

/// <summary>
/// Produces docs/nodes.md. Its words are the comments of Python.asdl, which the generator makes into XML documentation.
/// </summary>
public partial class NodeReferenceTests
{
    private const string Introduction = """
        # Nodes

        Every class of node in Python 3.15, with its constructor, its fields, a line of Python that makes it, and its
        dump. A parameter with `= default` may be left out: an array is then empty, and anything else null.
        A dump leaves out absent fields, empty lists and `ctx=Load()`. A node that has a position also has `Range`,
        `Lineno`, `ColOffset`, `EndLineno` and `EndColOffset`.

        This page is produced from `Python.asdl` and the parser. To renew it, run
        `PYAST_UPDATE_DOCS=1 dotnet test tests/PyAst.Parser.Tests --filter NodeReference`.
        """;

    private static readonly Dictionary<string, XElement> Docs = XDocument
        .Load(Path.ChangeExtension(typeof(Expr).Assembly.Location, ".xml"))
        .Descendants("member")
        .DistinctBy(member => member.Attribute("name")!.Value)
        .ToDictionary(member => member.Attribute("name")!.Value);

    [Fact]
    public void The_node_reference_is_up_to_date()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "PyAst.sln")))
            root = root.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        string path = Path.Combine(root.FullName, "docs", "nodes.md");
        string page = string.Join("\n\n", Paragraphs()) + "\n";
        if (Environment.GetEnvironmentVariable("PYAST_UPDATE_DOCS") == "1")
            File.WriteAllText(path, page);

        Assert.True(page == File.ReadAllText(path), "docs/nodes.md is stale. Its first lines say how to renew it.");
    }

    private static IEnumerable<string> Paragraphs()
    {
        var families = Enum.GetValues<NodeKind>()
            .Select(ExampleOf)
            .GroupBy(node => node.GetType().DeclaringType)
            .OrderBy(family => family.Key is null)
            .ToList();
        yield return Introduction;
        yield return string.Join('\n', families.Select(family =>
            $"- **{family.Key?.Name ?? "Other nodes"}**: {string.Join(", ", family.Select(LinkTo))}"));
        foreach (IGrouping<Type?, PythonNode> family in families)
        {
            yield return family.Key is { } sum ? $"## {sum.Name}\n\n{SummaryOf(sum)}" : "## Other nodes";
            foreach (string paragraph in family.SelectMany(Describe))
                yield return paragraph;
        }

        yield return "## Enums";
        Type[] enums = [typeof(ExprContext), typeof(Boolop), typeof(Operator), typeof(Unaryop), typeof(Cmpop)];
        foreach (Type type in enums)
        {
            yield return $"### {type.Name}\n\n{SummaryOf(type)}";
            yield return "| Member | Meaning |\n| --- | --- |\n" + string.Join('\n', Enum.GetNames(type).Select(
                name => $"| `{name}` | {Cell(SummaryOf($"F:{type.FullName}.{name}"))} |"));
        }
    }

    private static PythonNode ExampleOf(NodeKind kind) => Ast
        .Parse(NodeExamples.SourceOf(kind), NodeExamples.ModeOf(kind), new PythonParseOptions { TypeComments = true })
        .Walk<PythonNode>()
        .First(node => node.NodeKind == kind);

    private static IEnumerable<string> Describe(PythonNode node)
    {
        Type type = node.GetType();
        yield return $"### {NameOf(type)}\n\n{SummaryOf(type)}";
        yield return $"`new {NameOf(type)}({string.Join(", ", Parameters(node))})`";
        if (node.Descriptor.Fields.Count > 0)
        {
            yield return "| Property | Type | In Python | Notes |\n| --- | --- | --- | --- |\n"
                + string.Join('\n', FieldsOf(node).Select(pair => Row(pair.Field, pair.Property)));
        }
        yield return $"```python\n{NodeExamples.SourceOf(node.NodeKind)}\n```";
        string line = Ast.Dump(node);
        yield return $"```text\n{(line.Length <= 100 ? line : Ast.Dump(node, new DumpOptions { Indent = 2 }))}\n```";
    }

    /// <summary>Those of the newest constructor, which has every field.</summary>
    private static IEnumerable<string> Parameters(PythonNode node) =>
        from parameter in node.GetType().GetConstructors().MaxBy(each => each.GetParameters().Length)!.GetParameters()
        let pair = FieldsOf(node).Single(
            each => each.Property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))
        select $"{TypeOf(pair.Field, pair.Property)} {parameter.Name}{(parameter.IsOptional ? " = default" : "")}";

    private static IEnumerable<(FieldDescriptor Field, PropertyInfo Property)> FieldsOf(PythonNode node) =>
        node.Descriptor.Fields.Zip(node.GetType()
            .GetProperties(BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.Instance)
            .OrderBy(each => each.MetadataToken));

    private static string TypeOf(FieldDescriptor field, PropertyInfo property)
    {
        Type declared = property.PropertyType;
        Type item = declared.GetElementType() ?? Nullable.GetUnderlyingType(declared) ?? declared;
        string name = item == typeof(string) ? "string" : item == typeof(int) ? "int" : item.Name;
        return name + (field.IsOptional ? "?" : "") + (field.IsSequence ? "[]" : "");
    }

    private static string Row(FieldDescriptor field, PropertyInfo property)
    {
        string type = TypeOf(field, property);
        string note = SummaryOf($"P:PyAst.{NameOf(property.DeclaringType!)}.{property.Name}");
        bool saysNothing = note.StartsWith("In the schema: ", StringComparison.Ordinal);
        return $"| `{property.Name}` | `{type}` | `{field.Name}` | {(saysNothing ? "" : Cell(note) + " ")}|";
    }

    private static string NameOf(Type type) => type.DeclaringType is { } sum ? $"{sum.Name}.{type.Name}" : type.Name;

    private static string LinkTo(PythonNode node) =>
        $"[{node.GetType().Name}](#{NameOf(node.GetType()).Replace(".", "").ToLowerInvariant()})";

    private static string Cell(string text) => text.Replace("|", @"\|");

    private static string SummaryOf(Type type) => SummaryOf($"T:PyAst.{NameOf(type)}");

    private static string SummaryOf(string id) => Blanks().Replace(
        string.Concat(Docs[id].Element("summary")!.Nodes().Select(
            part => part is XElement code ? $"`{code.Value}`" : ((XText)part).Value)).Trim(),
        " ");

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
