using PyAst.Text;

namespace PyAst.Parser.Tests.Sources;

public sealed class PositionTests
{
    [Theory]
    [InlineData(ColumnUnit.Utf16, 7)]
    [InlineData(ColumnUnit.Utf8, 10)]
    [InlineData(ColumnUnit.CodePoints, 6)]
    public void An_offset_has_a_column_in_each_unit(ColumnUnit unit, int column)
    {
        var file = ParsedSource.From("a\r\n'é😀'; b\rc");

        Assert.Equal(new TextPosition(2, column), file.GetPosition(10, unit));
        Assert.Equal(10, file.GetOffset(new TextPosition(2, column), unit));
        Assert.Equal(new TextPosition(3, 1), file.GetPosition(file.Text.Length, unit));
    }

    [Theory]
    [InlineData(ColumnUnit.Utf16)]
    [InlineData(ColumnUnit.Utf8)]
    [InlineData(ColumnUnit.CodePoints)]
    public void Every_offset_comes_back_as_the_start_of_its_character(ColumnUnit unit)
    {
        var file =
            ParsedSource.From(string.Concat(Enumerable.Range(0, 300).Select(n => n % 70 == 0 ? "\r\n#" : "aé€😀")));

        for (int offset = 0; offset < file.Text.Length; offset++)
        {
            bool isInside = char.IsLowSurrogate(file.Text[offset]) || file.Text[offset] == '\n';
            Assert.Equal(offset - (isInside ? 1 : 0), file.GetOffset(file.GetPosition(offset, unit), unit));
        }
    }

    [Fact]
    public void A_position_outside_the_text_is_clamped_or_refused()
    {
        var file = ParsedSource.From("'😀'\nb");

        Assert.Equal(4, file.GetOffset(new TextPosition(1, int.MaxValue)));
        Assert.Equal(6, file.GetOffset(new TextPosition(int.MaxValue, 0)));
        Assert.Equal(1, file.GetOffset(new TextPosition(1, 3), ColumnUnit.Utf8));
        Assert.Throws<ArgumentOutOfRangeException>(() => file.GetOffset(new TextPosition(0, 0)));
        Assert.Throws<ArgumentOutOfRangeException>(() => file.GetPosition(7));
    }

    [Theory]
    [InlineData("f(a‸b)", "ab")]
    [InlineData("f(ab‸)", "ab")]
    [InlineData("ab‸(c)", "ab")]
    [InlineData("a.b‸", "a.b")]
    [InlineData("a ‸+ b", "a + b")]
    [InlineData("not‸'é'", "'é'")]
    [InlineData("@‸d\ndef f(): ...", "d")]
    [InlineData("def f(a, ‸*, b): ...", "a, *, b")]
    [InlineData("[a ‸for a in b]", "for a in b")]
    [InlineData("f'{‸a=}'", "a")]
    [InlineData("if a:\n  b\n  ‸\n  c", "if a:\n  b\n  \n  c")]
    [InlineData("a\n‸\nb", null)]
    [InlineData("x = (\ndef f(ab‸, c d): ...", "ab")]
    public void A_caret_has_its_node(string text, string? expected)
    {
        var file = ParsedSource.From(text.Replace("‸", ""));

        Assert.Equal(expected, file.NodeAt(text.IndexOf('‸')) is { } node ? file.GetText(node) : null);
    }

