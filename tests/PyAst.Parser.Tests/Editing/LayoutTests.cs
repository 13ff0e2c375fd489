using PyAst.Editing;

namespace PyAst.Parser.Tests.Editing;

/// <summary>How edits look.</summary>
public class LayoutTests
{
    [Theory]
    [InlineData("y  =  x * 2  # c\n", "a + b", "y  =  (a + b) * 2  # c\n")]
    [InlineData("y = ( x ) * 2", "a + b", "y = ( a + b ) * 2")]
    [InlineData("f( x )", "a + b", "f( a + b )")]
    [InlineData("f( x )", "(a for a in b)", "f(a for a in b)")]
    [InlineData("x .real", "1", "(1) .real")]
    [InlineData("'é'if x else x", "'s'", "'é'if 's' else 's'")]
    [InlineData("a  or b or x", "c and d", "a  or b or c and d")]
    [InlineData("y  = x", "(yield)", "y  = yield")]
    [InlineData("def f(a : x): ...", "(1, 2)", "def f(a : (1, 2)): ...")]
    [InlineData("y = (x)", "(1, 2)", "y = (1, 2)")]
    [InlineData("if (\n  x  # c\n): ...", "y", "if (\n  y  # c\n): ...")]
    [InlineData("a[ x ]", "(1, 2)", "a[ 1, 2 ]")]
    [InlineData("with  x: pass", "(1, 2)", "with  ((1, 2)): pass")]
    [InlineData("@ x  # c\ndef f(a = x): ...\n", "p.q", "@ p.q  # c\ndef f(a = p.q): ...\n")]
    [InlineData("f'{ x !r:>{x}}\\x41'", "d['k']", "f'{ d[\"k\"] !r:>{d[\"k\"]}}\\x41'")]
    [InlineData("f\"{x}\"", "{1}.pop()", "f\"{ {1}.pop()}\"")]
    [InlineData("f\"{x}\"", "lambda: 0", "f\"{(lambda: 0)}\"")]
    [InlineData("f\"a{x=} {x = :3}\"", "y", "f\"ax={y!r} x = {y:3}\"")]
    [InlineData("t\"{x}\"  # c", "y", "t\"{y}\"  # c")]
    public void A_replaced_expression_leaves_the_rest_alone(string text, string code, string expected) =>
        Assert.Equal(expected, Edit(text, root => new Replacer(() => Ast.ParseExpression(code)).Visit(root)));

    [Theory]
    [InlineData("a\n# above\nx  # own\n# below\nb\n", "a\n# above\n# below\nb\n")]
    [InlineData("a\n\nx\n\nb\n", "a\n\nb\n")]
    [InlineData("if a:\n    x\n\n    b\n", "if a:\n    b\n")]
    [InlineData("if a:\n    b\n\n    x\nc\n", "if a:\n    b\nc\n")]
    [InlineData("if a:\n\tx  # own\n", "if a:\n\tpass\n")]
    [InlineData("if a: x\nelse: x\n", "if a: pass\n")]
    [InlineData("a ; x ; b  # c\n", "a ; b  # c\n")]
    [InlineData("a; x  # c\n", "a  # c\n")]
    [InlineData("x; a\r\n", "a\r\n")]
    [InlineData("#!/bin/sh\nx\n\f\nb", "#!/bin/sh\n\f\nb")]
    [InlineData("a\n\\\nx\n", "a\n")]
    public void A_deleted_statement_takes_only_its_own_comment(string text, string expected) =>
        Assert.Equal(expected, Edit(text, root => new Splicer(_ => []).Visit(root)));

