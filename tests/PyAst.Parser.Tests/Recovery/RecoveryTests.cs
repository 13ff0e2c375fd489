using PyAst.Parser.Tests.Parsing;

namespace PyAst.Parser.Tests.Recovery;

public sealed class RecoveryTests
{
    [Theory]
    [InlineData("a⏎b = = 1⏎c⏎d e⏎f", "a⏎b = ...⏎c⏎f", "2 4")]
    [InlineData("a; b c; d", "a⏎d", "1")]
    [InlineData("a;; b⏎c", "a⏎b⏎c", "1")]
    [InlineData("def f():⏎  return 1 +⏎g", "def f():⏎    return ...⏎g", "2")]
    [InlineData("async def f(a b):⏎  c", "async def f(a):⏎    c", "1")]
    [InlineData("@d⏎def f(a,:⏎  b⏎c", "@d⏎def f(a):⏎    b⏎c", "2")]
    [InlineData("class A(B⏎  x = 1⏎  y = 2⏎z", "class A(B):⏎    x = 1⏎    y = 2⏎z", "1")]
    [InlineData("if a = 1:⏎  b⏎elif c d:⏎  e⏎else⏎  f", "if ...:⏎    b⏎elif ...:⏎    e⏎else:⏎    f", "1 3 5")]
    [InlineData("if a: b c; d⏎else: e", "if a:⏎    d⏎else:⏎    e", "1")]
    [InlineData("while a b: c", "while ...:⏎    c", "1")]
    [InlineData("fro a in b:⏎  c", "if ...:⏎    c", "1")]
    [InlineData("x = (1,⏎y += 2⏎z = [3⏎w = 4", "x = ...⏎y += 2⏎z = ...⏎w = 4", "1 2 3")] // CPython blames line 2
    [InlineData("x = f(⏎  a b,⏎  c,⏎)⏎y", "x = ...⏎y", "2")]
    [InlineData("x = f(a⏎y = 1⏎z = b)⏎w", "x = ...⏎y = 1⏎z = ...⏎w", "1 3")]
    [InlineData("x = a b +⏎    c d⏎y", "x = ...⏎y", "1")]
    [InlineData("x = 'a⏎y = 'b'", "x = ...⏎y = 'b'", "1")]
    [InlineData("x = '''some⏎more words here⏎y = 1", "x = ...⏎y = 1", "1")]
    [InlineData("x = f'{a⏎y = 1", "x = ...⏎y = 1", "1")]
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
    [InlineData("y = (⏎    f'{⏎    n}'⏎)⏎x = = 1", "y = f'{n}'⏎x = ...", "5")]
    [InlineData("y = '''a⏎'''f'b'⏎?", "y = f'a\\nb'", "3")]
    [InlineData("f(1⏎log(2)⏎)g(4)", "log(2)", "1 3")]
    [InlineData("f(f'{a b}}',⏎  c)⏎d", "d", "1")]
    [InlineData("f(a,⏎  f'{b,⏎)⏎c", "c", "3")]
    [InlineData("a = 0755; b⏎c = 1__0⏎d", "a = ...⏎b⏎c = ...⏎d", "1 2")]
    [InlineData("from __future__ import barry_as_FLUFL⏎?⏎a <> b", "from __future__ import barry_as_FLUFL⏎a != b", "2")]
    public void An_error_costs_no_more_than_its_statement(string source, string kept, string errorLines)
    {
        var file = ParsedSource.From(source.Replace('⏎', '\n'));

        Assert.Equal(kept, Ast.Unparse(file.Root).Replace('\n', '⏎'));
        Assert.Equal(errorLines, string.Join(' ', file.Errors.Select(error => error.Lineno)));
    }

