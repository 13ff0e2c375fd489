using PyAst.Checking;

namespace PyAst.Parser.Tests.Parsing;

public sealed class NoSpareThreadTests
{
    private static readonly string Opened = new('(', 190), Closed = new(')', 190);

    public static TheoryData<string> DeepSources =>
    [
        $"before = 1\nx = {Opened}a b{Closed}\nafter = 2",
        $"before = 1\nx = {new string('-', 5000)}a\nafter = 2",
        $"before = 1\na b\nif {new string('-', 5000)}a: pass\nafter = 2",
    ];

    [Theory]
    [MemberData(nameof(DeepSources))]
    public void Code_too_deep_for_the_only_stack_is_a_limit_error_and_the_rest_is_kept(string source)
    {
        (ParsedSource file, SyntaxCheck check) =
            LastStack.Run(() => (ParsedSource.From(source), SyntaxCheck.Of(source)));

        Assert.Contains("no other thread", Assert.Single(file.Errors, error => error.IsLimit).Message);
        Assert.Equal(("before = 1", "after = 2"), (file.Root.Body[0].Unparse(), file.Root.Body[^1].Unparse()));
        Assert.NotNull(check.Error);
    }

    [Fact]
    public void Parse_still_throws_the_limit() =>
        Assert.Throws<AstLimitException>(() => LastStack.Run(() => Ast.Parse(new string('-', 5000) + "a")));
}
