using static PyAst.Parser.Tests.Editing.LayoutTests;

namespace PyAst.Parser.Tests.Editing;

/// <summary>Comments and blank lines go where their owners go.</summary>
public class OwnershipTests
{
    [Theory]
    [InlineData("if NEW:\n    a = 1\n\n    # two\n\n    b = 2", "a = 1\n\n# two\n\nb = 2")]
    [InlineData("if NEW:\n    a = 1\n    # done\nb = 2", "a = 1\n# done\nb = 2")]
    [InlineData("# above\nif NEW:  # why\n\n    # head\n\n    a\n", "# above\n# why\n# head\n\na\n")]
    [InlineData("if NEW:  # pragma: no cover\n    a\n", "a\n")]
    [InlineData("if NEW:\n    a\nelse:\n    # old\n    b\n    # older\nc\n", "a\nc\n")]
    [InlineData("if NEW: a; b  # c\n", "a; b  # c\n")]
    public void An_unwrapped_block_brings_its_lines(string text, string expected) => Assert.Equal(
        expected, Edit(text, root => root.Body = [.. ((Stmt.If)root.Body[0]).Body, .. root.Body[1..]]));

    [Theory]
    [InlineData(
        "def f():\n    a = 1\n\n    # two\n\n    b = 2",
        "def f():\n    try:\n        a = 1\n\n        # two\n\n        b = 2\n    finally:\n        done")]
    [InlineData(
        "def f():\n\n    # head\n\n    a\n#out\n    b\n    # foot\n",
        "def f():\n\n    try:\n        # head\n\n        a\n#out\n        b\n        # foot\n"
        + "    finally:\n        done\n")]
    [InlineData(
        "def f(): \\\n    # note\n    pass",
        "def f(): \\\n    # note\n    try:\n        pass\n    finally:\n        done")]
    public void A_wrapped_block_takes_its_lines_along_and_back(string text, string expected)
    {
        Assert.Equal(expected, Edit<Stmt.FunctionDef>(
            text, def => def.Body = [new Stmt.Try(def.Body, [], [], [new Stmt.Expr(Name("done"))])]));
        Assert.Equal(text, Edit<Stmt.FunctionDef>(expected, def => def.Body = ((Stmt.Try)def.Body[0]).Body));
    }

    [Fact]
    public void A_block_keeps_its_lines_while_it_is_wrapped_and_changed() => Assert.Equal(
        "def f():\n    while w:\n        a\n\n        # two\n\n        new\n\n        d\n",
        Edit<Stmt.FunctionDef>("def f():\n    a\n\n    # two\n\n    b\n\n    c\n    d\n", def =>
            def.Body = [new Stmt.While(Name("w"), [def.Body[0], new Stmt.Expr(Name("new")), def.Body[3]])]));

    [Fact]
    public void Merged_headers_keep_the_inner_block() => Assert.Equal(
        "with a, b:  # c\n    x = 1\n\n    # two\n\n    y = 2",
        Edit<Stmt.With>("with a:\n    with b:  # c\n        x = 1\n\n        # two\n\n        y = 2", outer =>
        {
            var inner = (Stmt.With)outer.Body[0];
            (outer.Items, outer.Body) = ([.. outer.Items, .. inner.Items], inner.Body);
        }));

    [Theory]
    [InlineData(
        "if a:\n    x()\n    # end x\nelse:\n    y()\n    # end y",
        "if a:\n    y()\n    # end y\nelse:\n    x()\n    # end x")]
    [InlineData("if a:\n    if b:\n        x\nelse:\n    y\n", "if a:\n    y\nelse:\n    if b:\n        x\n")]
    [InlineData("if a: x\nelse:\n    # head\n\n    y\n", "if a:\n    # head\n\n    y\nelse:\n    x\n")]
    [InlineData("if a: x  # one\nelse: y  # two\n", "if a:\n    y  # two\nelse:\n    x  # one\n")]
    public void Swapped_branches_take_their_comments(string text, string expected) => Assert.Equal(
        expected, Edit<Stmt.If>(text, branch => (branch.Body, branch.Orelse) = (branch.Orelse, branch.Body)));

    [Fact]
    public void The_comment_of_a_dissolved_else_stands_above_its_block() => Assert.Equal(
        "if a:\n    return 1\n# why\nreturn 2",
        Edit("if a:\n    return 1\nelse:  # why\n    return 2", root =>
        {
            var branch = (Stmt.If)root.Body[0];
            (root.Body, branch.Orelse) = ([branch, .. branch.Orelse], []);
        }));

    [Theory]
    [InlineData("a\n\nb\n", "b\n\na\n")]
    [InlineData("a\n\n# one\nb\n", "# one\nb\n\na\n")]
    public void Reordered_statements_stay_apart(string text, string expected) =>
        Assert.Equal(expected, Edit(text, root => Array.Reverse(root.Body)));

    [Theory]
    [InlineData("from m import (\n    x,  # noqa\n    b,\n)", "from m import (\n    b,\n)")]
    [InlineData("from m import (\n    a, x,  # noqa\n    c,\n)", "from m import (\n    a,  # noqa\n    c,\n)")]
    [InlineData("from m import (\n    # above\n    x,\n    c,\n)", "from m import (\n    # above\n    c,\n)")]
    [InlineData("from m import (x,  # noqa\n    c)", "from m import (c)  # noqa")]
    public void A_removed_item_takes_the_comment_of_a_line_that_it_had_to_itself(string text, string expected) =>
        Assert.Equal(expected, Edit<Stmt.ImportFrom>(
            text, import => import.Names = Array.FindAll(import.Names, alias => alias.Name != "x")));

