namespace PyAst.Analysis.Tests.Patterns;

/// <summary>A match that is only possible is shown with a question mark.</summary>
public sealed class ConditionTests
{
    [Theory]
    [InlineData("except: $$$", "try: a\nexcept E: b\nexcept: c", "except: c")]
    [InlineData("  except $E as $N:\n    pass", "try: a\nexcept E as e: pass\nelse: b", "except E as e: pass")]
    [InlineData("except OSError: $$$", "try: a\nexcept* OSError: b", "except* OSError: b")]
    [InlineData("case _:\n pass", "match a:\n case 1: pass\n case _: pass", "case _: pass")]
    [InlineData("  case [$$$] if $C:\n    $$$", "match a:\n case [b] if c: d\n case []: e", "case [b] if c: d")]
    [InlineData("case.run($X)", "case.run(1)", "case.run(1)")]
    [InlineData("@functools.cache", "from functools import cache\n@cache\ndef f(): g(cache)", "cache")]
    [InlineData("@$D($$$)", "@a(b(1))\n@c\nclass C: d()", "a(b(1))")]
    public void A_clause_or_a_decorator_is_a_pattern(string pattern, string source, string expected) =>
        Assert.Equal(expected, Found(P(pattern), source));

    [Fact]
    public void Code_that_fits_two_alternatives_is_one_match()
    {
        var pattern = CodePattern.AnyOf(P("f($X, $Y)"), P("$_($X, 1)"), P("-$X")).Where("X", x => x.Text != "0");

        Assert.Equal("f(2, 1)|g(3, 1)|-4", Found(pattern, "f(2, 1); g(3, 1); -4; -0; f(0, 1)"));
        Assert.Equal(["X"], pattern.Holes);
    }

    [Fact]
    public void One_template_serves_all_alternatives()
    {
        var file = ParsedSource.From("@d\ndef f(a: int): pass\nasync def g(b: str): pass\n");
        CodePattern.AnyOf(P("async def $F($P): pass"), P("def $F($P): pass")).Rewrite(file, "def $F($P): return");
        Assert.Equal("@d\ndef f(a: int): return\ndef g(b: str): return\n", file.ToSource());
    }

    [Fact]
    public void Not_has_and_follows_share_their_holes()
    {
        Assert.Equal("get(a)", Found(P("get($$$)").Not(P("$_($$$, timeout=$_)")), "get(a); get(a, timeout=1)"));
        Assert.Equal("a == b", Found(P("$A == $_").Not(P("$_ == $A")), "a == a; a == b"));

        const string Functions = "def f(a): g(lambda: a)\ndef h(b): a";
        Assert.Equal("def f(a): g(lambda: a)", Found(P("def $_($P): $$$").Has(P("$P")), Functions));
        Assert.Equal("def h(b): a", Found(P("def $_($P): $$$").NotHas(P("$P")), Functions));
        Assert.Equal("f(f(1))", Found(P("f($_)").Has(P("f($_)")), "f(f(1))"));

        const string Files = "a = open()\nif c: b = open()\nx = a.read()\nb.read()\nif d: a.read( )";
        Assert.Equal("a.read()", Found(P("$F.read()").Follows(P("$F = open()")), Files));
        Assert.Equal("b.read()|a.read( )", Found(P("$F.read()").NotFollows(P("$F = open()")), Files));
        Assert.Equal("use(2)", Found(P("use($_)").Follows(P("lock()")), "use(1); ok = lock(); use(2)"));
        Assert.Equal("use(2)", Found(P("use($_)").Follows(P("a\nb")), "a; use(1); a; b; use(2)"));
    }

    [Fact]
    public void A_hole_is_or_has_a_pattern()
    {
        Assert.Equal("f(g(1))", Found(P("f($X)").Where("X", HoleCondition.Is(P("g($_)"))), "f(g(1)); f([g(1)])"));
        Assert.Equal("f(a, [a])", Found(P("f($X, $Y)").Where("Y", HoleCondition.Has(P("$X"))), "f(a, [a]); f(a, b)"));

        CodePattern handler = P("except: $$$BODY");
        const string Source = "try: a\nexcept: b; raise\ntry: a\nexcept: c; d";
        Assert.Equal("except: b; raise", Found(handler.Where("BODY", HoleCondition.Has(P("raise"))), Source));
        Assert.Equal("except: c; d", Found(handler.Where("BODY", HoleCondition.Has(P("raise")).Not()), Source));
        Assert.Equal("except: c; d", Found(handler.Where("BODY", HoleCondition.Has(P("c\nd"))), Source));
    }

