using static PyAst.Analysis.Tests.Patterns.RewriteTests;

namespace PyAst.Analysis.Tests.Patterns;

/// <summary>What a pattern or a template writes is what it means.</summary>
public sealed class NotationTests
{
    [Theory]
    [InlineData("def f(*, $$$P): $$$", "*, a|*, a, **k", "|a|*b, a|b, *, a")]
    [InlineData("def f($$$A, *, $$$P): $$$", "*, a|b, /, c, *, a", "a|*b, a|**k")]
    [InlineData("def f($$$P, /): $$$", "a, /|a, b, /", "|a|a, /, b")]
    [InlineData("def f($$$A, /, $$$B): $$$", "a, /|a, /, b, *c", "a, b")]
    [InlineData("def f($$$A, k): $$$", "k|a, /, k|*, k|*a, k", "k, a")]
    public void A_star_or_a_slash_beside_a_run_must_be_there(string pattern, string matching, string others)
    {
        bool Matches(string parameters) =>
            CodePattern.Parse(pattern).FindAll(ParsedSource.From($"def f({parameters}): pass")).Count == 1;

        Assert.All(matching.Split('|'), parameters => Assert.True(Matches(parameters)));
        Assert.All(others.Split('|'), parameters => Assert.False(Matches(parameters)));
    }

    [Theory]
    [InlineData("$$$P", "ctx, *, $$$P", "a, b=1, **k", "ctx, *, a, b=1, **k")]
    [InlineData("$$$P", "*, $$$P", "a, /, b", "*, a, b")]
    [InlineData("$$$P", "*, $$$P", "", "")]
    [InlineData("$$$P", "$$$P, /", "a, b", "a, b, /")]
    [InlineData("$$$P", "*rest, $$$P", "a", "*rest, a")]
    [InlineData("$$$A, *, $$$B", "$$$A, $$$B", "a, *, b, **k", "a, b, **k")]
    [InlineData("$$$A, /, $$$B", "$$$A, $$$B", "a, /, b", "a, b")]
    [InlineData("$$$A, *, $$$B", "x, $$$A, *, y, $$$B", "a, *, b", "x, a, *, y, b")]
    public void A_template_puts_its_star_and_its_slash(string pattern, string template, string old, string expected) =>
        Assert.Equal(
            $"def f({expected}): pass",
            Rewritten($"def f({pattern}): $$$S", $"def f({template}): $$$S", $"def f({old}): pass"));

    [Theory]
    [InlineData("f($X, $$$T)", "g($X, ($$$T))", "f(v, a, b); f(v, a); f(v)", "g(v, (a, b)); g(v, (a,)); g(v, ())")]
    [InlineData("g($X, ($$$T))", "f($X, $$$T)", "g(v, (a, b)); g(v, a, b); g(v, a)", "f(v, a, b); g(v, a, b); g(v, a)")]
    [InlineData("f($$$T)", "x[($$$T)]", "f(a)", "x[a,]")]
    [InlineData("f($$$T)", "x[$$$T,]", "f(a)", "x[a,]")]
    [InlineData("f($$$T)", "x[$$$T]", "f(a); f(a, b)", "x[a]; x[a, b]")]
    [InlineData("x[($$$T)]", "f($$$T)", "x[a]; x[a, b]", "x[a]; f(a, b)")]
    [InlineData("f($$$T)", "v in ($$$T)", "f(a, b)", "v in (a, b)")]
    [InlineData("f($$$T)", "g(  # why\n    ($$$T)\n)", "f(a, b)", "g(  # why\n    (a, b)\n)")]
    [InlineData("from a import ($$$N)", "from b import ($$$N)", "from a import x", "from b import x")]
    public void Parentheses_around_a_run_are_a_tuple(string pattern, string template, string source, string expected) =>
        Assert.Equal(expected, Rewritten(pattern, template, source));

    [Theory]
    [InlineData("f($$$A, old=$V)", "f($$$A, new=$V)", "f(1, old=a(), z=b())", "f(1, new=a(), z=b())")]
    [InlineData("f($$$A, old=$V)", "f($$$A, new=$V, n=0)", "f(y=1, old=2, **k)", "f(y=1, new=2, **k, n=0)")]
    [InlineData("f(a=$A, b=$B)", "g(a=$A, b=h($B))", "f(b=1, a=2)", "g(b=h(1), a=2)")]
    [InlineData("f(a=$A, b=$B)", "f(b=$B, a=$A)", "f(a=1, b=2)", "f(b=2, a=1)")]
    public void Arguments_keep_their_order_unless_the_template_changes_it(
        string pattern, string template, string source, string expected) =>
        Assert.Equal(expected, Rewritten(pattern, template, source));

    [Theory]
    [InlineData(
        "class $C: $$$B", "class $C:\n x = 1\n $$$B", "class A:\n 'Doc.'\n y\n", "class A:\n 'Doc.'\n x = 1\n y\n")]
    [InlineData(
        "def $F(): $$$B",
        "def $F():\n with lock:\n  $$$B",
        "def f():\n 'Doc.'\n y\ndef g():\n 'Only.'\n",
        "def f():\n 'Doc.'\n with lock:\n  y\ndef g():\n 'Only.'\n with lock:\n  pass\n")]
    [InlineData("$$$A\nend()", "start()\n$$$A", "'Doc.'\na\nend()\n", "'Doc.'\nstart()\na\n")]
    [InlineData("'old'", "'new'", "def f():\n 'old'\n", "def f():\n 'new'\n")]
    [InlineData("def $F(): pass", "def $F():\n 'To do.'", "def f():\n pass\n", "def f():\n \"\"\"To do.\"\"\"\n")]
    public void A_docstring_stays_first(string pattern, string template, string source, string expected) =>
        Assert.Equal(expected, Rewritten(pattern, template, source));

