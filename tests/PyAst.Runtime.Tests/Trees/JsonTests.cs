using System.Numerics;
using System.Text.Json;
using Toy;
using static PyAst.Runtime.Tests.Trees.Samples;

namespace PyAst.Runtime.Tests.Trees;

public class JsonTests
{
    private static readonly PyValue[] Constants =
    [
        PyNone.Instance, PyEllipsis.Instance, true, 0, -1, 1L << 53, long.MinValue, BigInteger.Pow(10, 400),
        -(BigInteger.One << 20_003), 1.0, -0.0, 1e22, 5e-324, double.PositiveInfinity, double.NegativeInfinity,
        double.NaN, new Complex(-0.0, double.PositiveInfinity), "", "\"\\\n\0é😀\u2028", new byte[] { 0, 255 },
        PyStr.FromCodePoints([0xD800]), PyStr.FromCodePoints([0xD83D, 0xDE00]), new PyTuple(),
        new PyList(1, new PySet(2, new PyTuple("a"))), new PyDict((1, PyNone.Instance), ("b", new PyList())),
    ];

    [Fact]
    public void The_shape_is_the_usual_one()
    {
        var tree = new Expr.Row([null, new Expr.Literal(1.0) { Lineno = 3 }], [Op.Sub]);
        Assert.Equal(
            """{"_type":"Row","_version":1,"cells":[null,{"_type":"Literal","value":1.0,"unit":null,"lineno":3}],"""
                + """ "separators":[{"_type":"Sub"}]}""".TrimStart(),
            tree.ToJson());
        Assert.Equal(
            "{\n \"_type\": \"Row\",\n \"_version\": 1,\n \"cells\": [\n  null\n ],\n \"separators\": []\n}",
            new Expr.Row([null]) { Lineno = 1 }.ToJson(new AstJsonOptions { Indent = 1, IncludeAttributes = false }));
    }

    [Fact]
    public void Every_constant_comes_back_and_System_Text_Json_can_read_it()
    {
        foreach (PyValue constant in Constants)
        {
            var tree = new Expr.Literal(constant, constant);
            string json = tree.ToJson();
            Assert.True(ToySchema.FromJson<Expr>(json).Compare(tree), json);
            Assert.NotEmpty(JsonSerializer.Serialize(JsonSerializer.Deserialize<JsonElement>(json)));
        }
    }

    [Fact]
    public void A_deep_constant_comes_back() => OnSmallStack(() =>
    {
        PyValue value = 1;
        for (int i = 0; i < 20_000; i++)
            value = new PyTuple(value, 2);
        var tree = new Expr.Literal(value);
        Assert.True(ToySchema.FromJson<Expr>(tree.ToJson()).Compare(tree));
    });

