namespace PyAst.Analysis.Tests.Patterns;

public sealed class RewriteTests
{
    [Theory]
    [InlineData("double($X)", "$X * 2", "double(a+b)", "(a+b) * 2")]
    [InlineData("double($X)", "$X * 2", "double(0x1).real", "(0x1 * 2).real")]
    [InlineData("double($X)", "$X * 2", "double(double(a))", "a * 2 * 2")]
    [InlineData("f($$$A)", "g($$$A, k=1)", "f(); f(a, j=0)", "g(k=1); g(a, j=0, k=1)")]
    [InlineData("f($X, $_)", "g($X)", "f(f(1, 2), f(3, 4))", "g(g(1))")]
    [InlineData("f($X)", "g($X, $X)", "f(f(a))", "g(g(a, a), g(a, a))")]
    [InlineData("int($X)", "$X", "int(int(int(a)))", "a")]
    [InlineData("$X.a", "$X.b", "x.a = y.a\ndel x.a", "x.b = y.b\ndel x.b")]
    [InlineData("f($K=$V)", "g($V.$K)", "f(a=b)", "g(b.a)")]
    [InlineData("U[$A, $$$R]", "$A | $$$R", "U[a]; U[a, b, c]", "a; a | b | c")]
    [InlineData("all([$$$A])", "ready and $$$A", "all([]); all([a, b or c])", "ready; ready and a and (b or c)")]
    [InlineData("{$$$A, 'k': $_, $$$B}", "{$$$A, $$$B}", "{'k': 1}; {**a, 'k': 1, 2: 3}", "{}; {**a, 2: 3}")]
    [InlineData("set([$$$A])", "{$$$A}", "set([1, 2])", "{1, 2}")]
    [InlineData("f($X)", "g($X)", "f'{f(1)!r}'", "f'{g(1)!r}'")]
    [InlineData("old.$A", "new.$A", "match x:\n case old.A: pass", "match x:\n case new.A: pass")]
    [InlineData("mode()", "chmod(0o644, r'\\d')", "mode()", "chmod(0o644, r'\\d')")]
    public void An_expression_is_replaced(string pattern, string template, string source, string expected) =>
        Assert.Equal(expected, Rewritten(pattern, template, source));

    [Theory]
    [InlineData("$X = $X + $Y", "$X += $Y", "a.b = a.b + 1  # one\n", "a.b += 1  # one\n")]
    [InlineData("$X += $Y", "$X = $X + $Y", "a[0] += b - c\n", "a[0] = a[0] + (b - c)\n")]
    [InlineData("self.assertTrue($X)", "assert $X", "self.assertTrue(a)  # why\n", "assert a  # why\n")]
    [InlineData("print($$$)", "", "if a:\n    print(1)\nprint(2)  # gone\nb\n", "if a:\n    pass\nb\n")]
    [InlineData("print($$$)", "", "try:\n    a\nfinally:\n    print()\n", "try:\n    a\nfinally:\n    pass\n")]
    [InlineData(
        "$X = $V\nreturn $X",
        "return $V",
        "def f():\n    a = 1  # one\n    return a\n",
        "def f():\n    return 1  # one\n")]
    [InlineData(
        "if NEW: $$$B",
        "$$$B",
        "if NEW:\n    a = 1\n\n    # two\n    b = '''\n    c'''\n",
        "a = 1\n\n# two\nb = '''\n    c'''\n")]
    [InlineData("if NEW: $$$B", "$$$B", "if NEW:\n    if NEW:\n        a\n    b\n", "a\nb\n")]
    [InlineData("go($X)", "if $X:\n    run()", "if a: go(b)\n", "if a:\n    if b:\n        run()\n")]
    [InlineData(
        "$L.acquire()\n$$$B\n$L.release()",
        "with $L:\n    $$$B",
        "k.acquire()\na  # in\nk.release()\nb\n",
        "with k:\n    a  # in\nb\n")]
    [InlineData(
        "$F = open($P)\n$$$R",
        "with open($P) as $F:\n    $$$R",
        "a = open(1)\nb = open(2)\nc\n",
        "with open(1) as a:\n    with open(2) as b:\n        c\n")]
    [InlineData(
        "from old import $$$N",
        "from new.sub import $$$N",
        "from old import a, b as c\n",
        "from new.sub import a, b as c\n")]
    [InlineData(
        "stop()",
        "# Flush first.\nflush()\n\nstop()  # now",
        "def f():\n    stop()\n",
        "def f():\n    # Flush first.\n    flush()\n\n    stop()  # now\n")]
    public void Statements_are_replaced(string pattern, string template, string source, string expected) =>
        Assert.Equal(expected, Rewritten(pattern, template, source));

    [Theory]
    [InlineData(
        "def $F($$$P): $$$B",
        "async def $F($$$P): $$$B",
        "@d\ndef f[T](a, /, *b, c=1) -> T:  # why\n    x\n",
        "@d\nasync def f[T](a, /, *b, c=1) -> T:  # why\n    x\n")]
    [InlineData(
        "def $F($$$P): $$$B",
        "def $F($$$P, t=0): $$$B",
        "def f(a, *b, **k):\n    x\n",
        "def f(a, *b, t=0, **k):\n    x\n")]
    [InlineData(
        "def $F(this, $$$P): $$$B",
        "def $F(self, $$$P): $$$B",
        "def f(this: A, /, b):\n    x\n",
        "def f(self: A, /, b):\n    x\n")]
    [InlineData(
        "def f($$$P): $$$B",
        "@cache\ndef f($$$P): $$$B",
        "@staticmethod\ndef f():\n    x\n",
        "@staticmethod\n@cache\ndef f():\n    x\n")]
    [InlineData(
        "def $F($$$P): todo",
        "def $F($$$P): return impl.$F($$$P)",
        "def f(a, *, b=1):\n    todo\n",
        "def f(a, *, b=1):\n    return impl.f(a, b=b)\n")]
    [InlineData(
        "class $C(object): $$$B",
        "class $C: $$$B",
        "@d\nclass A(object):\n\n    class B(object): x\n",
        "@d\nclass A:\n\n    class B: x\n")]
    public void A_definition_keeps_what_the_pattern_leaves_out(
        string pattern, string template, string source, string expected) =>
        Assert.Equal(expected, Rewritten(pattern, template, source));