    [Fact]
    public void A_removed_decorator_takes_its_comment() => Assert.Equal(
        "@first\ndef f(): ...",
        Edit<Stmt.FunctionDef>(
            "@first\n@cache  # type: ignore\ndef f(): ...", def => def.DecoratorList = def.DecoratorList[..1]));

    [Theory]
    [InlineData("class Old:\n    x = 1\n    # y = 2\nz = 3", "z = 3")]
    [InlineData("x = 1  # a long\n       # comment\nz = 3", "z = 3")]
    [InlineData("x = 1\n  # about z\nz = 3", "  # about z\nz = 3")]
    public void A_removed_statement_takes_the_comments_inside_it(string text, string expected) =>
        Assert.Equal(expected, Edit(text, root => root.Body = root.Body[1..]));

    [Fact]
    public void Split_imports_share_out_their_comments() => Assert.Equal(
        "from m import a  # noqa\n# on b\nfrom m import b",
        Edit("from m import (\n    a,  # noqa\n    # on b\n    b,\n)", root =>
            root.Body =
                [.. ((Stmt.ImportFrom)root.Body[0]).Names.Select(name => new Stmt.ImportFrom("m", [name], 0))]));

    [Theory]
    [InlineData("from m import a\nfrom m import b  # noqa", "from m import a, b  # noqa")]
    [InlineData("from m import a  # noqa\nfrom m import b  # noqa", "from m import a, b  # noqa")]
    [InlineData("from m import a  # one\nfrom m import b  # noqa", "from m import a, b  # one  # noqa")]
    [InlineData("from m import a  # one\nfrom m import b  # type: ignore", "from m import a, b  # type: ignore  # one")]
    [InlineData("from m import a  # one\nfrom m import b  # two", "# two\nfrom m import a, b  # one")]
    [InlineData("from m import (\n  a,\n)\nfrom m import b  # two\n", "from m import (\n  a,\n  b,  # two\n)\n")]
    public void Merged_imports_keep_their_comments(string text, string expected) =>
        Assert.Equal(expected, Edit(text, root =>
    {
        var first = (Stmt.ImportFrom)root.Body[0];
        (first.Names, root.Body) = ([.. first.Names, .. ((Stmt.ImportFrom)root.Body[1]).Names], [first]);
    }));

    [Theory]
    [InlineData("n = int(\n    a  # first\n    + b  # second\n)", "n = (\n    a  # first\n    + b  # second\n)")]
    [InlineData("n = int(\n    a  # first\n)", "n = a  # first")]
    public void An_unwrapped_argument_keeps_its_lines(string text, string expected) =>
        Assert.Equal(expected, Edit<Stmt.Assign>(text, n => n.Value = ((Expr.Call)n.Value).Args[0]));

    [Theory]
    [InlineData("d = dict(\n    a=1,  # one\n    b=2,\n)", "d = {\n    'a': 1,  # one\n    'b': 2,\n}")]
    [InlineData(
        "if c:\n\td = dict(\n\t\t# one\n\t\ta=[\n\t\t\t1,\n\t\t],\n\t\tb=2\n\t\t# end\n\t)",
        "if c:\n\td = {\n\t\t# one\n\t\t'a': [\n\t\t\t1,\n\t\t],\n\t\t'b': 2,\n\t\t# end\n\t}")]
    [InlineData("d = dict(\n    a=1,\n)", "d = {\n    'a': 1,\n}")]
    [InlineData("d = dict(a=1, b=2)", "d = {'a': 1, 'b': 2}")]
    public void What_was_one_item_a_line_stays_so(string text, string expected) =>
        Assert.Equal(expected, Edit<Stmt.Assign>(text, d =>
    {
        Keyword[] items = ((Expr.Call)d.Value).Keywords;
        d.Value = new Expr.Dict(
            [.. items.Select(item => new Expr.Constant(item.Arg!))], [.. items.Select(item => item.Value)]);
    }));

    [Theory]
    [InlineData("x: U[\n    A,\n    B,  # c\n    C,\n]", "x: (\n    A\n    | B  # c\n    | C\n)")]
    [InlineData("f(\n  U[\n    A,\n    B,\n  ],\n)", "f(\n  A\n  | B,\n)")]
    [InlineData("x: U[A, B,\n     C]", "x: A | B | C")]
    public void Items_that_become_operands_keep_a_line_each(string text, string expected) =>
        Assert.Equal(expected, Edit(text, root => new UnionToOperators().Visit(root)));

    [Fact]
    public void Wrapped_and_reordered_items_keep_their_comments() => Assert.Equal(
        "f(\n    -b,  # two\n    -a,  # one\n)",
        Edit<Expr.Call>("f(\n    a,  # one\n    b,  # two\n)", call =>
            call.Args = [.. Enumerable.Reverse(call.Args).Select(item => new Expr.UnaryOp(Unaryop.USub, item))]));

    [Fact]
    public void A_statement_that_only_looks_like_an_old_one_gets_no_comment() => Assert.Equal(
        "import os  # c\nimport os\n",
        Edit("import os  # c\n", root => root.Body = [.. root.Body, .. Ast.Parse("import os").Body]));

    [Fact]
    public void A_default_is_spaced_by_its_annotation()
    {
        Assert.Equal("def f(b: int = 1): ...", Edit<Arg>("def f(b=1): ...", b => b.Annotation = Name("int")));
        Assert.Equal("def f(b=1): ...", Edit<Arg>("def f(b: int = 1): ...", b => b.Annotation = null));
    }

    private sealed class UnionToOperators : NodeTransformer
    {
        protected override Replacement<Expr> VisitSubscript(Expr.Subscript node) =>
            ((Expr.Tuple)node.Slice).Elts.Aggregate((left, right) => new Expr.BinOp(left, Operator.BitOr, right));
    }
}
