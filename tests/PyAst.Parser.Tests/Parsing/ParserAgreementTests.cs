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

    private static string? TreeOfBoth(RecordedCase input)
    {
        using var workspace = Workspace.Rent();
        workspace.Load(input.Source, input.Mode, input.Options);
        workspace.Tokenizer.Run(workspace.Source,
            TokenizerSettings.For(input.Options) with { Interactive = input.Mode == ParseMode.Single });

        string? fast = Show(new FastParser(workspace).Parse((Goal)input.Mode, input.Options));
        string? diagnosing = Show(new DiagnosingParser(workspace).Parse((Goal)input.Mode, input.Options));

        Assert.True(fast == diagnosing, $"{input.Source}\nfast: {fast}\ndiagnosing: {diagnosing}");
        return fast;
    }

    private static string? Show(Mod? tree) =>
        tree is null ? null : Ast.Dump(tree, new DumpOptions { IncludeAttributes = true });
}