    [Theory]
    [InlineData("CONFIG = {'a': 1 'b': 2}", "CONFIG = ...")]
    [InlineData("a = b.c, *d = f(", "a = b.c, *d = ...")]
    [InlineData("a: list[int] = [1 2]", "a: list[int] = ...")]
    [InlineData("a: list[", "a: ...")]
    [InlineData("a.b //= ", "a.b //= ...")]
    [InlineData("type A = dict[", "type A = ...")]
    [InlineData("global a, b,", "global a, b")]
    [InlineData("import a.b as c, d.", "import a.b as c, d")]
    [InlineData("lazy from ..m import (a as b, c", "lazy from ..m import a as b, c")]
    [InlineData("def f(a: int, b: str = ): ...", "def f(a: int, b: str=...):⏎    ...")]
    [InlineData("def f[T](a=1, /, b, *c, d: e f, **g) -> h", "def f[T](a=1, /, b=..., *c, d: ..., **g) -> h:⏎    pass")]
    [InlineData("class A(B, metaclass=, C D):⏎  e", "class A(B, metaclass=...):⏎    e")]
    [InlineData("if a and b⏎  c", "if a and b:⏎    c")]
    [InlineData("async for a, b in :⏎  c", "async for a, b in ...:⏎    c")]
    [InlineData("with a as b, c( ) d as e:⏎  f", "with a as b, ... as e:⏎    f")]
    [InlineData("try: a⏎except A B as e: b", "try:⏎    a⏎except ... as e:⏎    b")]
    [InlineData("match a:⏎  case [b, c] if⏎    d", "match a:⏎    case [b, c] if ...:⏎        d")]
    [InlineData("f(a) = 1", "")]
    [InlineData("from m import", "")]
    public void A_half_typed_line_keeps_what_it_says(string source, string kept)
    {
        var file = ParsedSource.From(source.Replace('⏎', '\n'));

        Assert.Equal(kept, Ast.Unparse(file.Root).Replace('\n', '⏎'));
        Assert.Single(file.Errors);
    }

    [Fact]
    public void A_merge_conflict_is_one_error_that_names_it_and_both_sides_stay_in_their_block()
    {
        const string Source = "def f():\n    a\n<<<<<<< HEAD\n    b\n=======\n    c\n>>>>>>> fix #1\n    d\n";
        var file = ParsedSource.From(Source);

        Assert.Contains("merge conflict", Assert.Single(file.Errors).Hint);
        Assert.Contains("merge conflict", Assert.Throws<PythonSyntaxException>(() => Ast.Parse(Source)).Error.Hint);
        Assert.Equal("def f():\n    a\n    b\n    c\n    d", Ast.Unparse(file.Root));
        Assert.Equal(
            ["<<<<<<< HEAD", "=======", ">>>>>>> fix #1"],
            file.Tokens.Where(token => token.Kind == PythonTokenKind.Error).Select(token => token.Text));
        Assert.Equal(3, file.SkippedSpans.Count);
    }

    [Fact]
    public void A_type_comment_below_a_def_is_kept_and_one_elsewhere_is_an_error()
    {
        var file = ParsedSource.From(
            "def f():\n    # type: () -> A\n    b c\n# type: B\nd\n", new PythonParseOptions { TypeComments = true });

        Assert.Equal("() -> A", ((Stmt.FunctionDef)file.Root.Body[0]).TypeComment);
        Assert.Equal([3, 4], file.Errors.Select(error => error.Lineno));
    }

    [Fact]
    public void A_statement_after_a_stray_backslash_has_its_text_and_takes_an_edit()
    {
        var file = ParsedSource.From("a\nb\\ c;r");
        Assert.Equal("r", file.GetText(file.Root.Body[1]));

        file.Root.Body = [new Stmt.Pass(), .. file.Root.Body];
        Assert.Equal("pass\na\nb\\ c;r", file.ToSource());
    }

    [Fact]
    public void Errors_on_one_line_share_its_text_and_show_their_own_part_of_it()
    {
        var file = ParsedSource.From(string.Concat(Enumerable.Range(0, 2000).Select(index => $"var é{index}=b(1);")));

        Assert.Equal(2000, file.Errors.Count);
        Assert.All(file.Errors, error => Assert.Same(file.Errors[0].Text, error.Text));
        string[] shown = file.Errors[1000].ToDisplayString().Split('\n');
        Assert.Equal(shown[1].IndexOf("é1000", StringComparison.Ordinal), shown[2].IndexOf('^'));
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
        foreach (string source in RecordedCase.PlainSources("trees.cases"))
        {
            var before = ParsedSource.From(source + "\n?");
            var after = ParsedSource.From("?\n" + source);

            Assert.Equal(Ast.Dump(Ast.Parse(source), options), Ast.Dump(before.Root, options));
            Assert.Equal(Ast.Dump(Ast.Parse("\n" + source), options), Ast.Dump(after.Root, options));
            Assert.Single(after.Errors);

            // CPython's error rules object to some valid code once a file is broken, and its error is always reported.
            string thrown = Assert.Throws<PythonSyntaxException>(() => Ast.Parse(before.Text)).Error.ToString();
            Assert.All(before.Errors.SkipLast(1), error => Assert.Equal(thrown, error.ToString()));
        }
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
            Assert.Equal(file.Tokens.OrderBy(token => token.Span.Start), file.Tokens);
            foreach (PythonNode node in Ast.Walk(file.Root))
            {
                SourceSpan span = file.GetSpan(node, outer: true);
                Assert.All(file.GetNameSpans(node), name => Assert.InRange(name.Start, span.Start, span.End));
            }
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
