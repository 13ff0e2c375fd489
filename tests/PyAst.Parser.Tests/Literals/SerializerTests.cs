using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using PyAst.Serializing;

namespace PyAst.Parser.Tests.Literals;

public sealed partial class SerializerTests
{
    private const string Server = """
        {'name': 'web', 'ports': (80, 443), 'ratio': 2.0, 'tags': {'a'}, 'key': b'hi', 'codes': {404: 'gone'},
         'backups': [{'name': 'b', 'ports': [], 'ratio': 0.5}]}
        """;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, IndentSize = 4 };

    [Theory]
    [InlineData("{'a': 1}", """{"a":1}""")]
    [InlineData("[None, True, 2.0, 'x', b'hi', (1,), {2}, 1j, ...]",
        """[null,true,2.0,"x","aGk=",[1],[2],{"real":0.0,"imag":1.0},"..."]""")]
    [InlineData("123456789012345678901234567890", "123456789012345678901234567890")]
    [InlineData(@"'</script>\ud800'", @"""\u003c/script\u003e\ud800""")]
    public void A_value_is_written_whole_with_nothing_set(string literal, string json)
    {
        PyValue value = Ast.LiteralEval(literal);

        Assert.Equal($$"""{"v":{{json}}}""", JsonSerializer.Serialize(new { v = value }));
        Assert.Equal(json, JsonSerializer.Serialize<object>(value));
    }

    [Fact]
    public void Every_class_of_node_and_value_names_a_converter() => Assert.All(
        typeof(Ast).Assembly.GetTypes().Concat(typeof(PyValue).Assembly.GetTypes())
            .Where(type => type.IsAssignableTo(typeof(AstNode)) || type.IsAssignableTo(typeof(PyValue))),
        type => Assert.True(type.IsDefined(typeof(JsonConverterAttribute), inherit: false), type.Name));

    [Fact]
    public void Nodes_and_values_come_back_with_and_without_a_context()
    {
        var sum = (Expr.BinOp)Ast.ParseExpression(@"1 + f('\ud800', b'x')");
        var holder = new Holder(sum, [sum.Right], Ast.LiteralEval("{'a': [1, 2.0, None]}"), new PyTuple(1), null);

        string json = JsonSerializer.Serialize(holder);

        Assert.StartsWith($$"""{"Sum":{{sum.ToJson()}},""", json, StringComparison.Ordinal);
        Assert.Equal(json, JsonSerializer.Serialize(holder, Plain.Default.Holder));
        Holder?[] copies =
            [JsonSerializer.Deserialize<Holder>(json), JsonSerializer.Deserialize(json, Plain.Default.Holder)];
        foreach (Holder? read in copies)
        {
            Assert.True(sum.Compare(read!.Sum, compareAttributes: true) && sum.Right.Compare(read.Parts[0]));
            Assert.Equal("{'a': [1, 2.0, None]} (1,) ", $"{read.Value} {read.Tuple} {read.Absent}");
        }
    }

    [Fact]
    public void A_tree_deeper_than_the_serializer_allows_is_still_written()
    {
        Expr chain = Ast.ParseExpression(string.Join("+", Enumerable.Repeat("a", 5000)));

        Assert.Equal(chain.ToJson(), JsonSerializer.Serialize(chain));
    }

    [Fact]
    public void The_serializers_indentation_is_kept() => Assert.Equal(
        JsonSerializer.Serialize(new { v = new { a = new[] { 1, 2 } } }, Indented),
        JsonSerializer.Serialize(new { v = Ast.LiteralEval("{'a': (1, 2)}") }, Indented));

    [Fact]
    public void A_node_of_another_class_is_a_JsonException() => Assert.Contains(
        "\"Name\"",
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Stmt>("""{"_type":"Name"}""")).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_literal_fills_a_record_and_comes_back()
    {
        Settings settings = Ast.LiteralEval(Server, Snake.Default.Settings)!;

        Assert.Equal(("web", 443, "gone", 0.5),
            (settings.Name, settings.Ports[1], settings.Codes![404], settings.Backups![0].Ratio));
        Assert.Equal(
            Ast.LiteralEval(Server.Replace("(80, 443)", "[80, 443]", StringComparison.Ordinal)).ToString(),
            PyValue.FromObject(settings, Snake.Default.Settings).ToString());
        Assert.Equal([1, 2], Ast.LiteralEval<int[]>("1, 2")!);
    }

    [Theory]
    [InlineData("'ports': [1,\n 'x']", 3, "The value 'x' at ['backups'][0]['ports'][1] on line 3 does not fit Int32.")]
    [InlineData("'ratio': 1,\n 'name': 5", 3, "The value 5 at ['backups'][0]['name'] on line 3 does not fit String.")]
    [InlineData("'codes': {1: 'a',\n 'b.c': 'd'}", 3, "The value 'd' at ['backups'][0]['codes']['b.c'] on line 3")]
    [InlineData("'ports':\n\n {}", 4, "The dict at ['backups'][0]['ports'] on line 4")]
    public void A_part_that_does_not_fit_is_named_with_its_line(string entries, int line, string message)
    {
        var misfit = Assert.Throws<ValueConversionException>(
            () => Ast.LiteralEval($"{{'name': 'a',\n 'backups': [{{{entries}}}]}}", Snake.Default.Settings));

        Assert.StartsWith(message, misfit.Message, StringComparison.Ordinal);
        Assert.Equal(line, misfit.Lineno);
    }

    [Fact]
    public void Json_trees_become_the_values_of_json_loads()
    {
        const string Json = """{"a": [1, 2.0, 1e2, 12345678901234567890123, null, true], "\u00e9": {"c": "\n"}}""";
        const string Repr = @"{'a': [1, 2.0, 100.0, 12345678901234567890123, None, True], 'é': {'c': '\n'}}";

        Assert.Equal(Repr, PyValue.FromObject(JsonElement.Parse(Json)).ToString());
        Assert.Equal(Repr, PyValue.FromObject(JsonNode.Parse(Json)).ToString());
        Assert.Equal("[1, 2.0, 1.1, 'x', None]", PyValue.FromObject(new JsonArray(1, 2.0, 1.1f, "x", null)).ToString());
        Assert.Equal(@"'\ud800'", PyValue.FromObject(JsonElement.Parse(@"""\ud800""")).ToString());
    }

    [Fact]
    public void Any_set_stays_a_set_and_a_single_keeps_its_digits()
    {
        object[] sets = [ImmutableHashSet.Create(1), FrozenSet.Create(2), ImmutableSortedSet.Create(3)];

        Assert.Equal("[{1}, {2}, {3}]", PyValue.FromObject(sets).ToString());
        Assert.Equal("[1.1, -0.0, 1.1]", PyValue.FromObject(new object[] { 1.1f, -0f, (PyValue)1.1f }).ToString());
    }

    internal sealed record Holder(Expr.BinOp Sum, Expr[] Parts, PyValue Value, PyTuple Tuple, Stmt? Absent);

    internal sealed record Settings(
        string Name, int[] Ports, double Ratio, HashSet<string>? Tags, byte[]? Key, Dictionary<int, string>? Codes,
        Settings[]? Backups);

    [JsonSerializable(typeof(Holder))]
    internal sealed partial class Plain : JsonSerializerContext;

    [JsonSerializable(typeof(Settings))]
    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
    internal sealed partial class Snake : JsonSerializerContext;
}
