using PyAst.Parser.Tests.Parsing;

namespace PyAst.Parser.Tests.Recovery;

public sealed class RecoveryTests
{
    [Theory]
    [InlineData("a⏎b = = 1⏎c⏎d e⏎f", "a⏎c⏎f", "2 4")]
    [InlineData("a; b c; d", "a⏎d", "1")]
    [InlineData("a;; b⏎c", "a⏎b⏎c", "1")]
    [InlineData("def f():⏎  return 1 +⏎g", "def f():⏎    pass⏎g", "2")]
    [InlineData("async def f(a b):⏎  c", "async def f():⏎    c", "1")]
    [InlineData("@d⏎def f(a,:⏎  b⏎c", "@d⏎def f():⏎    b⏎c", "2")]
    [InlineData("class A(B⏎  x = 1⏎  y = 2⏎z", "class A:⏎    x = 1⏎    y = 2⏎z", "1")]
    [InlineData("if a = 1:⏎  b⏎elif c d:⏎  e⏎else⏎  f", "if ...:⏎    b⏎elif ...:⏎    e⏎else:⏎    f", "1 3 5")]
    [InlineData("if a: b c; d⏎else: e", "if a:⏎    d⏎else:⏎    e", "1")]
    [InlineData("while a b: c", "while ...:⏎    c", "1")]
    [InlineData("fro a in b:⏎  c", "if ...:⏎    c", "1")]
    [InlineData("x = (1,⏎y += 2⏎z = [3⏎w = 4", "y += 2⏎w = 4", "1 2 3")] // CPython blames line 2
    [InlineData("x = f(⏎  a b,⏎  c,⏎)⏎y", "y", "2")]
    [InlineData("x = f(a⏎y = 1⏎z = b)⏎w", "y = 1⏎w", "1 3")]
    [InlineData("x = a b +⏎    c d⏎y", "y", "1")]
    [InlineData("x = 'a⏎y = 'b'", "y = 'b'", "1")]
    [InlineData("x = '''some⏎more words here⏎y = 1", "y = 1", "1")]
    [InlineData("x = f'{a⏎y = 1", "y = 1", "1")]
    [InlineData("x = f'{a +⏎b}'⏎y z", "x = f'{a + b}'", "3")]
    [InlineData("a⏎    b⏎    c⏎d", "a⏎b⏎c⏎d", "2")]
    [InlineData("if a:⏎    b⏎  c⏎    d⏎e", "if a:⏎    b⏎    c⏎    d⏎e", "3")]
    [InlineData("if a:⏎\tb⏎        c", "if a:⏎    b⏎    c", "3")]
    [InlineData("if a:⏎b⏎while c:", "if a:⏎    pass⏎b⏎while c:⏎    pass", "2 3")]
    [InlineData("a⏎else:⏎  b", "a⏎if ...:⏎    b", "2")]
    [InlineData("try:⏎  a⏎b", "try:⏎    a⏎finally:⏎    pass⏎b", "3")]
    [InlineData("try: a⏎except* A B: b⏎finally: c", "try:⏎    a⏎except* ...:⏎    b⏎finally:⏎    c", "2")]
    [InlineData("except A: b", "try:⏎    pass⏎except A:⏎    b", "1")]
    [InlineData(
        "match a:⏎  case 1 2:⏎    b⏎  case 3: c", "match a:⏎    case _ if ...:⏎        b⏎    case 3:⏎        c", "2")]
    [InlineData("@a⏎b = 1⏎@c d⏎@e⏎class F: g", "b = 1⏎⏎@e⏎class F:⏎    g", "2 3")]
    [InlineData("from __future__ import nothing⏎a", "a", "1")]
    public void An_error_costs_no_more_than_its_statement(string source, string kept, string errorLines)
    {
        var file = ParsedSource.From(source.Replace('⏎', '\n'));

        Assert.Equal(kept, Ast.Unparse(file.Root).Replace('\n', '⏎'));
        Assert.Equal(errorLines, string.Join(' ', file.Errors.Select(error => error.Lineno)));
    }

    [Fact]
    public void The_skipped_spans_are_the_broken_code()
    {
        var file = ParsedSource.From("é; b c # d\r\nif 😀:\r\n  e\r\n");

        Assert.Equal(["b c", "if 😀:"], file.SkippedSpans.Select(span => file.Text.Substring(span.Start, span.Length)));
    }

    [Fact]
    public void Intact_statements_are_what_they_would_be_in_a_valid_file()
    {
        var options = new DumpOptions { IncludeAttributes = true };
        foreach (string source in RecordedCase.PlainSources("trees.cases")
            .Where(source => !source.Contains("<>", StringComparison.Ordinal)))
            Assert.Equal(
                Ast.Dump(Ast.Parse(source), options), Ast.Dump(ParsedSource.From(source + "\n?").Root, options));
    }

    [Fact]
    public void Any_text_gives_a_valid_tree_the_first_error_and_tokens_that_cover_it()
    {
        foreach (string source in Typos.Generate(seed: 2, count: 5000, programsEach: 4, typosEach: 3))
        {
            var file = ParsedSource.From(source);
            string?[] errors = [.. file.Errors.Select(error => error.ToString())];
            string? thrown = (Record.Exception(() => Ast.Parse(source)) as PythonSyntaxException)?.Error.ToString();

            Assert.True(thrown is null ? errors.Length == 0 : errors.Contains(thrown), source);
            Assert.Equal(errors.Distinct(), errors);
            Assert.Equal(file.Errors.OrderBy(error => error.Lineno), file.Errors);
            Assert.Empty(Ast.Validate(file.Root));
            Assert.Equal(Bare(source), Bare(string.Concat(file.Tokens.Select(token => token.Text))));
        }

        // What may stand between tokens.
        static string Bare(string text) => string.Concat(text.Where(c => !" \t\r\n\\{}".Contains(c)));
    }

    [Theory]
    [InlineData("a b\n")]
    [InlineData("x = (\n")]
    [InlineData("x = 'a\n")]
    [InlineData("x = f'{\n")]
    [InlineData("def f(:\n")]
    public void Every_line_may_be_broken(string line)
    {
        Assert.InRange(ParsedSource.From(string.Concat(Enumerable.Repeat(line, 5000))).Errors.Count, 5000, 5001);
    }

    [Fact]
    public void Nesting_past_a_limit_is_an_error_and_no_exception()
    {
        string blocks = string.Concat(Enumerable.Range(0, 150).Select(level => new string(' ', level) + "if a:\n"));
        var file = ParsedSource.From($"{new string('-', 20_000)}a\n{blocks}b\n");

        Assert.Equal([1, 102], file.Errors.Select(error => error.Lineno));
        Assert.Equal(2, Ast.Parse(Ast.Unparse(file.Root)).Body.Length);
    }

    [Fact]
    public void A_file_that_does_not_decode_has_one_error_and_an_empty_tree()
    {
        var file = ParsedSource.From([(byte)'a', 0xFF]);

        Assert.Empty(file.Root.Body);
        Assert.StartsWith("Non-UTF-8 code", Assert.Single(file.Errors).Message);
    }
}