    [Theory]
    [InlineData("a\n# about x\nx\n", "new()", "a\nnew()\n# about x\nx\n")]
    [InlineData("# Licence\nx\n", "import os", "# Licence\nimport os\nx\n")]
    [InlineData("'''Doc.'''\n\nx\n", "import os", "'''Doc.'''\n\nimport os\nx\n")]
    [InlineData("import a\n\nx\n", "import os", "import a\nimport os\n\nx\n")]
    [InlineData("a\nx\n", "def f(): pass", "a\n\n\ndef f():\n    pass\n\n\nx\n")]
    [InlineData("if a:\r\n\tx", "if b: c", "if a:\r\n\tif b:\r\n\t\tc\r\n\tx")]
    [InlineData("if a: x  # c\n", "new()", "if a:\n    new()\n    x  # c\n")]
    [InlineData("x; a  # c\n", "if b: c", "if b:\n    c\nx; a  # c\n")]
    [InlineData("a; x; b\n", "new()", "a\nnew()\nx; b\n")]
    public void A_new_statement_fits_the_file(string text, string code, string expected) =>
        Assert.Equal(expected, Edit(text, root => new Splicer(x => [.. Ast.Parse(code).Body, x]).Visit(root)));

    [Theory]
    [InlineData("f( a )", "f( a, new )")]
    [InlineData("f()", "f(new)")]
    [InlineData("f(a, k = 1)", "f(a, new, k = 1)")]
    [InlineData("f(\n    a,  # first\n    b,\n)", "f(\n    a,  # first\n    b,\n    new,\n)")]
    [InlineData("f(\n    a,\n    b  # last\n)", "f(\n    a,\n    b,  # last\n    new\n)")]
    [InlineData("f(a,\n  b)", "f(a,\n  b,\n  new)")]
    [InlineData("f(\n    a, b\n)", "f(\n    a, b, new\n)")]
    [InlineData("f(a  for a in b)", "f((a  for a in b), new)")]
    public void A_new_argument_follows_the_others(string text, string expected) =>
        Assert.Equal(expected, Edit<Expr.Call>(text, call => call.Args = [.. call.Args, Name("new")]));

    [Theory]
    [InlineData("[x, a,  b]", "[a,  b]")]
    [InlineData("[a,  x]", "[a]")]
    [InlineData("[\n  a,\n  x,\n  b,\n]", "[\n  a,\n  b,\n]")]
    [InlineData("[\n  x,\n]", "[]")]
    [InlineData("[a,\n x, b]", "[a,\n b]")]
    [InlineData("[\n  a,\n  x,  # gone\n]", "[\n  a,\n]")]
    [InlineData("[a,  # one\n x, \\\n b]", "[a,  # one\n b]")]
    [InlineData("[a,  # one\n x \\\n]", "[a  # one\n]")]
    [InlineData("(a , x)", "(a ,)")]
    [InlineData("y = x,", "y = ()")]
    [InlineData("@a\n@x\n# c\ndef f(): ...", "@a\n# c\ndef f(): ...")]
    [InlineData("class A( x ): ...", "class A: ...")]
    [InlineData("y = (a  # one\n  and x  # two\n  and b)", "y = (a  # one\n  and b)")]
    public void A_deleted_item_takes_its_comma(string text, string expected) =>
        Assert.Equal(expected, Edit(text, root => new Replacer(() => null).Visit(root)));

    [Theory]
    [InlineData(
        "from m import (\n    b,  # bee\n    # about a\n    a,\n)\n",
        "from m import (\n    # about a\n    a,\n    b,  # bee\n)\n")]
    [InlineData("from  m import b as c, a\n", "from  m import a, b as c\n")]
    public void Sorted_names_take_their_comments_along(string text, string expected) =>
        Assert.Equal(expected, Edit<Stmt.ImportFrom>(text, import => Array.Reverse(import.Names)));

    [Theory]
    [InlineData("def f( a ): ...", "def f( a=None ): ...")]
    [InlineData("def f(\n\ta: int,  # c\n): ...", "def f(\n\ta: int = None,  # c\n): ...")]
    public void A_new_default_changes_nothing_else(string text, string expected) =>
        Assert.Equal(expected, Edit<Arguments>(text, all => all.Defaults = [new Expr.Constant(PyNone.Instance)]));

    [Fact]
    public void A_new_operator_keeps_the_spaces_and_gets_parentheses()
    {
        Assert.Equal("(a+b)*c", Edit<Expr.BinOp>("a+b-c", sum => sum.Op = Operator.Mult));
        Assert.Equal("a not in b", Edit<Expr.Compare>("a<b", test => test.Ops[0] = Cmpop.NotIn));
        Assert.Equal("not a", Edit<Expr.UnaryOp>("-a", sign => sign.Op = Unaryop.Not));
    }

