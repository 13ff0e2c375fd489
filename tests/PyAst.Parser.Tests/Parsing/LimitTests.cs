using System.Runtime.CompilerServices;
using PyAst.Parsing;

namespace PyAst.Parser.Tests.Parsing;

public sealed class LimitTests
{
    [Theory]
    [InlineData("(", ")", 200, "too many nested parentheses")]
    [InlineData("f(k=", ")", 200, "too many nested parentheses")]
    [InlineData("f'{", "}'", 149, "too many nested f-strings or t-strings")]
    public void The_fixed_limits_are_those_of_CPython(string opener, string closer, int most, string message)
    {
        string Nest(int depth) => Repeat(opener, depth) + "a" + Repeat(closer, depth);

        Assert.Single(OnSmallStack(() => Ast.Parse(Nest(most))).Body);
        Assert.Equal(message, Assert.Throws<PythonSyntaxException>(() => Ast.Parse(Nest(most + 1))).Message);
    }

    [Fact]
    public void Blocks_nest_99_deep()
    {
        static string Nest(int depth) =>
            string.Concat(Enumerable.Range(0, depth).Select(level => Repeat(" ", level) + "if a:\n"))
            + Repeat(" ", depth) + "b";

        Assert.Single(OnSmallStack(() => Ast.Parse(Nest(99))).Body);
        Assert.Equal(
            PythonErrorKind.Indentation, Assert.Throws<PythonSyntaxException>(() => Ast.Parse(Nest(100))).Kind);
    }

    [Theory]
    [InlineData("", "-", "a")]
    [InlineData("", "not ", "a")]
    [InlineData("", "a**", "a")]
    [InlineData("", "a if b else ", "c")]
    [InlineData("", "lambda: ", "a")]
    [InlineData("if a: b", "\nelif a: b", "")]
    public void Right_nesting_is_taken_up_to_the_limit_and_refused_past_it(string head, string unit, string tail)
    {
        string source = head + Repeat(unit, 9900) + tail;

        Assert.InRange(Ast.Walk(OnSmallStack(() => Ast.Parse(source))).Count(), 9900, 50_000);
        Assert.Throws<PythonSyntaxException>(() => OnSmallStack(() => Ast.Parse(source + " ?")));
        Assert.Throws<AstLimitException>(() => OnSmallStack(() => Ast.Parse(head + Repeat(unit, 10_100) + tail)));
    }

    [Theory]
    [InlineData("+a")]
    [InlineData(".b")]
    [InlineData("()")]
    public void Left_chains_have_no_limit(string unit)
    {
        string source = "a" + Repeat(unit, 200_000);

        Assert.Equal(source.Length, OnSmallStack(() => Ast.ParseExpression(source)).EndColOffset);
        Assert.Throws<PythonSyntaxException>(() => OnSmallStack(() => Ast.Parse(source + " ?")));
    }

    [Fact]
    public void An_error_is_still_placed_when_looking_for_its_reason_goes_too_deep()
    {
        var error =
            Assert.Throws<PythonSyntaxException>(() => OnSmallStack(() => Ast.Parse("a " + Repeat("print ", 30_000))));

        Assert.Equal(("invalid syntax", 3), (error.Message, error.Offset));
    }

    [Fact]
    public void The_digit_limit_can_be_moved_or_lifted()
    {
        string number = Repeat("7", 4301);

        Assert.StartsWith(
            "Exceeds the limit (4300 digits)", Assert.Throws<PythonSyntaxException>(() => Ast.Parse(number)).Message);
        Assert.Single(Ast.Parse(number[1..]).Body);
        Assert.Single(Ast.Parse(number, new PythonParseOptions { MaxIntDigits = 0 }).Body);
        Assert.Throws<ArgumentOutOfRangeException>(() => new PythonParseOptions { MaxIntDigits = 639 });
    }

