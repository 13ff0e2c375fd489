using static PyAst.ExprContext;

namespace PyAst.Tests.Unparsing;

public class UnparseTests
{
    private static readonly Expr.Name A = new("a", Load);

    public static TheoryData<string> HandBuiltTexts => [.. HandBuilt.Keys];

    public static TheoryData<string> Refusals => [.. Refused.Keys];

    private static Dictionary<string, PythonNode> HandBuilt => new()
    {
        ["(-1) ** a"] = new Expr.BinOp(new Expr.Constant(-1), Operator.Pow, A),
        ["a ** (-0.0)"] = new Expr.BinOp(A, Operator.Pow, new Expr.Constant(-0.0)),
        ["(-1).real"] = new Expr.Attribute(new Expr.Constant(-1), "real", Load),
        ["(0-2j)"] = new Expr.Constant(new PyComplex(0, -2)),
        ["-2j"] = new Expr.Constant(new PyComplex(-0.0, -2)),
        ["((..., 1e309), {*()})"] =
            new Expr.Constant(new PyTuple(new PyTuple(PyEllipsis.Instance, double.PositiveInfinity), new PySet())),
        ["t'{a}'"] = new Expr.TemplateStr([new Expr.Interpolation(A, "stale", -1)]),
        ["t'{a!r}'"] = new Expr.TemplateStr([new Expr.Interpolation(A, "a}''' #", 'r')]),
        ["[f'{a}']"] = new Expr.List([new Expr.FormattedValue(A, -1)], Load),
        [@"f'{a:\x7brun()\x7d\x00\r\ud800}'"] =
            new Expr.JoinedStr([new Expr.FormattedValue(A, -1, new Expr.Constant("{run()}\0\r\ud800"))]),
        ["while a:\n    pass"] = new Stmt.While(A, []),
        ["with ((1, 2)):\n    pass"] = new Stmt.With([new Withitem(new Expr.Constant(new PyTuple(1, 2)))], []),
        ["if a:\n    break\na; a"] =
            new Mod.Interactive([new Stmt.If(A, [new Stmt.Break()]), new Stmt.Expr(A), new Stmt.Expr(A)]),
    };

    private static Dictionary<string, PythonNode> Refused => new()
    {
        ["Name: 'a; b' is not a Python name"] = new Expr.Name("a; b", Load),
        ["Name: 'None' is not a Python name"] = new Expr.Name("None", Load),
        ["Call: cannot assign to function call here"] = new Stmt.Assign([new Expr.Call(A)], A),
        ["Starred: can't use starred expression here"] = new Expr.BinOp(new Expr.Starred(A, Load), Operator.Add, A),
        ["Slice: a slice can stand only in a subscript"] = new Expr.Set([new Expr.Slice(A, A)]),
        ["Dict: Dict doesn't have the same number of keys as values"] = new Expr.Dict([A], []),
        ["MatchValue: patterns may only match literals and attribute lookups"] = new Pattern.MatchValue(A),
        ["Call: field 'args' is null, not an array"] = new Expr.Call(A) { Args = null! },
        ["Await: a required child is null"] = new Expr.Await(null!),
        [@"Assign: the type comment 'x\nimport os' does not fit in a comment"] =
            new Stmt.Assign([A], A, "x\nimport os"),
    };

    [Theory]
    [InlineData("(a + b) * c", "(a + b) * c")]
    [InlineData("a + (b * c)", "a + b * c")]
    [InlineData("a - (b - c)", "a - (b - c)")]
    [InlineData("a ** (b ** c)", "a ** b ** c")]
    [InlineData("a and b and not c", "a and b and (not c)")]
    [InlineData("a, b = c, d", "a, b = (c, d)")]
    [InlineData("a[(b, c)], a[*b]", "(a[b, c], a[*b,])")]
    [InlineData("1 .real, 1e999, 0xff", "(1 .real, 1e309, 255)")]
    [InlineData("if a: pass\nelse:\n if b: pass", "if a:\n    pass\nelif b:\n    pass")]
    [InlineData("a\nclass B:\n def c(): 'd\"'", "a\n\nclass B:\n\n    def c():\n        '''d\"'''")]
    [InlineData("f'{a=}{ {b}}\\''", "f\"a={a!r}{ {b}}'\"")]
    [InlineData("f'{f'{f'{'a'}'}'}'", "f'''{f\"\"\"{f\"{'a'}\"}\"\"\"}'''")]
    [InlineData("t'{ a+1 !r}'", "t'{ a+1 !r}'")]
    [InlineData("with ((a, b)): pass", "with (a, b):\n    pass")] // CPython's text, which loses the tuple
    [InlineData("t'{f'{'#'}'}'", "t\"{f'{'}\"")] // CPython's text, cut at the #
    [InlineData("t\"{f'{a #'\n}'= # c\n}\"", "t\"\"\"f'{{a #'\\n}}'= # c\\n{f'{a #'\n}'= # c\n!r}\"\"\"")]
    public void Parsed_source_gets_CPythons_text(string source, string expected) =>
        Assert.Equal(expected, Ast.Unparse(Ast.Parse(source)));

    [Fact]
    public void Type_comments_are_kept()
    {
        const string Source = "a = 1 # type: int\nb = 2 # type: ignore[x]";
        Assert.Equal(Source, Ast.Unparse(Ast.Parse(Source, new PythonParseOptions { TypeComments = true })));
    }

    [Fact]
    public void Every_part_of_a_parsed_tree_can_be_written_alone()
    {
        Mod.Module tree = Ast.Parse("def f(*a: *b): [x[:1, *y] for x in f'{z:>{w}}']");

        Assert.Superset(
            new HashSet<string> { "*a: *b", "a: *b", ":1", "(:1, *y)", "{z:>{w}}", "f'>{w}'", " for x in f'{z:>{w}}'" },
            Ast.Walk(tree).Select(node => node.Unparse()).ToHashSet());
    }

    [Theory]
    [MemberData(nameof(HandBuiltTexts))]
    public void A_tree_that_no_source_produces_keeps_its_meaning(string expected) =>
        Assert.Equal(expected, Ast.Unparse(HandBuilt[expected]));

    [Theory]
    [MemberData(nameof(Refusals))]
    public void A_tree_that_no_text_means_is_refused_with_the_reason(string message) =>
        Assert.Equal(message, Assert.Throws<InvalidTreeException>(() => Ast.Unparse(Refused[message])).Message);

    [Fact]
    public void A_writer_gets_the_same_text_and_is_not_held_to_the_length_limit()
    {
        Mod.Module tree = Ast.Parse(string.Concat(Enumerable.Repeat("x = f'{ {a}} \"{b:>{c}}'\n", 10_000)));
        var options = new UnparseOptions { MaxLength = 100_000 };
        var writer = new StringWriter();
        Ast.Unparse(tree, writer, options);

        Assert.Equal(string.Join('\n', Enumerable.Repeat("x = f'{ {a}} \"{b:>{c}}'", 10_000)), writer.ToString());
        Assert.Equal(writer.ToString(), Ast.Unparse(tree));
        Assert.Throws<AstLimitException>(() => Ast.Unparse(tree, options));
    }

    [Fact]
    public void The_digit_limit_can_be_lifted()
    {
        Expr huge = Ast.ParseExpression("0x" + new string('f', 4000));

        Assert.Throws<AstLimitException>(() => Ast.Unparse(huge));
        Assert.Equal(4817, Ast.Unparse(huge, new UnparseOptions { MaxIntDigits = 0 }).Length);
    }
}
