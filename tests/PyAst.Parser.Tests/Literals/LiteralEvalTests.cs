using PyAst.Evaluation;

namespace PyAst.Tests.Literals;

public class LiteralEvalTests
{
    [Theory]
    [InlineData(" \t{'a': (1, -2.5), b'b': [None, ...]}\n", "{'a': (1, -2.5), b'b': [None, Ellipsis]}")]
    [InlineData("1, set(), (2), +3", "(1, set(), 2, 3)")]
    [InlineData("{1: 'a', 1.0: 'b', True: 'c'}", "{1: 'c'}")]
    [InlineData("[-0j, 0-0j, -0.0-0j, -1+2j]", "[(-0-0j), -0j, (-0-0j), (-1+2j)]")]
    [InlineData("[ # why\n -9223372036854775808, 0x10, 'a' 'b', 1e999,\n]", "[-9223372036854775808, 16, 'ab', inf]")]
    [InlineData(@"['\ud83d\ude00', '\U0001f600\x41\n']", @"['\ud83d\ude00', '😀A\n']")]
    public void A_literal_has_Pythons_value(string source, string expected)
    {
        Assert.Equal(expected, Ast.LiteralEval(source).ToString());
        Assert.Equal(expected, Ast.LiteralEval(Ast.Parse(source.TrimStart(), ParseMode.Eval)).ToString());
    }

    [Theory]
    [InlineData("  ['é', x]", "x", "malformed node or string on line 1: Name(id='x', ctx=Load())")]
    [InlineData(
        "[\n-x + 1j]",
        "-x",
        "malformed node or string on line 2: UnaryOp(op=USub(), operand=Name(id='x', ctx=Load()))")]
    [InlineData("{[1]: x}", "x", "malformed node or string on line 1: Name(id='x', ctx=Load())")]
    [InlineData("{(1, [2]): 3}", "(1, [2])", "cannot use 'tuple' as a dict key (unhashable type: 'list') on line 1")]
    [InlineData("{{}, x}", "{}", "cannot use 'dict' as a set element (unhashable type: 'dict') on line 1")]
    public void The_first_fault_is_named_with_its_place(string source, string culprit, string message)
    {
        MalformedLiteralException error = Assert.Throws<MalformedLiteralException>(() => Ast.LiteralEval(source));

        Assert.Equal(message, error.Message);
        Assert.Equal(culprit, Ast.GetSourceSegment(source, error.Node));
        Assert.Equal(culprit, source.Split('\n')[error.Lineno - 1].Substring(error.Offset - 1, culprit.Length));
    }

    [Theory]
    [InlineData("--1")]
    [InlineData("-True")]
    [InlineData("1 + 2")]
    [InlineData("2j + 1")]
    [InlineData("1 + -2j")]
    [InlineData("set([1])")]
    [InlineData("{**{}}")]
    [InlineData("[*()]")]
    [InlineData("f'a'")]
    [InlineData("inf")]
    public void What_Python_refuses_is_refused(string source)
    {
        Assert.Throws<MalformedLiteralException>(() => Ast.LiteralEval(source));
        Assert.False(Ast.TryLiteralEval(source, out _));
    }

    [Fact]
    public void Text_that_does_not_parse_is_a_syntax_error()
    {
        Assert.Throws<PythonSyntaxException>(() => Ast.LiteralEval("\n 1"));
        Assert.False(Ast.TryLiteralEval("[1,", out _));
        Assert.False(Ast.TryLiteralEval(new string('-', 1_000_000) + "1", out _));
    }

    [Fact]
    public void The_parse_options_hold_for_a_plain_literal_too()
    {
        static PyValue Read(PythonParseOptions options) => Ast.LiteralEval("[1, 2]", new() { ParseOptions = options });

        Assert.Throws<AstLimitException>(() => Read(new() { MaxSourceBytes = 5 }));
        Assert.Throws<OperationCanceledException>(() => Read(new() { CancellationToken = new(canceled: true) }));
    }

    [Fact]
    public void A_real_part_too_large_for_a_float_is_refused() => Assert.Equal(
        "int too large to convert to float on line 1",
        Assert.Throws<MalformedLiteralException>(() => Ast.LiteralEval("1" + new string('0', 400) + "+1j")).Message);

    [Fact]
    public void An_option_reads_back_what_repr_writes_for_numbers_that_are_not_finite()
    {
        const string Source = "[nan, inf, -inf, infj, (nan+nanj), (-inf-infj)]";

        Assert.True(Ast.TryLiteralEval(Source, out PyValue? value, new LiteralOptions { AllowNanAndInfinity = true }));
        Assert.Equal(Source, value.ToString());
    }

    [Theory]
    [InlineData("[b'x', {1, 2}, (1-2j)]", "[b'x', {1, 2}, (1-2j)]")]
    [InlineData("[0xff, 1_000, 99999999999999999999, .5, +1]", "[255, 1000, 99999999999999999999, 0.5, 1]")]
    [InlineData("{'a': ('b, '\n 'c'), r'\\d': ''']''', ...: -inf}", @"{'a': 'b, c', '\\d': ']', Ellipsis: -inf}")]
    public void An_unusual_item_does_not_send_the_whole_text_to_the_parser(string source, string expected) =>
        Assert.Equal(
            expected, LiteralScanner.TryRead(source, new PythonParseOptions(), allowNanAndInfinity: true)?.ToString());

    [Fact]
    public void A_display_whose_array_is_null_is_malformed()
    {
        Expr[] trees =
            [new Expr.Dict { Keys = null! }, new Expr.Dict { Values = null! }, new Expr.Set { Elts = null! }];
        Assert.All(trees, tree => Assert.Throws<MalformedLiteralException>(() => Ast.LiteralEval(tree)));
    }

    [Fact]
    public void The_scanner_accepts_only_what_the_parser_does_and_gives_the_same_value()
    {
        string[] pieces =
        [
            .. "[]{}(),,::'\"\\#-+.e0019_jxuUn \t\n\r\f\0é".Select(piece => piece.ToString()),
            "😀", "\ud83d", "\ude00", "None", "set()", "'''", "d800", "12345678901234567", "b", "r", "f", "\\\n", "#\n",
        ];
        string[] seeds =
        [
            "{'a': [1, -2.5, 3e-7], \"b\": (None, True,), (0,): {1, 1.0}}\n", "[('x\\n\\x41\\u00e9😀'), set(), {}] ",
            "[ # c\n 0.1234567890123456, 999999999999999999, -0.0, 1., ()]", "'a'", "10.25",
            "[b'a\\x00\\n', b\"\", (1+2j), -0j, (-0-0.5j), 1e3j]", "-1.5+2j", "b'\\'z'",
            "{0x1f: 'a,' 'b', r'\\'': '''c')''', +1_0: (..., u'\\N{EN DASH}' #,\n 'd', .5 - 1J)}",
        ];
        var random = new Random(1);
        int scanned = 0;
        for (int run = 0; run < 50_000; run++)
        {
            string text = seeds[run % seeds.Length];
            for (int edits = random.Next(3); edits >= 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                int resume = Math.Min(at + random.Next(2), text.Length);
                text = text[..at] + pieces[random.Next(pieces.Length)] + text[resume..];
            }
            if (LiteralScanner.TryRead(text, new PythonParseOptions()) is not { } value)
                continue;
            scanned++;
            Assert.True(value.StrictlyEquals(Ast.LiteralEval(Ast.ParseExpression(text.TrimStart(' ', '\t')))), text);
        }

        Assert.InRange(scanned, 2000, 40_000);
    }
}