    [Fact]
    public void A_source_over_the_size_limit_is_refused()
    {
        var options = new PythonParseOptions { MaxSourceBytes = 3 };

        Assert.Single(Ast.Parse("abc"u8, options).Body);
        Assert.Throws<AstLimitException>(() => Ast.Parse("abcd"u8, options));
        Assert.Throws<AstLimitException>(() => Ast.Parse("abcd", options));
        Assert.Contains("MaxSourceBytes", Assert.Single(ParsedSource.From("abcd"u8, options).Errors).Message);
    }

    [Fact]
    public void A_document_tells_a_limit_from_a_syntax_error()
    {
        var file = ParsedSource.From($"a = = 1\nb = {Repeat("-", 10_100)}c\n");

        Assert.Equal([false, true], file.Errors.Select(error => error.IsLimit));
        Assert.True(Assert.Single(ParsedSource.From("abcd", new() { MaxSourceBytes = 3 }).Errors).IsLimit);
    }

    [Fact]
    public void A_cancelled_parse_throws_and_leaves_nothing_for_the_next()
    {
        var options = new PythonParseOptions { CancellationToken = new CancellationToken(canceled: true) };

        Assert.Throws<OperationCanceledException>(() => Ast.Parse("a", options));
        Assert.Throws<PythonSyntaxException>(
            () => Ast.Parse("from __future__ import barry_as_FLUFL\nif a:\n  f'{[b, (c"));
        Assert.Equal("a != b", Ast.Unparse(Ast.Parse("a != b")));
    }

    [Fact]
    public void Cancellation_is_seen_by_the_tokenizer_and_between_the_statements_of_a_class()
    {
        var cancelled = new PythonParseOptions { CancellationToken = new CancellationToken(canceled: true) };
        using var workspace = Workspace.Rent();
        workspace.Load("class A:\n  b\n  ?", ParseMode.Exec, cancelled);
        workspace.Tokenizer.Run(workspace.Source, default);

        Assert.Throws<OperationCanceledException>(() => Ast.Tokenize("a", cancelled));
        Assert.Throws<OperationCanceledException>(() => workspace.ParseFast(Goal.Module, cancelled));
    }

    [Fact]
    public void Finding_the_error_at_the_end_of_a_long_list_allocates_little_more_than_its_trees()
    {
        string items = "[" + string.Concat(Enumerable.Repeat("1,", 100_000));

        Assert.InRange(Allocated(items + "a b]") / Allocated(items + "a]"), 1, 4);

        static double Allocated(string source)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            ParsedSource.From(source);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void Cancelling_after_a_source_is_parsed_does_not_stop_its_edits()
    {
        using var timeout = new CancellationTokenSource();
        var file = ParsedSource.From("a = 1\n", new PythonParseOptions { CancellationToken = timeout.Token });
        timeout.Cancel();

        ((Stmt.Assign)file.Root.Body[0]).Value = Ast.ParseExpression("b + c");

        Assert.Equal("a = b + c\n", file.ToSource());
    }

    [Fact]
    public void A_thread_keeps_neither_a_tree_nor_the_buffers_of_a_huge_source()
    {
        WeakReference node = ParseAndDrop();
        GC.Collect();
        Assert.False(node.IsAlive);

        Ast.Parse(Repeat("a,", 2_000_000));
        using var workspace = Workspace.Rent();
        Assert.InRange(workspace.Source.Bytes.Length + workspace.Tokenizer.Tokens.Length, 0, 10_000);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference ParseAndDrop() => new(Ast.Parse("f(a, b)\nc\n").Body[1]);
    }

    [Fact]
    public void Threads_can_parse_at_once()
    {
        string[] sources = RecordedCase.PlainSources("trees.cases");
        string[] expected = [.. sources.Select(source => Ast.Dump(Ast.Parse(source)))];

        Parallel.For(0, 50 * sources.Length, new ParallelOptions { MaxDegreeOfParallelism = 8 }, index =>
            Assert.Equal(expected[index % sources.Length], Ast.Dump(Ast.Parse(sources[index % sources.Length]))));
    }

    private static string Repeat(string unit, int count) => string.Concat(Enumerable.Repeat(unit, count));

    private static T OnSmallStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(() => task.RunSynchronously(), 256 << 10);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}
