using PyAst.Analysis.Patterns;
using static PyAst.Analysis.Tests.Patterns.RewriteTests;

namespace PyAst.Analysis.Tests.Patterns;

/// <summary>A match is rewritten only if the result is right.</summary>
public sealed class CheckedRewriteTests
{
    private const string Loop = "$R = []\nfor $X in $I:\n    $R.append($E)", Comprehension = "$R = [$E for $X in $I]";

    [Theory]
    [InlineData("$X.a", "get($X)", "x.a = 1", "the function call cannot stand here")]
    [InlineData("$X.a", "get($X)", "del (x.a, b)", "the function call cannot stand here")]
    [InlineData("put($X, $V)", "$X = $V", "put(f(), 1)", "the function call cannot stand here")]
    [InlineData("put($X, $V)", "$X += $V", "put((a, b), 1)", "would not compile")]
    [InlineData("drop($$$X)", "del [$$$X]", "drop(*a)", "would not compile")]
    [InlineData("a", "b.c", "(a := 1)", "NamedExpr target must be a Name")]
    [InlineData("E.A", "a", "match x:\n case E.A: pass", "patterns may only match literals")]
    [InlineData("f($$$A)", "f($$$A, k=2)", "f(k=1)", "keyword argument repeated: k")]
    [InlineData("def f($$$P): $$$B", "def f(a, $$$P): $$$B", "def f(a): pass", "duplicate")]
    [InlineData("f()", "await f()", "def g(): f()", "'await' outside async function")]
    [InlineData("f($X)", "lambda: $X", "async def g(): f(await a)", "'await' outside async function")]
    [InlineData("while True: $$$B", "$$$B", "while True:\n if a: break", "'break' outside loop")]
    [InlineData("each($X)", "[n for n in $X]", "a = each(k := 'b')", "comprehension iterable")]
    [InlineData("head, $X", "*head, *$X", "head, tail = 'ab'", "multiple starred expressions")]
    [InlineData("f()", "(yield)", "async def g():\n f()\n return 1", "'return' with value in async generator")]
    [InlineData("f()", "x", "def g():\n f()\n global x", "prior to global declaration")]
    [InlineData("x = 1", "", "def g():\n x = 1\n def h():\n  nonlocal x", "no binding for nonlocal")]
    [InlineData("f()", "from __future__ import division", "a\nf()", "beginning")]
    [InlineData("f()", "await f()", "await g()\nf()", "'await' outside function")]
    [InlineData("await f()", "await g()", "await f()", null)]
    [InlineData("f()", "g()", "return f()", null)]
    public void The_result_must_compile(string pattern, string template, string source, string? reason) =>
        AssertVerdict(pattern, template, source, reason);

    [Theory]
    [InlineData("f($X)", "assert $X", "a = f(1)", "only a whole statement can be replaced by statements")]
    [InlineData("f($X)", "", "a = f(1)", "only a whole statement can be deleted")]
    [InlineData("f($$$A)", "[$$$A]", "f(k=1)", "a keyword argument cannot stand where an expression must")]
    [InlineData("set([$$$A])", "{$$$A}", "set([])", "the set would be empty, and {} is a dict")]
    [InlineData("a[$$$I]", "get($$$I)", "a[1:]", "the slice can stand only in a subscript")]
    [InlineData("f($X)", "a.$X", "f(1)", "the literal cannot stand where a name must")]
    [InlineData("import $$$N", "from x import $$$N", "import a.b", "'a.b' cannot be imported in this way")]
    [InlineData("def $F($$$P): $$$B", "def $F($$$P, b): $$$B", "def f(a=1): x", "'b' has no default")]
    [InlineData("def $F($$$P): $$$B", "def $F(*, $$$P): $$$B", "def f(*a): x", "'a' cannot stand after '*'")]
    [InlineData("def $F($$$P): $$$B", "def $F($$$P, /): $$$B", "def f(*, a): x", "'a' cannot stand before '/'")]
    [InlineData("def $F(): return $X", "$F = lambda: $X", "@d\ndef f(): return 1", "leaves out decorators")]
    [InlineData("if $C: $$$B", "while $C: $$$B", "if a b:\n    c\n", "it lies in code that has a syntax error")]
    public void A_capture_must_fit_its_hole(string pattern, string template, string source, string reason) =>
        AssertVerdict(pattern, template, source, reason);

