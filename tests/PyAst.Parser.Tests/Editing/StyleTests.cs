using PyAst.Editing;
using static PyAst.Parser.Tests.Editing.CommentTests;
using static PyAst.Parser.Tests.Editing.LayoutTests;

namespace PyAst.Parser.Tests.Editing;

/// <summary>New code in the file's style.</summary>
public class StyleTests
{
    [Theory]
    [InlineData("'''Doc.'''\nf(\"a\", f\"{b['c']}\", '\"')\n", "\"new\"")]
    [InlineData("\"\"\"Doc.\"\"\"\nf('a', \"it's\")\n", "'new'")]
    [InlineData("", "\"new\"")]
    public void Quotes_are_those_that_the_file_chose_most(string text, string expected) =>
        Assert.Equal($"{text}y = {expected}\n", Write(text, file =>
        {
            file.Style.Quotes = QuoteStyle.Detect;
            file.Root.Body = [.. file.Root.Body, .. Ast.Parse("y = 'new'").Body];
        }));

    [Theory]
    [InlineData("y = f(aaaaaaaa, bbbb)", "y = f(aaaaaaaa, bbbb)")]
    [InlineData("y = f(aaaaaaaa, k=bbbbb)", "y = f(\n    aaaaaaaa,\n    k=bbbbb,\n)")]
    [InlineData("d[k] = f(lambda a, b: aaaaaaa)", "d[k] = f(\n    lambda a, b: aaaaaaa\n)")]
    [InlineData(
        "f(a, {1: [2], 33333333: 44444})",
        "f(\n    a,\n    {\n        1: [2],\n        33333333: 44444,\n    },\n)")]
    [InlineData("y = [aaaa for a, b in c if dd]", "y = [\n    aaaa\n    for a, b in c\n    if dd\n]")]
    [InlineData("from module import aaaa, b", "from module import (\n    aaaa,\n    b,\n)")]
    [InlineData("def f(aaaaaaaa) -> g[a, b]:\n    pass", "def f(\n    aaaaaaaa,\n) -> g[a, b]:\n    pass")]
    [InlineData("def f() -> (aaaaaaa for a in b):\n    pass", "def f() -> (\n    aaaaaaa for a in b\n):\n    pass")]
    [InlineData("y = f'{f(aaaaaaaaaa, bbbbbbbb)}'", "y = f'{f(aaaaaaaaaa, bbbbbbbb)}'")]
    public void New_brackets_break_past_the_width(string code, string expected) =>
        Assert.Equal(expected + "\n", Write("", file =>
    {
        file.Style.LineWidth = 22;
        file.Root.Body = Ast.Parse(code).Body;
    }));

    // Each answer is Black's.
    [Theory]
    [InlineData("y = aaaaaaaaa == bbbbbbbb", "y = (\n    aaaaaaaaa\n    == bbbbbbbb\n)")]
    [InlineData("yyyyy = aaaaaaa == bbbbbb", "yyyyy = (\n    aaaaaaa == bbbbbb\n)")]
    [InlineData(
        "if aaaa is not b and -c or ddddd:\n    pass",
        "if (\n    aaaa is not b\n    and -c\n    or ddddd\n):\n    pass")]
    [InlineData("return aaaaaa + b * c - ddddd", "return (\n    aaaaaa\n    + b * c\n    - ddddd\n)")]
    [InlineData("y = a.b(cc).d(ee).f(gg).h", "y = (\n    a.b(cc)\n    .d(ee)\n    .f(gg)\n    .h\n)")]
    [InlineData("y += aaaaaaaa if b else ccccc", "y += (\n    aaaaaaaa\n    if b\n    else ccccc\n)")]
    [InlineData("y = a == f(bbbbbbbbb, ccccccccc)", "y = a == f(\n    bbbbbbbbb,\n    ccccccccc,\n)")]
    [InlineData("f(aaaaaaaaa not in bbbbbbbb, c)", "f(\n    aaaaaaaaa\n    not in bbbbbbbb,\n    c,\n)")]
    [InlineData("assert aaaaaaaaa < bbbbbbbb, m", "assert (\n    aaaaaaaaa\n    < bbbbbbbb\n), m")]
    [InlineData("aaaaaaaaaaaaa + bbbbbbbbbbbbb", "aaaaaaaaaaaaa + bbbbbbbbbbbbb")]
    public void Long_comparisons_and_chains_break_before_their_operators(string code, string expected) =>
        New_brackets_break_past_the_width(code, expected);

