using PyAst.Parsing;
using PyAst.Tokenizing;

namespace PyAst.Parser.Tests.Parsing;

/// <summary>The diagnosing parser takes over when the fast one refuses valid code, so only this can notice.</summary>
public sealed class ParserAgreementTests
{
    [Fact]
    public void Both_parsers_give_the_same_tree_for_each_recorded_program()
    {
        foreach ((string program, _) in RecordedCase.Read("trees.cases"))
            Assert.NotNull(TreeOfBoth(RecordedCase.Of(program)));
    }

    [Fact]
    public void Both_parsers_give_the_same_verdict_and_tree_for_damaged_programs()
    {
        string?[] trees =
        [
            .. Typos.Generate(seed: 1, count: 30_000, programsEach: 1, typosEach: 1)
                .Select(source => TreeOfBoth(new RecordedCase(source, ParseMode.Exec, new PythonParseOptions()))),
        ];

        Assert.InRange(trees.Count(tree => tree is not null), 2000, 28_000);
    }

    [Theory]
    [InlineData("print -1", "Missing parentheses in call to 'print'")]
    [InlineData("f(*a if b else c)", "invalid starred expression")]
    [InlineData("match (a)", "expected ':'")]
    [InlineData("type A[T = int] = T", "invalid syntax. Maybe you meant '=='")]
    public void A_valid_statement_that_CPython_blames_for_a_later_error_is_blamed_here_too(
        string valid, string words) =>
        Assert.StartsWith(
            words, Assert.Throws<PythonSyntaxException>(() => Ast.Parse($"{valid}\na b\n")).Error.Message);

    private static string? TreeOfBoth(RecordedCase input)
    {
        using var workspace = Workspace.Rent();
        workspace.Load(input.Source, input.Mode, input.Options);
        Tokenizer tokenizer = workspace.Tokenizer;
        tokenizer.Run(workspace.Source,
            TokenizerSettings.For(input.Options) with { Interactive = input.Mode == ParseMode.Single });

        string? fast = Show(new FastParser(workspace).Parse((Goal)input.Mode, input.Options));
        string? diagnosing = Show(new DiagnosingParser(workspace).Parse((Goal)input.Mode, input.Options));

        Assert.True(fast == diagnosing, $"{input.Source}\nfast: {fast}\ndiagnosing: {diagnosing}");
        if (fast is not null && input.Mode == ParseMode.Exec
            && !FalseAlarms.ArePossible(tokenizer.Tokens, 0, tokenizer.Count, workspace.Source.Bytes))
        {
            Assert.False(new DiagnosingParser(workspace).Objects(Goal.Module, input.Options), input.Source);
        }

        return fast;
    }

    private static string? Show(Mod? tree) =>
        tree is null ? null : Ast.Dump(tree, new DumpOptions { IncludeAttributes = true });
}