    [Theory]
    [InlineData("L[$X]", "list[$X]", "def f(list): L[int]", "the name 'list' means something else here")]
    [InlineData("L[$X]", "list[$X]", "list = 1\ndef f(): L[int]", "the name 'list' means something else here")]
    [InlineData("L[$X]", "list[$X]", "class A:\n def list(s) -> L[int]: pass", "the name 'list'")]
    [InlineData("L[$X]", "list[$X]", "class A:\n def list(s): return L[int]", null)]
    [InlineData("L[$X]", "list[$X]", "from builtins import list\nL[int]", null)]
    [InlineData("cwd()", "os.getcwd()", "import os\ndef f(os): cwd()", "the name 'os' means something else here")]
    [InlineData("cwd()", "os.getcwd()", "import os\ndef f():\n import os\n cwd()", null)]
    [InlineData("old($X)", "new($X)", "def new(x): pass\ndef f(new): old(new)", "the name 'new' means something else")]
    [InlineData("old($X)", "new($X)", "def new(x): pass\n[old(1) for new in a]", "the name 'new' means something else")]
    [InlineData("old($X)", "new($X)", "old(1)\ndef new(x): pass", "the name 'new' has no value yet here")]
    [InlineData("old($X)", "new($X)", "def f(): old(1)\ndef new(x): pass", null)]
    [InlineData("old($X)", "self.new($X)", "def f(self): old(1)", null)]
    [InlineData("log.warn($X)", "log.warning($X)", "log = 1\ndef f(log): log.warn(1)", null)]
    [InlineData("a, b = b, a", "t = a\na = b\nb = t", "def f(a, b, t):\n a, b = b, a\n return t", "on line 3, 't'")]
    [InlineData("a, b = b, a", "t = a\na = b\nb = t", "t = 1\ndef f(a, b):\n a, b = b, a\n return t", "'t'")]
    [InlineData("a, b = b, a", "t = a\na = b\nb = t", "def f(a, b):\n a, b = b, a\n t = 2\n return t", null)]
    [InlineData("init()", "len = 0", "init()\ndef f(): return len([])", "on line 2, 'len'")]
    [InlineData("np.float", "float", "np.float = 1", "it is a target, and would become the variable 'float'")]
    [InlineData("box[$X]", "$X", "del box[a]", "it is a target")]
    public void A_name_of_the_template_means_what_it_says(
        string pattern, string template, string source, string? reason) =>
        AssertVerdict(pattern, template, source, reason);