    [Fact]
    public void A_random_tree_comes_back_from_JSON_and_from_a_clone()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Expr tree = RandomTree(new Random(seed), depth: 4);
            string json = tree.ToJson(new AstJsonOptions { Indent = seed % 2 == 0 ? null : 2 });
            Assert.True(ToySchema.FromJson<Expr>(json).Compare(tree, compareAttributes: true), json);
            Assert.True(tree.Clone().Compare(tree, compareAttributes: true), json);
        }
    }

    [Fact]
    public void Damaged_JSON_is_read_or_refused_with_a_path()
    {
        const string Damage = "{}[]\",:\\-.e0 nu";
        int refused = 0;
        for (int seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            string json = RandomTree(random, depth: 2).ToJson();
            int at = random.Next(json.Length);
            json = json[..at] + new string(Damage[random.Next(Damage.Length)], random.Next(2))
                + json[Math.Min(json.Length, at + random.Next(9))..];
            if (Record.Exception(() => ToySchema.FromJson<Expr>(json)) is not { } error)
                continue;
            Assert.StartsWith("$", Assert.IsType<AstJsonException>(error).Path, StringComparison.Ordinal);
            refused++;
        }
        Assert.InRange(refused, 1000, 1999);
    }

    [Fact]
    public void Keys_may_be_in_any_order_and_what_is_optional_may_be_left_out() => Assert.Equal(
        "Print(value=Row(cells=[Name(id='é/')]))",
        ToySchema.FromJson<Stmt>("""
            { "value": {"cells": [{"id": "\u00e9\/", "_type": "Name"}], "_type": "Row"}, "\u005ftype": "Print" }
            """).Dump());

    [Theory]
    [InlineData("", "Expected a value but the text ends at $ (offset 0).")]
    [InlineData("{'_type':'Skip'} x", "Expected the end of the text but found 'x' at $ ")]
    [InlineData("{'_type':'Row','cells':[null,]}", "Expected a value but found ']' at $.cells[1] ")]
    [InlineData("[]", "Expected an object but found an array at $ ")]
    [InlineData("{}", "The object has no \"_type\" at $ ")]
    [InlineData("{'_type':'New','_version':2}", "Expected format version 1 but found 2 at $._version ")]
    [InlineData("{'_type':'Nope'}", "Expected a node of Toy but found \"Nope\" at $._type ")]
    [InlineData("{'_type':'Name'}", "Name lacks its field \"id\" at $ ")]
    [InlineData("{'_type':'Name','id':null}", "Expected a string but found null at $.id ")]
    [InlineData("{'_type':'Name','id':'a','id':'b'}", "The key is given twice at $.id ")]
    [InlineData("{'_type':'Skip','\u009b':1}", "Skip has no such field at $.\\u009b ")]
    [InlineData("{'_type':'Skip','lineno':1.5}", "Expected a whole number of 32 bits but found 1.5 at $.lineno ")]
    [InlineData("{'_type':'Row','cells':[{'_type':'Skip'}]}",
        "Expected a node of type expr but found \"Skip\" at $.cells[0]._type ")]
    [InlineData("{'_type':'Row','separators':[{'_type':'Mul'}]}",
        "Expected a member of op but found \"Mul\" at $.separators[0]._type ")]
    [InlineData("{'_type':'Literal','value':{'_type':'set','value':[{'_type':'list','value':[]}]}}",
        "This list is not hashable at $.value.value[0] ")]
    [InlineData("{'_type':'Measure','amount':'x','exact':true}", "The string is not a real at $.amount ")]
    public void Wrong_JSON_gets_an_error_with_its_path(string json, string expected) => Assert.StartsWith(
        expected,
        Assert.Throws<AstJsonException>(() => ToySchema.FromJson<ToyNode>(json.Replace('\'', '"'))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void What_could_not_be_read_back_is_not_written()
    {
        Assert.Equal("Print.value at line 2 is null, but is required.", Refusal(new Stmt.Print(null!) { Lineno = 2 }));
        Assert.Equal("Name.id is null, but is required.", Refusal(Name(null!)));
        Assert.Equal("Literal.value is null, but is required.", Refusal(new Expr.Literal(null!)));
        Assert.Equal("Block.body holds a null.", Refusal(new Stmt.Block([null!], [], 0)));
        Assert.Equal("note.tags holds a null.", Refusal(new Note(1) { Tags = [null!] }));
        Assert.Equal("Row.separators is 7, which is no op.", Refusal(new Expr.Row([], [(Op)7])));

        static string Refusal(AstNode tree) =>
            Assert.Throws<ArgumentException>(() => tree.ToJson()).Message.Split(": ")[1];
    }

    [Fact]
    public void Whatever_is_read_is_JSON()
    {
        const string Damage = "{}[]\",:\\-.e0 nu\t\0";
        string json = new Stmt.Block([new Stmt.Print(new Expr.Row([null, new Expr.Literal(10)], [Op.Add]))], ["a"], 0)
        {
            Lineno = 12,
        }.ToJson();
        for (int at = 0; at <= json.Length; at++)
        {
            string shorter = json.Remove(Math.Min(at, json.Length - 1), 1);
            foreach (string text in Damage.Select(c => json.Insert(at, $"{c}")).Append(shorter))
            {
                if (Record.Exception(() => ToySchema.FromJson<Stmt>(text)) is { } error)
                    Assert.DoesNotContain("is not JSON", Assert.IsType<AstJsonException>(error).Message);
                else
                    JsonDocument.Parse(text).Dispose();
            }
        }
    }

    [Fact]
    public void A_deep_tree_may_have_each_type_last() => OnSmallStack(() =>
    {
        const int Depth = 50_000;
        string json = string.Concat(Enumerable.Repeat("{\"cells\":[", Depth))
            + string.Concat(Enumerable.Repeat("],\"_type\":\"Row\"}", Depth));
        Assert.Equal(Depth, ToySchema.FromJson<Expr>(json).Walk().Count());
    });

    [Fact]
    public void A_bound_type_that_is_not_primitive_needs_the_options()
    {
        var tree = new Expr.Measure(0.1, new Guid(1, 2, 3, new byte[8]), false);
        var options =
            new AstJsonOptions { FormatBound = (_, value) => $"{value}", ParseBound = (_, text) => Guid.Parse(text) };
        Assert.Throws<NotSupportedException>(() => tree.ToJson());
        Assert.Throws<AstJsonException>(() => ToySchema.FromJson<Expr>(tree.ToJson(options)));
        Assert.True(ToySchema.FromJson<Expr>(tree.ToJson(options), options).Compare(tree));
    }

    private static Expr RandomTree(Random random, int depth)
    {
        Expr Child() => RandomTree(random, depth - 1);
        Expr node = random.Next(depth == 0 ? 3 : 7) switch
        {
            0 => Name(new string((char)random.Next(0x10000), random.Next(3))),
            1 => new Expr.Literal(Constants[random.Next(Constants.Length)]),
            2 => new Expr.Measure(random.NextDouble(), null, random.Next(2) == 0),
            3 or 4 => new Expr.Binary(Child(), (Op)random.Next(3), Child()),
            _ => new Expr.Row([.. Enumerable.Range(0, random.Next(4)).Select(i => i == 1 ? null : Child())], [Op.Pow]),
        };
        if (random.Next(2) == 0)
            node.Range = new(random.Next(-1, 9), random.Next(), SourceRange.Missing, 0);
        return node;
    }
}