    [Fact]
    public void Parentheses_go_when_their_reason_does()
    {
        Assert.Equal("y*c", Edit<Expr.BinOp>("(a+b)*c", product => product.Left = Name("y")));
        Assert.Equal("not y", Edit<Expr.UnaryOp>("not(a or b)", not => not.Operand = Name("y")));
    }

    [Fact]
    public void An_expression_taken_out_of_brackets_gets_its_own() => Assert.Equal(
        "y = (a +  # c\n  b)\n",
        Edit<Stmt.Assign>("y = f(a +  # c\n  b)\n", y => y.Value = ((Expr.Call)y.Value).Args[0]));

    [Fact]
    public void A_wrapped_statement_is_indented_except_in_its_strings() => Assert.Equal(
        "a\nif ok:\n    # about\n    f(1,  # one\n      '''x\n y''')  # end\n",
        Edit(
            "a\n# about\nf(1,  # one\n  '''x\n y''')  # end\n",
            root => root.Body[1] = new Stmt.If(Name("ok"), [root.Body[1]])));

    [Fact]
    public void An_unwrapped_block_keeps_its_comments() => Assert.Equal(
        "# one\na  # two\nfor b in c:\n  d\n",
        Edit("if x:\n  # one\n  a  # two\n  for b in c:\n    d\n", root => root.Body = ((Stmt.If)root.Body[0]).Body));

    [Fact]
    public void Swapped_definitions_keep_their_comments_and_blank_lines() => Assert.Equal(
        "# on g\ndef g(): ...\n\n\n# on f\n@d\ndef f():\n    a\n    # footer\n",
        Edit(
            "# on f\n@d\ndef f():\n    a\n    # footer\n\n\n# on g\ndef g(): ...\n",
            root => Array.Reverse(root.Body)));

    [Fact]
    public void An_elif_follows_its_place()
    {
        const string Text = "if a:\n  b\nelif  c:  # why\n  d\n";
        Assert.Equal("if  c:  # why\n  d\n", Edit(Text, root => root.Body = ((Stmt.If)root.Body[0]).Orelse));
        Assert.Equal(
            "if a:\n  b\nelse:\n  if  c:  # why\n    d\n  pass\n",
            Edit<Stmt.If>(Text, first => first.Orelse = [.. first.Orelse, new Stmt.Pass()]));
        Assert.Equal("if a:\n  b\n", Edit<Stmt.If>(Text, first => first.Orelse = []));
    }

    [Fact]
    public void A_node_rebuilt_from_its_parts_keeps_its_layout() => Assert.Equal(
        "async def f( a,  # c\n       b ):\n  pass\n",
        Edit("def f( a,  # c\n       b ):\n  pass\n", root =>
        {
            var def = (Stmt.FunctionDef)root.Body[0];
            root.Body[0] = new Stmt.AsyncFunctionDef(def.Name, def.Args, def.Body);
        }));

    [Theory]
    [InlineData("y = [\n  a,  # c\n  b,\n]", "y = (\n  a,  # c\n  b,\n)")]
    [InlineData("y = { a }", "y = ( a, )")]
    [InlineData("y = (a,)", "y = [a]")]
    [InlineData("y = a,  b", "y = [a,  b]")]
    public void A_display_of_another_kind_changes_only_its_brackets(string text, string expected) => Assert.Equal(
        expected,
        Edit<Stmt.Assign>(text, y => y.Value = y.Value is Expr.Tuple tuple
            ? new Expr.List(tuple.Elts, ExprContext.Load)
            : new Expr.Tuple([.. y.Value.IterChildNodes<Expr>()], ExprContext.Load)));

    [Fact]
    public void A_statement_rebuilt_around_its_value_keeps_its_comment() => Assert.Equal(
        "return f( 1 )  # c\n",
        Edit("f( 1 )  # c\n", root => root.Body[0] = new Stmt.Return(((Stmt.Expr)root.Body[0]).Value)));

    [Fact]
    public void New_strings_can_have_double_quotes()
    {
        var source = ParsedSource.From("y = x  # c");
        source.Style.Quotes = QuoteStyle.Double;
        ((Stmt.Assign)source.Root.Body[0]).Value = Ast.ParseExpression("['a', '\"', b'b', f'{c}']");
        Assert.Equal("y = [\"a\", '\"', b\"b\", f\"{c}\"]  # c", source.ToSource());
    }

