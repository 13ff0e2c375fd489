using PyAst.Checking;
using PyAst.JudgeDriver;
using PyAst.Parsing;

namespace PyAst.Parser.Tests.Parsing;

public sealed class VerdictTests
{
    [Theory]
    [InlineData("trees.cases")]
    [InlineData("errors.cases")]
    public void Each_recorded_program_gets_the_parsers_verdict_in_every_version(string file)
    {
        foreach (RecordedCase input in RecordedCase.Read(file).Select(entry => RecordedCase.Of(entry.Program)))
        {
            new Shortcuts(input.Source, null, input.Options).Verify();
            for (int minor = 4; minor < 15 && file == "trees.cases"; minor++)
                new Shortcuts(input.Source, null, new PythonParseOptions { FeatureVersion = new(3, minor) }).Verify();
        }
    }

    [Fact]
    public void Damaged_programs_get_the_parsers_verdict_and_few_need_a_parse()
    {
        QuickVerdict[] verdicts =
            [.. Typos.Generate(seed: 7, count: 40_000, programsEach: 1, typosEach: 1).Select(Judge)];

        Assert.InRange(verdicts.Count(verdict => verdict == QuickVerdict.Clean), 4000, 36_000);
        Assert.InRange(verdicts.Count(verdict => verdict == QuickVerdict.Doubtful), 1, 5000);
    }

    [Theory]
    [InlineData("from __future__ import (annotations, division as d)\nx = {**(a or b)}, (*c, d), '\\n', b'\\0', 0x1_0")]
    [InlineData("() = [a, *b.c], é = f'{a!r:>{b}}\\t' 's'\ndel (a, [b[0]])")]
    [InlineData("match a:\n case -1 + 2j | {a.b: [*_]}: pass")]
    public void Usual_code_needs_no_parse(string source) => Assert.Equal(QuickVerdict.Clean, Judge(source));

    [Theory]
    [InlineData("'\\N{no such name}'")]
    [InlineData("f'\\x1{a}'")]
    [InlineData("f'{a:\\x1}'")]
    [InlineData("b'é'")]
    [InlineData("b'a' f'b'")]
    [InlineData("\uFF2Eone")]
    [InlineData("from __future__ import braces")]
    [InlineData("from __\uFF46uture__ import braces")]
    [InlineData("from __future__ import *")]
    [InlineData("from __future__ import barry_as_FLUFL\na != b")]
    [InlineData("{**(a) or b}")]
    [InlineData("(*a if b else c, d)")]
    [InlineData("(a).b: int")]
    [InlineData("del (a, *b)")]
    [InlineData("[a, *f()] = 1")]
    [InlineData("match a:\n case 1j + 2j: pass")]
    public void What_only_an_action_refuses_is_refused(string source)
    {
        Assert.NotEqual(QuickVerdict.Clean, Judge(source));
        Assert.NotNull(SyntaxCheck.Of(source).Error);
    }

    [Fact]
    public void Warnings_and_limits_are_the_parsers()
    {
        Assert.Equal(3, SyntaxCheck.Of("'\\d', 1if a else b\nfrom . lazy import c").Warnings.Count);
        Assert.NotNull(SyntaxCheck.Of(new string('1', 4301)).Error);
        Assert.Null(SyntaxCheck.Of(new string('1', 4300)).Error);
        Assert.True(SyntaxCheck.Of(new string('-', 20_000) + "a").Error!.IsLimit);
        Assert.True(SyntaxCheck.IsValid(new string('-', 9000) + "a"));
        Assert.True(SyntaxCheck.Of("abc", new PythonParseOptions { MaxSourceBytes = 2 }).Error!.IsLimit);
        Assert.False(SyntaxCheck.IsValid([(byte)'#', 0xFF]));
        Assert.Throws<OperationCanceledException>(
            () => SyntaxCheck.Of("a", new PythonParseOptions { CancellationToken = new(canceled: true) }));
    }

    [Fact]
    public void A_verdict_builds_no_tree()
    {
        string source = string.Concat(Enumerable.Repeat("def f(a, b=1):\n    return g(a.b, ['c\\n', 2.5])\n", 1000));
        SyntaxCheck.Of(source);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Null(SyntaxCheck.Of(source).Error);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
    }

    /// <summary>The verdict parser's own answer, once it is seen to agree with the fast parser's.</summary>
    private static QuickVerdict Judge(string source)
    {
        using var workspace = Workspace.Rent();
        var options = new PythonParseOptions();
        workspace.Load(source, ParseMode.Exec, options);
        QuickVerdict verdict = workspace.JudgeLoaded(options);
        bool parses = workspace.TryParseLoaded(ParseMode.Exec, options) is { } tree
            && Syntax.FutureImports.Check(tree) is null;
        bool isClean = parses && workspace.Tokenizer.Warnings.Count == 0;
        Assert.True(verdict == QuickVerdict.Clean ? isClean : verdict == QuickVerdict.Doubtful || !parses, source);
        return verdict;
    }
}