    [Theory]
    [InlineData("f($A, $B)", "$B + 1", "x = f(  # one\n    g(  # two\n    ),  # three\n    b,  # four\n)  # five\n")]
    [InlineData("$X == $X", "same($X)", "([a,  # one\n] == [a,  # two\n])\n")]
    [InlineData("a\nb", "c", "# one\na  # two\n# three\nb  # four\n")]
    [InlineData("if $C: $$$A\nelse: b", "$$$A", "if c:  # one\n    a\n    # two\nelse:  # three\n    b\n")]
    [InlineData("check($X)", "assert $X", "check(  # one\n    a,  # two\n)  # three\n")]
    public void No_comment_is_lost(string pattern, string template, string source)
    {
        static IEnumerable<string> Comments(string text) =>
            ParsedSource.From(text).Comments.Select(comment => comment.Text).Order();

        string result = Rewritten(pattern, template, source);
        Assert.NotEqual(source, result);
        Assert.Equal(Comments(source), Comments(result));
    }

    [Theory]
    [InlineData(
        "sq($X)", "$X * $X", "sq(a.b)\nsq(1 + f())", "line 2: $X holds a call, which is now made more than once")]
    [InlineData("sq($X)", "$X * $X", "sq(n := 1)", "line 1: $X holds an assignment, which is now made more than once")]
    [InlineData(
        "f(a=$A, b=$B)", "g($A, $B)", "f(b=x(), a=y())",
        "line 1: the calls in its arguments are now made in another order")]
    [InlineData("f(a=$A, b=$B)", "g(a=$A, b=$B)", "f(b=x(), a=y())", "")]
    [InlineData("$X + $X", "max($X, $X)", "f() + f()", "")]
    public void A_call_that_is_repeated_or_reordered_gets_a_warning(
        string pattern, string template, string source, string expected) =>
        Assert.Equal(
            expected, string.Concat(CodePattern.Parse(pattern).Rewrite(ParsedSource.From(source), template).Warnings));

    [Theory]
    [InlineData("g($Y)", "the pattern has no hole named Y; it has X, R\n    g($Y)\n      ^^")]
    [InlineData("g($R)", "the pattern has this hole as $$$R\n    g($R)\n      ^^")]
    [InlineData("g($_)", "$_ captures nothing, so a template cannot use it\n    g($_)\n      ^^")]
    public void A_bad_template_is_shown_with_a_caret(string template, string message) => Assert.Equal(
        message,
        Assert.Throws<PatternException>(() => new CodeRule(CodePattern.Parse("f($X, $$$R)"), template)).Message);

    [Fact]
    public void A_function_replaces_deletes_or_leaves()
    {
        var file = ParsedSource.From("f(f(1))\nf(2)\nf(3)\nf(4)\n");
        RewriteResult result = CodePattern.Parse("f($X)").Rewrite(file, match => match.Captures["X"].Text switch
        {
            "2" => null,
            "3" => match.Node,
            "4" => [.. Code.Statements($"a = {match["X"]}\nb")],
            _ => Code.Expression($"-{match["X"]}"),
        });

        Assert.Equal("--1\nf(3)\na = 4\nb\n", file.ToSource());
        Assert.Equal(4, result.Rewritten.Count);
    }

    [Fact]
    public void Rules_run_in_one_pass_and_the_earlier_wins()
    {
        static CodeRule Rule(string pattern, string template) => new(CodePattern.Parse(pattern), template);
        var rules = new RuleSet(Rule("f(0)", "zero"), Rule("f($X)", "g($X)"), Rule("g($X)", "h($X)"));
        var file = ParsedSource.From("f(g(f(0)))");

        Assert.Equal(["f($X)", "g($X)", "f(0)"], rules.Rewrite(file).Rewritten.Select(match => $"{match.Rule}"));
        Assert.Equal("g(h(zero))", file.ToSource());

        rules.Rewrite(file);
        Assert.Equal("h(h(zero))", file.ToSource());
    }

    [Fact]
    public void Thousands_of_matches_within_each_other_are_refused_before_any_change()
    {
        var file = ParsedSource.From(string.Concat(Enumerable.Repeat("a\n", 10_000)));

        Assert.Throws<AstLimitException>(() => CodePattern.Parse("a\n$$$REST").Rewrite(file, "b\n$$$REST"));
        Assert.Empty(file.GetEdits());
    }

    [Fact]
    public void A_deep_tree_is_rewritten_on_a_small_stack()
    {
        var file = ParsedSource.From(string.Join(" + ", Enumerable.Repeat("a", 20_000)));
        int count = 0;
        var thread =
            new Thread(() => count = CodePattern.Parse("$X + a").Rewrite(file, "$X").Rewritten.Count, 256 << 10);
        thread.Start();
        thread.Join();

        Assert.Equal((19_999, "a"), (count, file.ToSource()));
    }

    internal static string Rewritten(string pattern, string template, string source, int skipped = 0)
    {
        var file = ParsedSource.From(source);
        Assert.Equal(skipped, CodePattern.Parse(pattern).Rewrite(file, template).Skipped.Count);
        Assert.Empty(file.Root.Validate());
        return file.ToSource();
    }
}
