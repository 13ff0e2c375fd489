using System.Text.Json;
using System.Text.Json.Serialization;
using PyAst.Serializing;
using Toy;

namespace PyAst.Runtime.Tests.Trees;

public sealed partial class SerializerTests
{
    private static readonly JsonSerializerOptions WithStamps = new()
    {
        Converters =
        {
            new NodeJsonConverter(
                ToySchema.Descriptor,
                new() { FormatBound = (_, value) => $"{value}", ParseBound = (_, text) => Guid.Parse(text) }),
        },
    };

    [Fact]
    public void The_nodes_of_any_schema_go_through_with_nothing_set()
    {
        var print = new Stmt.Print(new Expr.Binary(new Expr.Name("a"), Op.Pow, new Expr.Literal(2))) { Lineno = 3 };

        string json = JsonSerializer.Serialize(new[] { print });

        Assert.Equal($"[{print.ToJson()}]", json);
        Assert.True(print.Compare(JsonSerializer.Deserialize<Stmt[]>(json)![0], compareAttributes: true));
        Assert.Equal(json, JsonSerializer.Serialize([print], Trees.Default.AstNodeArray));
    }

    [Fact]
    public void A_converter_in_the_options_has_settings_for_its_own_schema_only()
    {
        Expr measure = new Expr.Measure(1.5, Guid.NewGuid(), exact: true);

        Assert.True(measure.Compare(
            JsonSerializer.Deserialize<Expr>(JsonSerializer.Serialize(measure, WithStamps), WithStamps)!));
        Assert.Equal(3, JsonSerializer.Deserialize<Core.Term.Num>("""{"_type":"Num","value":3}""", WithStamps)!.Value);
    }

    [JsonSerializable(typeof(AstNode[]))]
    internal sealed partial class Trees : JsonSerializerContext;
}