    [Theory]
    [InlineData("os.*", "import os\nfrom os import system as s\nf(s); f(os.path.join); f(os)", "f(s)")]
    [InlineData("os.**", "import os\nf(os.path.join); f(os)", "f(os.path.join)")]
    [InlineData("len", "f(len)\ndef g(len): f(len )", "f(len)")]
    [InlineData("a.get*", "try: from a import getx\nexcept E: getx = None\nf(getx)", "f(getx)?")]
    public void A_hole_has_a_full_name(string name, string source, string expected) =>
        Assert.Equal(expected, Found(P("f($X)").Where("X", HoleCondition.Named(name)), source));

    [Theory]
    [InlineData(BoundTo.Class, "class A: 1\nB = A\ndef g(): 1\nf(A); f(B); f(g); f(int); f(len)", "f(A)|f(B)|f(int)")]
    [InlineData(BoundTo.Class, "from m import A\nf(A); f(A())", "f(A)?")]
    [InlineData(BoundTo.Class, "class A:\n class B: 1\nif c: A = 1\nf(A)", "f(A)?")]
    [InlineData(BoundTo.Function, "def g(): 1\nh = lambda: 1\nf(g); f(h); f(len); f(int)", "f(g)|f(h)|f(len)")]
    [InlineData(BoundTo.Import, "import os\nx = os\nf(os.sep); f(x)", "f(os.sep)")]
    [InlineData(BoundTo.Parameter, "def g(a):\n b = a\n f(a); f(b)", "f(a)")]
    [InlineData(BoundTo.Constant, "A = 'x' + 'y'\nB = g()\nf(A); f(B); f(1)", "f(A)|f(1)")]
    [InlineData(BoundTo.EnclosingClass, "class A: 1\nclass B:\n def m(s): f(A); f(B)", "f(B)")]
    [InlineData(BoundTo.EnclosingClass, "class B:\n def m(s): f(B)\nB = 1", "")]
    public void A_name_is_bound_to_a_sort_of_thing(BoundTo sort, string source, string expected) =>
        Assert.Equal(expected, Found(P("f($X)").Where("X", HoleCondition.IsBoundTo(sort)), source));

    [Theory]
    [InlineData("Exception", "class A(KeyError): 1\nclass B(A): 1\nclass C(int): 1\nf(B); f(C)", "f(B)")]
    [InlineData("m.Base", "import m\nclass A(m.Base[int]):\n def g(self, x): f(self); f(x)", "f(self)")]
    [InlineData("m.Base", "import n, abc\nclass A(n.B): 1\nclass C(abc.ABC): 1\nf(A); f(C)", "f(A)?")]
    [InlineData("m.Base", "class A(B): 1\nclass B(A): 1\ndef g(): f(1)", "")]
    public void A_class_derives_from_another(string name, string source, string expected) =>
        Assert.Equal(expected, Found(P("f($X)").Where("X", HoleCondition.DerivesFrom(name)), source));

    [Fact]
    public void A_definitions_name_stands_for_it()
    {
        const string Source = "class A(ValueError):\n x = 1\nclass B(A): 2\nclass C: 3";
        CodePattern type = P("class $C($$$): $$$").Where("C", HoleCondition.DerivesFrom("Exception"));
        Assert.Equal(2, type.Where("C", HoleCondition.Defines("x")).FindAll(ParsedSource.From(Source)).Count);
        Assert.Equal(new SourceSpan(34, 1), type.FindAll(ParsedSource.From(Source))[1].SpanOf("C"));
    }

    [Theory]
    [InlineData("log = logging.getLogger()\nlog.warn(1); other.warn(2)", "log.warn(1)")]
    [InlineData("a = logging.getLogger()\nb = a\ndef f(): b.warn(1)", "b.warn(1)")]
    [InlineData("logging.getLogger().warn(1)", "logging.getLogger().warn(1)")]
    [InlineData("with logging.getLogger() as log: log.warn(1)", "log.warn(1)")]
    [InlineData("log = logging.getLogger()\nif c: log = 1\nlog.warn(1)", "log.warn(1)?")]
    public void A_name_was_given_a_value(string source, string expected) => Assert.Equal(
        expected, Found(P("$L.warn($_)").Where("L", HoleCondition.Value(P("logging.getLogger()"))), source));

    [Fact]
    public void A_doubt_passes_through_a_negation()
    {
        const string Source = "try: from a import g\nexcept E: g = None\nf(g()); f(1)";
        Assert.Equal("f(g())?|f(1)", Found(P("f($_)").NotHas(P("a.g()")), Source));
    }