    [Theory]
    [InlineData("@d\nasync def ‹f›(): ...", NodeKind.AsyncFunctionDef)]
    [InlineData("class \\\n ‹ﬁ›: ...", NodeKind.ClassDef)]
    [InlineData("lambda *‹a›: 1", NodeKind.Arg)]
    [InlineData("f(‹a›=a)", NodeKind.Keyword)]
    [InlineData("f(**a)", NodeKind.Keyword)]
    [InlineData("(a).‹_›", NodeKind.Attribute)]
    [InlineData("import ‹a . b› as ‹c›", NodeKind.Alias)]
    [InlineData("from a import *", NodeKind.Alias)]
    [InlineData("lazy from ...‹a.b› import c", NodeKind.ImportFrom)]
    [InlineData("from . import c", NodeKind.ImportFrom)]
    [InlineData("global ‹a›, ‹b›", NodeKind.Global)]
    [InlineData("try: ...\nexcept (A) as ‹e›: import a as b", NodeKind.ExceptHandler)]
    [InlineData("try: ...\nexcept: import a as b", NodeKind.ExceptHandler)]
    [InlineData("type ‹A›[T] = T", NodeKind.TypeAlias)]
    [InlineData("def f[**‹P›](): ...", NodeKind.ParamSpec)]
    [InlineData("match a:\n case [b] as ‹c›: ...", NodeKind.MatchAs)]
    [InlineData("match a:\n case _: ...", NodeKind.MatchAs)]
    [InlineData("match a:\n case [*‹b›]: ...", NodeKind.MatchStar)]
    [InlineData("match a:\n case {1: {**b}, **‹c›}: ...", NodeKind.MatchMapping)]
    [InlineData("match a:\n case A(b, ‹c›=(d), ‹e›=F(g=h)): ...", NodeKind.MatchClass)]
    [InlineData("def ‹f›(a b", NodeKind.FunctionDef)]
    [InlineData("def (a): ...", NodeKind.FunctionDef)]
    public void A_node_knows_where_its_names_are(string marked, NodeKind kind)
    {
        var file = ParsedSource.From(marked.Replace("‹", "").Replace("›", ""));

        IReadOnlyList<SourceSpan> names = file.GetNameSpans(Ast.Walk(file.Root).First(node => node.NodeKind == kind));

        Assert.Equal(marked, names.Reverse().Aggregate(
            file.Text, (text, name) => text.Insert(name.End, "›").Insert(name.Start, "‹")));
    }

    [Fact]
    public void A_walk_in_source_order_meets_names_as_they_are_written()
    {
        Mod.Module tree = Ast.Parse("""
            @a
            def _[T: b](p: c, /, q: d = e, *r: f, s: g = h, t: i, **u: j) -> k:
                l if m else {n: o, **p}
                class _(x=q, *r): s(y=t, *u, z=v)
            """);

        Assert.Equal("abcdefghijklmnopqrstuv", string.Concat(
            Ast.WalkInSourceOrder(tree).OfType<Expr.Name>().Select(name => name.Id)));
        Assert.Equal(Ast.Walk(tree).Count(), Ast.WalkInSourceOrder(tree).Count());
    }

    [Fact]
    public void A_walk_in_source_order_refuses_a_cycle()
    {
        var list = new Expr.List([], ExprContext.Load);
        list.Elts = [list];

        Assert.Throws<AstLimitException>(() => Ast.WalkInSourceOrder(list).Count());
    }

    [Fact]
    public void A_plain_parse_can_give_its_warnings_and_their_places()
    {
        Ast.ParseWithWarnings("'é\\d'\n1if a else b"u8, out IReadOnlyList<PythonSyntaxWarning> warnings);

        Assert.Equal([new SourceSpan(2, 2), new SourceSpan(6, 1)], warnings.Select(warning => warning.Span));
    }

    [Fact]
    public void An_error_of_your_own_is_shown_as_the_parsers_are()
    {
        const string Source = "a\n'é' + bad\n";
        Expr name = Ast.Parse(Source).Descendants<Expr.Name>().Last();

        Assert.Equal(
            "m.py:2:7: SyntaxError: no\n  2 | 'é' + bad\n    |       ^^^",
            PythonSyntaxError.At(name.Range, "no", Source, "m.py").ToDisplayString());
        Assert.Equal("2:8: SyntaxWarning: no", PythonSyntaxWarning.At(name.Range, "no").ToString());
    }
}