    [Fact]
    public void A_changed_test_breaks_among_unchanged_statements() => Assert.Equal(
        "a\r\nif (\r\n\taaaaaaaaaaaa\r\n\tand new\r\n):  # c\r\n\tz = yyyyyyyyyyyyyy + yyyyyyyyyyyyyy",
        Write("a\r\nif aaaaaaaaaaaa and b:  # c\r\n\tz = yyyyyyyyyyyyyy + yyyyyyyyyyyyyy", file =>
        {
            file.Style.LineWidth = 22;
            file.Root.Descendants<Expr.BoolOp>().First().Values[1] = Name("new");
        }));

    [Theory]
    [InlineData("if a:\n\tf(aaaaa,bbbbb)  # c\n", "if a:\n\tf(\n\t\taaaaa,\n\t\tbbbbb,\n\t\tnew,\n\t)  # c\n")]
    [InlineData("f(\n    aaaaaaa, bbbbbbb\n)\n", "f(\n    aaaaaaa,\n    bbbbbbb,\n    new,\n)\n")]
    [InlineData("f(g(aaaaaaaaaa, bbbbbbbbbb))\n", "f(\n    g(aaaaaaaaaa, bbbbbbbbbb),\n    new,\n)\n")]
    [InlineData("f(a)  # a comment does not count\n", "f(a, new)  # a comment does not count\n")]
    public void Changed_brackets_break_and_untouched_ones_do_not(string text, string expected)
    {
        const string Untouched = "untouched(aaaaaaaaaaaa, bbbbbbbbbbbb)\n";
        Assert.Equal(expected + Untouched, Write(text + Untouched, file =>
        {
            file.Style.LineWidth = 22;
            Expr.Call call = file.Root.Descendants<Expr.Call>().First();
            call.Args = [.. call.Args, Name("new")];
        }));
    }

    [Theory]
    [InlineData("'Doc.'\nx\n", 1, "'Doc.'\n\nimport os\n\nx\n")]
    [InlineData("#!/bin/python\n# Licence.\n\nx\n", 0, "#!/bin/python\n# Licence.\n\nimport os\n\nx\n")]
    [InlineData("import a\nx\n", 1, "import a\nimport os\nx\n")]
    public void A_first_import_stands_apart(string text, int index, string expected) =>
        Assert.Equal(expected, Write(text, file =>
        {
            file.Style.BlankLineAfterPreamble = true;
            file.Root.Body = [.. file.Root.Body[..index], .. Ast.Parse("import os").Body, .. file.Root.Body[index..]];
        }));

    [Fact]
    public void Quotes_and_width_add_no_blank_line() => Assert.Equal("import os\nx\n", Write("x\n", file =>
    {
        file.Style = new CodeStyle { Quotes = QuoteStyle.Double, LineWidth = 88 };
        file.Root.Body = [.. Ast.Parse("import os").Body, .. file.Root.Body];
    }));

    [Fact]
    public void A_module_can_be_built_from_nothing()
    {
        const string Doc = "Sum up.\n\nArgs:\n    a: One.";
        string text = Write("", file =>
        {
            file.Style = new CodeStyle { Quotes = QuoteStyle.Double, LineWidth = 88, BlankLineAfterPreamble = true };
            file.Root.Body = Ast.Parse("import os\nX = 'x'\nclass C:\n def f(a): return a\n def g(): pass").Body;
            file.SetDocstring(file.Root, "Made.");
            file.SetDocstring(file.Root.Descendants<Stmt.FunctionDef>().First(), Doc);
            file.SetLeadingComments(file.Root, "Generated.");
        });
        Assert.Equal(
            """"
            # Generated.
            """Made."""

            import os

            X = "x"


            class C:
                def f(a):
                    """Sum up.

                    Args:
                        a: One.
                    """
                    return a

                def g():
                    pass

            """".ReplaceLineEndings("\n"),
            text);
        Assert.Equal(Doc, Ast.Parse(text).Descendants<Stmt.FunctionDef>().First().GetDocstring());
    }

    [Theory]
    [InlineData(
        "def f():\n\tr'''Old \\d.'''  # c\n", "New \\d.\nMore.",
        "def f():\n\tr'''New \\d.\n\tMore.\n\t'''  # c\n")]
    [InlineData("def f(): 'Old.'\n", "New.", "def f(): \"\"\"New.\"\"\"\n")]
    [InlineData("def f():\n    'Old.'\n\n    a\n", null, "def f():\n    a\n")]
    public void A_docstring_can_be_changed_and_removed(string text, string? docstring, string expected) =>
        Assert.Equal(expected, Write(text, file => file.SetDocstring(file.Root.Body[0], docstring)));
}
