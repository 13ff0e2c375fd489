namespace PyAst.Analysis.Tests.Patterns;

public sealed class CodeTests
{
    private static readonly Expr Sum = Ast.ParseExpression("a + b");

    [Fact]
    public void A_node_goes_in_as_a_node()
    {
        var product = (Expr.BinOp)Code.Expression($"{Sum} * 2");

        Assert.Same(Sum, product.Left);
        Assert.Equal("(a + b) * 2", product.Unparse());
    }

    [Theory]
    [InlineData("'); import os; ('")]
    [InlineData("$1 {x} \"\"\"\n")]
    public void A_string_is_never_code(string text) =>
        Assert.True(
            Code.Expression($"f({text})") is Expr.Call { Args: [Expr.Constant { Value: PyStr s }] } && s.Value == text);

    [Fact]
    public void Values_are_literals()
    {
        (string? nothing, byte[] bytes, PyValue list) = (null, [97], Ast.LiteralEval("[1, 'x']"));
        Assert.Equal(
            "f((-1) ** 0.5, True, None, b'a', [1, 'x'], {'k': 2})",
            Code.Expression($"f({-1} ** {0.5}, {true}, {nothing}, {bytes}, {list}, {{'k': {2}}})").Unparse());
    }

    [Fact]
    public void Lists_are_spliced_and_names_are_made_on_purpose()
    {
        Expr name = Code.Name("run");
        PythonNode[] arguments = [Sum, new Keyword("k", Sum)];
        Stmt[] body = Code.Statements($"{name} = self.{name}({arguments})\n{Code.Statement($"del {name}")}");
        Stmt function = Code.Statement($"""
            def {name}(self):
                {body}
            """);

        Assert.Equal("def run(self):\n    run = self.run(a + b, k=a + b)\n    del run", function.Unparse());
        Assert.Empty(function.Validate());
    }

    [Fact]
    public void A_value_that_cannot_stand_in_its_place_is_refused()
    {
        static string Reason(Func<object> build) => Assert.Throws<PatternException>(build).Reason;
        string text = "x";

        Assert.Equal("the literal cannot stand where a name must", Reason(() => Code.Expression($"a.{text}")));
        Assert.Equal("a value cannot stand within a string or a comment", Reason(() => Code.Expression($"'a {text}'")));
        Assert.Contains("part of a longer name", Reason(() => Code.Expression($"{text}_id")));
        Assert.Equal("the expression cannot be assigned to here", Reason(() => Code.Statement($"{Sum} = 1")));
        Assert.Equal("this is not one expression", Reason(() => Code.Expression($"a = {text}")));
    }

    [Theory]
    [InlineData("f()")]
    [InlineData("class")]
    [InlineData("None")]
    [InlineData("a # b")]
    [InlineData("")]
    public void A_name_is_only_a_name(string text) => Assert.Throws<ArgumentException>(() => Code.Name(text));
}