    [Fact]
    public void A_definition_keeps_the_blank_lines_that_it_had() => Assert.Equal(
        "import a\nimport b\n\ndef f(): ...\n",
        Edit("import a\n\ndef f(): ...\n", root =>
            root.Body = [root.Body[0], Ast.Parse("import b").Body[0], root.Body[1]]));

    [Fact]
    public void Clones_and_duplicates_keep_their_text()
    {
        Assert.Equal(
            "f( 0x1 )  # c\nf( 0x1 )  # c\n",
            Edit("f( 0x1 )  # c\n", root => root.Body = [root.Body[0], root.Body[0]]));
        Assert.Equal(
            "f( 0x1 )\nf( 0x1 )\n", Edit("f( 0x1 )\n", root => root.Body = [root.Body[0], Ast.Clone(root.Body[0])]));
        Assert.Equal(RandomEditTests.Awkward, Edit(RandomEditTests.Awkward, root => root.Body = Ast.Clone(root).Body));
    }

    [Fact]
    public void Positions_do_not_decide_what_is_written()
    {
        Assert.Equal("a  = 1\n", Edit("a  = 1\n", root => Ast.IncrementLineno(root, 5)));
        Assert.Equal("b  = 2\n", Edit("a  = 1\n", root => root.Body = Ast.Parse("b  = 2").Body));
    }

    [Theory]
    [InlineData("y = \"a\"", "it's", "y = \"it's\"")]
    [InlineData("y = \"a\"", "\"", "y = '\"'")]
    [InlineData("\"\"\"a\"\"\"\r\n", "b\nc", "\"\"\"b\r\nc\"\"\"\r\n")]
    [InlineData("f\"a{ b }\"", "{\"}", "f\"{{\\\"}}{ b }\"")]
    public void A_changed_string_keeps_its_quotes(string text, string value, string expected) =>
        Assert.Equal(expected, Edit<Expr.Constant>(text, constant => constant.Value = value));

    [Fact]
    public void A_constant_is_written_as_an_expression_of_its_value() =>
        Assert.Equal("(-1) **2", Edit<Expr.Constant>("1 **2", constant => constant.Value = -1));

    [Fact]
    public void Type_comments_follow_the_tree_if_they_are_part_of_it()
    {
        var source = ParsedSource.From("a  = 1  # type: int\nb = 2\n", new PythonParseOptions { TypeComments = true });
        ((Stmt.Assign)source.Root.Body[0]).TypeComment = null;
        ((Stmt.Assign)source.Root.Body[1]).TypeComment = "str";
        Assert.Equal("a  = 1\nb = 2  # type: str\n", source.ToSource());
    }

    [Fact]
    public void A_rewrite_that_would_not_parse_is_widened_to_its_header() => Assert.Equal(
        "try: a\nexcept (A, B) as e:  # c\n  b  = 1\n",
        Edit<ExceptHandler>("try: a\nexcept  A, B:  # c\n  b  = 1\n", handler => handler.Name = "e"));

    internal static Expr.Name Name(string id) => new(id, ExprContext.Load);

    internal static string Edit(string text, Action<Mod.Module> change)
    {
        var source = ParsedSource.From(text);
        change(source.Root);
        return source.ToSource();
    }

    internal static string Edit<T>(string text, Action<T> change)
        where T : PythonNode => Edit(text, root => change(root.Descendants<T>().First()));

    /// <summary>Replaces each name <c>x</c>.</summary>
    private sealed class Replacer(Func<Expr?> make) : NodeTransformer
    {
        protected override Replacement<Expr> VisitName(Expr.Name node) => node.Id == "x" ? make() : node;
    }

    /// <summary>Replaces each statement <c>x</c>.</summary>
    private sealed class Splicer(Func<Stmt, Stmt[]> make) : NodeTransformer
    {
        protected override Replacement<Stmt> VisitExpr(Stmt.Expr node) =>
            node.Value is Expr.Name { Id: "x" } ? [.. make(node)] : [node];
    }
}