    [Theory]
    [InlineData(
        "if OLD: $$$A\nelse: $$$B",
        "$$$B",
        "# Both.\nif OLD:  # pragma: no cover\n    # Old.\n    a  # noqa\n\n"
            + "    # Too.\n\n    b\nelse:\n    # New.\n    c\n",
        "# Both.\n# New.\nc\n")]
    [InlineData(
        "if NEW: $$$A\nelse: $$$", "$$$A", "if NEW:\n    a  # one\nelse:  # two\n    b  # three\n", "a  # one\n")]
    [InlineData(
        "check($A, $B)",
        "assert $A == $B",
        "check(\n    f(a),  # type: ignore[arg-type]\n    g(b),  # noqa: F821\n)\n",
        "assert f(a) == g(b)  # type: ignore[arg-type]  # noqa: F821\n")]
    [InlineData("old($X)", "check()\nnew($X)", "old(a)  # noqa: F821\n", "check()\nnew(a)  # noqa: F821\n")]
    [InlineData(
        "$X = f($V)", "with lock:\n    $X = g($V)", "a = f(b)  # type: ignore\n",
        "with lock:\n    a = g(b)  # type: ignore\n")]
    [InlineData(
        "if $C: $$$B", "while $C: $$$B", "if a:  # pragma: no cover\n    b\n", "while a:  # pragma: no cover\n    b\n")]
    public void A_comment_goes_with_its_code(string pattern, string template, string source, string expected) =>
        Assert.Equal(expected, Rewritten(pattern, template, source));

    [Theory]
    [InlineData("except $E as $_: $$$B", "except $E: $$$B", "try: a\nexcept X as e:  # c\n b\n",
        "try: a\nexcept X:  # c\n b\n")]
    [InlineData("except X: pass", "", "try: a\nexcept X: pass\nexcept Y: b\n", "try: a\nexcept Y: b\n")]
    [InlineData("case 1: $$$B", "case 1 | 2: $$$B", "match x:\n case 1:\n  a\n", "match x:\n case 1 | 2:\n  a\n")]
    [InlineData("@old($X)", "@new(x=$X)", "@old(1)\ndef f(): old(2)\n", "@new(x=1)\ndef f(): old(2)\n")]
    [InlineData("@old", "", "@a\n@old\nclass A: old\n", "@a\nclass A: old\n")]
    public void A_clause_or_a_decorator_is_replaced(string pattern, string template, string source, string expected) =>
        Assert.Equal(expected, Rewritten(pattern, template, source));

    [Fact]
    public void A_new_import_takes_no_comment_of_the_statement_below_it()
    {
        var file = ParsedSource.From("try:  # pragma: no cover\n    a\nexcept E:\n    pass  # fine\n");
        CodePattern.Parse("try: $$$B\nexcept $E: pass").Rewrite(file, "with suppress($E): $$$B", "contextlib.suppress");

        Assert.Equal(
            "from contextlib import suppress\nwith suppress(E):  # pragma: no cover\n    # fine\n    a\n",
            file.ToSource());
    }

    [Fact]
    public void Built_code_keeps_its_comments_and_spelling()
    {
        var file = ParsedSource.From("old(a)\nold(b)\n");
        CodePattern.Parse("old($X)")
            .Rewrite(file, match => Code.Statement($"# Private.\nchmod({match["X"]}, 0o600)  # noqa"));
        file.Root.Body = [.. file.Root.Body, Code.Statement($"mask = {Code.Expression($"0xFF")}  # low")];

        Assert.Equal(
            "# Private.\nchmod(a, 0o600)  # noqa\n# Private.\nchmod(b, 0o600)  # noqa\nmask = 0xFF  # low\n",
            file.ToSource());
    }

    [Fact]
    public void Built_code_takes_parameters_entries_and_captures()
    {
        Arguments parameters = ((Stmt.FunctionDef)Ast.Parse("def f(a, /, b=1, *, c, **k): pass").Body[0]).Args;
        (Expr?, Expr)[] entries = [(new Expr.Constant("k"), Code.Name("v")), (null, Code.Name("more"))];
        CodeMatch match = CodePattern.Parse("{$$$E}").FindAll(ParsedSource.From("{1: 2, **z}"))[0];

        Assert.Equal(
            "def g(a, /, b=1, *, c, **k):\n    return f(a, b, c=c, **k)",
            Code.Statement($"def g({parameters}): return f({parameters})").Unparse());
        Assert.Equal("lambda *, a, b=1, c, **k: 0", Code.Expression($"lambda *, {parameters}: 0").Unparse());
        Assert.Equal("{'k': v, **more}", Code.Expression($"{{{entries}}}").Unparse());
        Assert.Equal("{0: 0, 1: 2, **z}", Code.Expression($"{{0: 0, {match.Captures["E"]}}}").Unparse());
        Assert.Equal("(a,)", Code.Expression($"({new[] { Code.Name("a") }})").Unparse());
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("-0.0")]
    [InlineData("[1.5 - 2j, 3j, (), {1}, set(), {'a': (-1,)}, ...]")]
    public void A_value_becomes_the_nodes_of_its_literal(string literal) =>
        Assert.Equal(Ast.Dump(Ast.ParseExpression(literal)), Ast.Dump(Code.Expression($"{Ast.LiteralEval(literal)}")));
}
