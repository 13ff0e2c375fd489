using PyAst.Literals;

namespace PyAst.Parser.Tests.Literals;

public sealed class ReprTests
{
    private static readonly LiteralOptions AsData = new() { ReadRepr = Repr.AsData, AllowNanAndInfinity = true };

    [Theory]
    [InlineData("datetime.datetime(2024, 1, 2, 3, 4)", "'2024-01-02T03:04:00'")]
    [InlineData("datetime.datetime(2024, 1, 2, 3, 4, 5, 60, tzinfo=datetime.timezone.utc)",
        "'2024-01-02T03:04:05.000060+00:00'")]
    [InlineData("datetime.time(9, 0, tzinfo=datetime.timezone(datetime.timedelta(days=-1, seconds=66600), 'X'))",
        "'09:00:00-05:30'")]
    [InlineData("[datetime.date(1, 2, 3), datetime.timedelta(days=1, microseconds=5), datetime.timedelta(0)]",
        "['0001-02-03', 86400.000005, 0]")]
    [InlineData("{'price': Decimal('1.50')}", "{'price': '1.50'}")]
    [InlineData(
        "(np.float64(0.5), np.True_, np.float32(-inf), array([1, 2], dtype=int32))", "(0.5, True, -inf, [1, 2])")]
    [InlineData("[OrderedDict([('a', 1)]), OrderedDict({'b': 2}), OrderedDict(), frozenset({1}), set()]",
        "[{'a': 1}, {'b': 2}, {}, {1}, set()]")]
    [InlineData("User(id=1, pets=[Pet(name='a')])", "{'id': 1, 'pets': [{'name': 'a'}]}")]
    public void A_common_repr_is_data_only_on_request(string source, string expected)
    {
        Assert.Equal(expected, Ast.LiteralEval(source, AsData).ToString());
        Assert.False(Ast.TryLiteralEval(source, out _));
    }

    [Theory]
    [InlineData("[1,\n __import__('os')]", "cannot read __import__ as data on line 2")]
    [InlineData("datetime.date(2024, 13, 1)", "cannot read datetime.date as data on line 1")]
    [InlineData(
        "datetime.datetime(2024, 1, 1, 0, 0, tzinfo=ZoneInfo(key='UTC'))", "cannot read datetime.datetime as data")]
    [InlineData("list()", "cannot read list as data")]
    [InlineData("Color.RED", "cannot read Color.RED as data")]
    [InlineData("User(**{'a': 1})", "malformed node")]
    [InlineData("User(*[1])", "malformed node")]
    [InlineData("User(id=1 + 1)", "malformed node")]
    [InlineData("User(id=1).delete()", "malformed node")]
    [InlineData("{User(id=1): 2}", "cannot use 'dict' as a dict key")]
    public void Anything_else_is_refused_at_its_place(string source, string message) => Assert.StartsWith(
        message,
        Assert.Throws<MalformedLiteralException>(() => Ast.LiteralEval(source, AsData)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_hook_sees_each_call_and_name_from_the_inside_out()
    {
        var options = new LiteralOptions
        {
            ReadRepr = repr =>
                repr.IsCall ? new PyTuple(repr.Name, new PyList([.. repr.Arguments]), repr.Keywords) : repr.Name,
        };

        Assert.Equal(
            "('geo.Point', [1, 'Axis.X'], {'unit': ('Metre', [], {})})",
            Ast.LiteralEval("geo.Point(1, Axis.X, unit=Metre())", options).ToString());
    }
}