    [Theory]
    [InlineData("map($F, $I)", "($F(x) for x in $I)", "map(x.f, a)", "'x' would stand for another variable")]
    [InlineData("map($F, $I)", "($F(x) for x in $I)", "def g(x): map(x.f, a)", "'x' would")]
    [InlineData("map($F, $I)", "($F(x) for x in $I)", "def g(x): map(f, x)", null)]
    [InlineData(
        Loop, Comprehension, "class K:\n n = 2\n r = []\n for k in a:\n  r.append(k * n)", "'n' would no longer")]
    [InlineData(Loop, Comprehension, "def f():\n r = []\n for k in a:\n  r.append(k)\n return k", "on line 5, 'k'")]
    [InlineData(Loop, Comprehension, "def f():\n r = []\n for k in a:\n  r.append(k)\n for k in r: g(k)", null)]
    [InlineData(Loop, Comprehension, "r = []\nfor k in a:\n r.append(k)\ndef g(): return k", "'k'")]
    [InlineData(
        Loop, Comprehension, "class K:\n def f(s):\n  r = []\n  for k in a:\n   r.append(super().f())", "super()")]
    [InlineData(Loop, Comprehension, "async def f():\n r = []\n for k in a:\n  r.append(await k)", null)]
    [InlineData(
        "any([$E for $X in $I])", "any($E for $X in $I)", "async def f(): any([await k for k in a])", "'await'")]
    [InlineData("any([$E for $X in $I])", "any($E for $X in $I)", "async def f(): any([k for k in await a])", null)]
    [InlineData("later($X)", "lambda: $X", "def f(): later((yield))", "'yield' would act on a lambda")]
    [InlineData("later($X)", "lambda: $X", "def f(): later(locals())", "locals() would act on a lambda")]
    [InlineData("with space: $$$B", "class Space: $$$B", "with space:\n a.__x = 1", "'_Space__x', and not '__x'")]
    [InlineData("later($X)", "lambda: $X", "class K:\n def f(s): later(s.__x)", null)]
    [InlineData("class Old: $$$B", "class New: $$$B", "class Old:\n def f(s): s.__x", null)]
    [InlineData("later($X)", "lambda: $X", "def f():\n later(n := 1)\n return n", "'n'")]
    [InlineData("with job: $$$B", "def job(): $$$B", "def f():\n with job:\n  return 1", "'return' would act on 'job'")]
    [InlineData("with retry: $$$B", "for _ in retry: $$$B", "while a:\n with retry:\n  break", "'break' would")]
    [InlineData("while once: $$$B", "$$$B", "for a in b:\n while once:\n  continue", "'continue' would")]
    [InlineData("while $C: $$$B", "while not $C: $$$B", "while a:\n break", null)]
    [InlineData("def $F(this): $$$B", "def $F(self): $$$B", "def f(this): return this", "'this' would no longer")]
    [InlineData("def $F($$$P): $$$B", "async def $F($$$P): $$$B", "def f(a):\n b = a\n return lambda: b\nf(1)", null)]
    [InlineData("class $C(object): $$$B", "class $C: $$$B",
        "class A(object):\n n = 1\n def f(s, m=n): super().f(__class__)", null)]
    [InlineData("def old(): $$$B", "def new(): $$$B", "def old(): pass\ndef f(): old()", "on line 2, 'old'")]
    [InlineData("$X = debug()", "", "def f():\n d = debug()\n print(d)\n d = 2", "'d' would be read without a value")]
    [InlineData("$X = debug()", "", "d = debug()\n__all__ = ['d']", "'d' would no longer be defined")]
    [InlineData("global $$$", "", "n = 0\ndef f():\n global n\n n = 1", "'n' would stand for another variable")]
    [InlineData("from builtins import $$$", "", "from builtins import range\nrange(1)", null)]
    [InlineData("put($X, $V)", "$X = $V", "a = 0\ndef f(): put(a, 1)", "'a' would stand for another variable")]
    [InlineData("$X = $A\n$Y = $B", "$X, $Y = $A, $B", "def g(x):\n x = 1\n y = x", "'x' would get its value")]
    [InlineData("$X = $A\n$Y = $B", "$X, $Y = $A, $B", "def g(z):\n x = 1\n y = z", null)]
    [InlineData("$X = $A\n$Y = $B", "$Y = $B\n$X = $A", "y = 0; f()\nx = y\ny = 1", "'y' would get its value")]
    [InlineData("if False: $$$", "", "def g():\n if False:\n  yield", "'g' would no longer be a generator")]
    [InlineData("if False: $$$", "", "def g():\n if False:\n  yield\n yield", null)]
    [InlineData("yield $X", "emit($X)", "def g():\n yield 1", null)]
    [InlineData("f()", "import os", "import os\ndef g():\n f()\n os.sep", null)]
    [InlineData("f()", "import os", "import os\ndef g():\n os.sep\n f()", "'os' would be read without a value")]
    [InlineData("super(A, s)", "super()", "class A:\n def f(s): (super(A, s).f for _ in x)", "in a comprehension")]
    [InlineData("old", "new", "def f():\n old = 1\n return old", null)]
    public void Other_code_keeps_its_meaning(string pattern, string template, string source, string? reason) =>
        AssertVerdict(pattern, template, source, reason);

