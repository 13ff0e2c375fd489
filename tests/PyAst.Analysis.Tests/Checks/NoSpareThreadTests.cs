using PyAst.Parser.Tests.Parsing;

namespace PyAst.Analysis.Tests.Checks;

public sealed class NoSpareThreadTests
{
    [Fact]
    public void A_tree_too_deep_to_check_on_the_only_stack_is_a_limit_error()
    {
        string source = "a" + string.Concat(Enumerable.Repeat("().b", 20_000));
        Assert.True(Assert.Single(LastStack.Run(() => Compiler.Check(source)).Errors).IsLimit);
    }
}