    [Fact]
    public void A_pattern_is_tried_at_one_node()
    {
        var file = new AnalyzedFile(ParsedSource.From("from os import getcwd as g\nf(g())"));
        Expr.Call[] calls = [.. file.Source.Root.Descendants<Expr.Call>()];

        Assert.Equal([null, "g()"], calls.Select(call => P("os.getcwd()").Match(file, call)?.Text));
        Assert.Null(P("os.getcwd()").Match(calls[1]));
    }

    [Fact]
    public void A_condition_that_decides_nothing_is_a_flaw()
    {
        CodePattern call = P("f($X, $$$REST)");
        (CodePattern Pattern, string Words)[] flawed =
        [
            (call.Not(P("f($$$)")), "never hold"),
            (call.Not(P("return $_")), "never fail"),
            (call.Has(P("raise")), "never hold"),
            (call.Has(P("f")), "never fail"),
            (call.Inside(P("g($_)")).NotInside(P("g($_)")), "never both hold"),
            (call.Where("X", HoleCondition.Kind(NodeKind.If)), "never hold"),
            (call.Where("X", HoleCondition.Kind(NodeKind.Keyword).Not()), "never fail"),
            (call.Where("X", HoleCondition.Regex("a*")), "never fail"),
        ];
        Assert.All(flawed, each => Assert.Contains(each.Words, Assert.Single(each.Pattern.Flaws)));

        CodePattern[] sound =
        [
            call.Not(P("f($_, $_)")), call.Not(P("$_($$$, k=$_)")), P("f($A, $B)").Not(P("f($B, $A)")),
            call.Where("REST", HoleCondition.Kind(NodeKind.Keyword)), call.Where("X", HoleCondition.Regex("^a*$")),
            CodePattern.AnyOf(call, P("return $X")).Not(P("return 1")),
        ];
        Assert.All(sound, pattern => Assert.Empty(pattern.Flaws));
    }

    [Fact]
    public void Conditions_on_a_long_chain_stay_within_the_budget()
    {
        const int Terms = 20_000;
        var file = ParsedSource.From($"x = {string.Join(" + ", Enumerable.Range(0, Terms).Select(n => $"a{n}"))}");
        CodePattern sum = P("$A + $B");
        CodePattern[] patterns =
        [
            sum.NotInside(P("f($$$)")), sum.NotInside(P("f($B)")), sum.NotHas(P("f($$$)")), sum.Has(P("a0")),
            sum.Where("A", HoleCondition.Regex(@"\w+\(").Not()), sum.Where("A", HoleCondition.Regex("^a0")),
        ];
        foreach (CodePattern pattern in patterns)
            Assert.Equal(Terms - 1, pattern.FindAll(file).Count);

        IReadOnlyList<CodeMatch> matches = new RuleSet(new CodeRule(sum) { Message = "$A, $B" }).FindAll(file);
        Assert.All(matches, match => Assert.StartsWith("a0", match.Message));
    }

    [Fact]
    public void A_slice_of_a_long_chain_is_what_unparse_writes()
    {
        var random = new Random(1);
        string[] links =
            ["({0}) + a", "({0}) * (b - c)", "({0}) ** 2", "({0}).real", "({0})(x for x in y)", "({0})[1:]"];
        for (int round = 0; round < 10; round++)
        {
            string source = random.GetItems(links, 80).Aggregate("1", (code, link) => link.Replace("{0}", code));
            string regex = random.GetItems([@"\)\.real \*", @"2\)\[1:\]\(", @"real\b \+ a"], 1)[0];
            var file = ParsedSource.From(source);
            Assert.Equal(
                P("$X").Where("X", x => System.Text.RegularExpressions.Regex.IsMatch(x.Nodes[0].Unparse(), regex))
                    .FindAll(file).Select(match => match.Node),
                P("$X").Where("X", HoleCondition.Regex(regex)).FindAll(file).Select(match => match.Node));
        }
    }

    [Fact]
    public void A_regular_expression_that_would_backtrack_does_not() => Assert.Equal(
        "", Found(P("f($X)").Where("X", HoleCondition.Regex("^(a+)+$")), $"f({new string('a', 500)}b)"));

    private static CodePattern P(string text) => CodePattern.Parse(text);

    private static string Found(CodePattern pattern, string source) => string.Join(
        '|', pattern.FindAll(ParsedSource.From(source)).Select(match => match.IsCertain ? $"{match}" : $"{match}?"));
}