    [Theory]
    [InlineData("'utf8'", "ENCODING", "def f():\n 'utf8'", "it is a docstring")]
    [InlineData("log($X)", "$X", "def f():\n log('a')", "a string would become a docstring")]
    [InlineData("log($X)", "", "class A:\n log(1)\n 'note'", "a string would become a docstring")]
    [InlineData("if NEW: $$$B", "$$$B", "if NEW:\n 'note'", "a string would become a docstring")]
    [InlineData("def f(): $$$B", "def f():\n 'New.'\n $$$B", "def f():\n 'Old.'", "the new code brings another")]
    public void No_string_starts_or_stops_being_a_docstring(
        string pattern, string template, string source, string reason) =>
        AssertVerdict(pattern, template, source, reason);

    [Theory]
    [InlineData("'<' + $X", "f'<{$X}'", "'<' + '\\n'.join(a)", "needs Python 3.12")]
    [InlineData("'<' + $X", "f'<{$X}'", "'<' + a['k']", null)]
    [InlineData("'<' + $X", "f'<{$X}'", "type T = int\n'<' + '\\n'.join(a)", null)]
    [InlineData("nl()", "'\\n'", "f'{nl()}'", "needs Python 3.12")]
    [InlineData("pick($T, $$$K)", "$T[$$$K]", "pick(a, *k)", "needs Python 3.11")]
    [InlineData("wrap($X)", "$X", "@wrap(a[0])\ndef f(): pass", "needs Python 3.9")]
    [InlineData("wrap($X)", "a.$X()", "@wrap(b)\ndef f(): pass", null)]
    [InlineData("f($X)", "[$X for _ in a]", "async def g(): f([b async for b in c])", "needs Python 3.11")]
    [InlineData("f($X)", "t'{$X}'", "f(a)", null)]
    public void No_newer_Python_is_needed(string pattern, string template, string source, string? reason) =>
        AssertVerdict(pattern, template, source, reason);

    [Fact]
    public void A_target_version_allows_more()
    {
        var file = new AnalyzedFile(ParsedSource.From("pick(a, *k)"), new() { TargetVersion = new Version(3, 11) });

        Assert.Empty(CodePattern.Parse("pick($T, $$$K)").Rewrite(file, "$T[$$$K]").Skipped);
        Assert.Equal("a[*k,]", file.Source.ToSource());
    }

    [Fact]
    public void The_matches_around_a_skipped_one_are_rewritten()
    {
        Assert.Equal("get(x).a = get(y)", Rewritten("$X.a", "get($X)", "x.a.a = y.a", skipped: 1));

        Assert.Equal("self.x = 1\nself.x", Rewritten("self.x", "x", "self.x = 1\nself.x", skipped: 2));

        var broken = ParsedSource.From("f(1)\nx = = f(2)\n");
        CodePattern.Parse("f($X)").Rewrite(broken, "g($X)");
        Assert.Equal("g(1)\nx = = f(2)\n", broken.ToSource());
    }

    [Fact]
    public void A_fault_outside_all_matches_is_traced_to_its_match()
    {
        static string Many(string body) => string.Concat(Enumerable.Repeat($"def g():\n {body}\n", 200));

        Assert.Equal(
            Many("a; b; f(x=0); c\n if d:\n  global x\n  e"),
            Rewritten(
                "f($N=0)", "$N", Many("f(a=0); f(b=0); f(x=0); f(c=0)\n if d:\n  global x\n  f(e=0)"), skipped: 200));
    }

    [Fact]
    public void A_function_is_asked_once_and_its_code_is_checked()
    {
        var file = ParsedSource.From("def f(list): L[a]\ndef g(): L[b]\nL[c] = 1\n");
        int calls = 0;
        RewriteResult result = CodePattern.Parse("L[$X]").Rewrite(file, match =>
        {
            calls++;
            return Code.Expression($"list({match["X"]})");
        });

        Assert.Equal("def f(list): L[a]\ndef g(): list(b)\nL[c] = 1\n", file.ToSource());
        Assert.Equal((3, 2), (calls, result.Skipped.Count));
    }

