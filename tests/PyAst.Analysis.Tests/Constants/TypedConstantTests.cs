using PyAst.Serializing;

namespace PyAst.Analysis.Tests.Constants;

public sealed class TypedConstantTests
{
    [Fact]
    public void A_constant_fills_a_record() =>
        Assert.Equal(new Server("a.b", 81), Read("P = 80\nS = dict(Host='.'.join('ab'), Port=P + 1)"));

    [Theory]
    [InlineData("P = 'http'\nS = {'Host': 'a',\n 'Port': P}", 1)]
    [InlineData("S = dict(Host='a',\n Port='ht' + 'tp')", 2)]
    [InlineData("A = {'Port': 'http'}\n\nS = A | {}", 3)]
    public void A_part_that_does_not_fit_is_named_with_its_line(string source, int line) => Assert.Equal(
        $"The value 'http' at ['Port'] on line {line} does not fit Int32.",
        Assert.Throws<ValueConversionException>(() => Read(source)).Message);

    [Fact]
    public void An_unknown_value_gives_its_reason_and_line() => Assert.Matches(
        @"^'S' is unknown: .* \(line 2\)$",
        Assert.Throws<InvalidOperationException>(() => Read("S = {'Host':\n input()}")).Message);

    private static Server? Read(string source) =>
        new ConstantEvaluator(SemanticModel.For(Ast.Parse(source))).Evaluate<Server>("S");

    private sealed record Server(string Host, int Port);
}
