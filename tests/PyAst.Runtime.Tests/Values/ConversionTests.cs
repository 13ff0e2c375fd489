using System.Numerics;
using System.Text.Json;
using PyAst.Runtime.Tests.Trees;

namespace PyAst.Tests.Values;

public class ConversionTests
{
    private static readonly PyValue Config = new PyDict(("ports", new PyList(80, 443)), ("name", "web"));

    [Fact]
    public void Indexers_and_casts_reach_into_a_value()
    {
        Assert.Equal(443, (int)Config["ports"][-1]);
        Assert.Equal(80.0, (double)Config["ports"][0]);
        Assert.Equal("web", (string)Config["name"]);
        Assert.Equal([80L, 443L], Config["ports"].AsCollection().Select(port => (long)port));
        Assert.Equal(["ports", "name"], Config.AsDict().Select(entry => (string)entry.Key));
    }

    [Fact]
    public void A_wrong_guess_says_what_was_there()
    {
        Assert.Equal("The dict has no key 'x'.", Assert.Throws<KeyNotFoundException>(() => Config["x"]).Message);
        Assert.Equal(
            "Expected an int, but found 'str'.",
            Assert.Throws<InvalidCastException>(() => (int)Config["name"]).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => Config["ports"][2]);
        Assert.Throws<ArgumentException>(() => Config["ports"]["0"]);
        Assert.Throws<InvalidOperationException>(() => Config["name"][0]);
        Assert.Throws<OverflowException>(() => (int)(PyValue)long.MaxValue);
    }

    [Fact]
    public void A_big_int_rounds_to_the_nearest_float()
    {
        BigInteger halfway = (BigInteger.One << 100) + (BigInteger.One << 47);
        BigInteger overflow = (BigInteger.One << 1024) - (BigInteger.One << 970);

        Assert.Equal(Math.Pow(2, 100), (double)(PyValue)halfway);
        Assert.Equal(-Math.BitIncrement(Math.Pow(2, 100)), (double)(PyValue)(-halfway - 1));
        Assert.Equal(double.MaxValue, (double)(PyValue)(overflow - 1));
        Assert.Throws<OverflowException>(() => (double)(PyValue)overflow);
    }

    [Fact]
    public void ToObject_gives_plain_collections()
    {
        var plain = Assert.IsType<Dictionary<string, object?>>(Config.ToObject());
        var keyed = Assert.IsType<Dictionary<PyValue, object?>>(new PyDict((1, PyNone.Instance)).ToObject());

        Assert.Equal([80L, 443L], Assert.IsType<List<object?>>(plain["ports"]));
        Assert.Null(keyed[1]);
    }

    [Fact]
    public void ToJson_follows_its_stated_rules()
    {
        var value = new PyDict(
            (1, new PyTuple(true, PyNone.Instance, 2.0, double.NegativeInfinity)),
            (PyNone.Instance, new PySet(new PyBytes([1, 2, 3]), new PyComplex(1, double.NaN), PyEllipsis.Instance)),
            (new PyTuple(1, "a"), "\"é\"\\\n\e😀"));

        Assert.Equal(
            """{"1":[true,null,2.0,"-Infinity"],"null":["AQID",{"real":1.0,"imag":"NaN"},"..."],"""
            + "\"(1, 'a')\":\"\\\"é\\\"\\\\\\n\\u001b😀\"}",
            value.ToJson());
        using var indented = JsonDocument.Parse(value.ToJson(indented: true));
        Assert.Equal([1, 2, 3], indented.RootElement.GetProperty("null")[0].GetBytesFromBase64());
    }

    [Fact]
    public void Indented_JSON_keeps_empty_containers_on_one_line() => Assert.Equal(
        "{\n  \"a\": [\n    {}\n  ]\n}", new PyDict(("a", new PyList(new PyDict()))).ToJson(indented: true));

    [Fact]
    public void Keys_that_JSON_would_merge_are_refused() =>
        Assert.Throws<InvalidOperationException>(() => new PyDict((1, "a"), ("1", "b")).ToJson());

    [Fact]
    public void Plain_objects_become_a_value_and_come_back()
    {
        PyValue value = PyValue.FromObject(new Dictionary<string, object?>
        {
            ["numbers"] = new object[] { (sbyte)-1, 2u, ulong.MaxValue, 0.5f, new Complex(0, 1), true },
            ["text"] = Enumerable.Repeat('a', 2),
            ["bytes"] = new object[] { new byte[] { 65 }, new sbyte[] { -1 } },
            ["keyed"] = new SortedDictionary<(int, string), HashSet<int>> { [(1, "b")] = [3] },
            ["none"] = null,
        });
        Assert.Equal(
            "{'numbers': [-1, 2, 18446744073709551615, 0.5, 1j, True], 'text': ['a', 'a'], 'bytes': [b'A', [-1]], "
                + "'keyed': {(1, 'b'): {3}}, 'none': None}",
            value.ToString());
        Assert.Equal(value.ToJson(), PyValue.FromObject(value.ToObject()).ToJson());
    }

    [Fact]
    public void An_object_with_no_literal_is_refused_with_its_place()
    {
        Assert.Equal("Python has no literal for the System.Decimal.", Refusal(1m));
        Assert.Equal("Python has no literal for the System.Int32[,].", Refusal(new int[1, 1]));
        Assert.Equal(
            "Python has no literal for the System.DayOfWeek at value['a'][1].",
            Refusal(new Dictionary<string, object[]> { ["a"] = [0, DayOfWeek.Monday] }));
        Assert.Equal(
            "Python cannot hash the list at value.keys()[0].", Refusal(new Dictionary<int[], int> { [[1]] = 2 }));

        static string Refusal(object value) =>
            Assert.Throws<ArgumentException>(() => PyValue.FromObject(value)).Message;
    }

    [Fact]
    public void Objects_may_be_deep_and_shared_but_may_not_contain_themselves() => Samples.OnSmallStack(() =>
    {
        List<object> innermost = [], outer = innermost;
        for (int i = 0; i < 50_000; i++)
            outer = [outer, outer];
        PyValue value = PyValue.FromObject(outer);
        Assert.Same(value[0], value[1]);

        innermost.Add(outer);
        Assert.Throws<AstLimitException>(() => PyValue.FromObject(outer));
    });
}