    [Fact]
    public void A_function_that_throws_leaves_the_file_as_it_was()
    {
        var file = ParsedSource.From("a = f(1)\nb = f(2)\n");

        Assert.Throws<FormatException>(() => CodePattern.Parse("f($X)")
            .Rewrite(file, match => match.Text == "f(1)" ? match["X"] : throw new FormatException()));
        Assert.Empty(file.GetEdits());
    }

    [Fact]
    public void The_shortcuts_give_the_verdicts_of_the_whole_check()
    {
        string[] places =
        [
            "@", "x = @", "return @", "print(f'{@}')", "[@ for x in a]", "lambda x: @", "y: @ = 1", "global x", "del x",
            "for x in @: pass", "import os", "list = 1", "'text'", "a[@]", "from m import *", "g = 1", "await @",
            "@.b = 1", "global h", "global list", "nonlocal x",
        ];
        string[] operands = ["x", "g", "os.sep", "await a", "(yield)", "(y := 1)", "'\\n'", "super()", "(*a,)", "f(x)"];
        string[] templates =
        [
            "g($X)", "list($X)", "os.stat($X)", "lambda x: $X", "($X for y in a)", "a[$X]", "f'{$X}'", "$X", "x = $X",
            "",
            "await $X", "g = $X", "x + $X", "h(k=$X, k=1)", "h($X, $X)", "(*$X,)", "[$X]", "def h(): return $X",
            "global g",
        ];
        string[] headers =
            ["", "def p(x):", "async def q():", "class K:", "class L:|def m(self, g):", "def r():|def s():"];
        RuleSet[] ruleSets = [.. templates.Select(text => new RuleSet(new CodeRule(CodePattern.Parse("f($X)"), text)))];
        var random = new Random(19);
        T Any<T>(T[] items) => items[random.Next(items.Length)];
        string Part()
        {
            string[] opening = Any(headers).Split('|', StringSplitOptions.RemoveEmptyEntries);
            return string.Concat(opening.Select((header, depth) => $"{new string(' ', depth)}{header}\n"))
                + string.Concat(Enumerable.Range(0, 1 + random.Next(3)).Select(_ =>
                    $"{new string(' ', opening.Length)}{Any(places).Replace("@", $"f({Any(operands)})")}\n"));
        }

        int skipped = 0, rewritten = 0;
        for (int round = 0; round < 900; round++)
        {
            string source = Part() + Part() + Part();
            RuleSet rules = Any(ruleSets);
            string Outcome(bool takesShortcuts)
            {
                var file = new AnalyzedFile(ParsedSource.From(source));
                RewriteResult result = FileRewrite.Run(file, [.. rules.FindAll(file)], takesShortcuts);
                (skipped, rewritten) = (skipped + result.Skipped.Count, rewritten + result.Rewritten.Count);
                string text = file.Source.ToSource();
                Assert.True(!Compiler.Check(source).IsValid || Compiler.Check(text).IsValid, $"{source}\n{text}");
                return $"{source}\n{text}\n{string.Join("\n", result.Skipped)}";
            }

            (string whole, string brief) = (Outcome(takesShortcuts: false), Outcome(takesShortcuts: true));
            Assert.True(whole == brief, $"{whole}\n---\n{brief}");
        }

        Assert.InRange(skipped, rewritten / 20, rewritten * 2);
    }

    private static void AssertVerdict(string pattern, string template, string source, string? reason)
    {
        var file = ParsedSource.From(source);
        RewriteResult result = CodePattern.Parse(pattern).Rewrite(file, template);
        if (reason is null)
        {
            Assert.Equal("", string.Concat(result.Skipped));
            Assert.NotEqual(source, file.ToSource());
            return;
        }

        Assert.Contains(reason, Assert.Single(result.Skipped).Message);
        Assert.Empty(result.Rewritten);
        Assert.Equal(source, file.ToSource());
    }
}
