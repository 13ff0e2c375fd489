namespace PyAst.Analysis.Tests.Patterns;

public sealed class FindTests
{
    [Theory]
    [InlineData("f($X)", "f(1); f(1, 2); f(*a); f(k=1); g(1)", "f(1)")]
    [InlineData("f($X)", "f(f( (1) ))", "f(f( (1) ))|f( (1) )")]
    [InlineData("f('a', 16)", "f(\"a\", 0x10); f('a', 16.0)", "f(\"a\", 0x10)")]
    [InlineData(
        "$X == $X", "a.b == a . b; a == b; f(a=1, b=2) == f(b=2, a=1)", "a.b == a . b|f(a=1, b=2) == f(b=2, a=1)")]
    [InlineData("$_ == $_", "a == b; a != b; a == b == c", "a == b")]
    [InlineData("f(a=1, b=$X)", "f(b=2, a=1); f(a=1); f(a=1, b=2, c=3)", "f(b=2, a=1)")]
    [InlineData("f(a=1, $$$)", "f(0, c=3, a=1); f(a=2)", "f(0, c=3, a=1)")]
    [InlineData("f($$$, $K=None)", "f(a=1, b=None); f(a=1); f(**None)", "f(a=1, b=None)")]
    [InlineData("f(**$K, $$$)", "f(1, **k); f(*k)", "f(1, **k)")]
    [InlineData("[$$$, $X, $$$, $X, $$$]", "[1, 2, 3]; [1, 2, 3, 2]", "[1, 2, 3, 2]")]
    [InlineData("f([$$$, $X, $$$], $X)", "f([1, 2, 3], 3); f([1], 2)", "f([1, 2, 3], 3)")]
    [InlineData("{$$$, 'k': $V, $$$}", "{**a, 'k': 1}; {'j': 1}; {'k'}", "{**a, 'k': 1}")]
    [InlineData("{$$$}", "{}; {1}; {1: 2}; []", "{}|{1}|{1: 2}")]
    [InlineData("a[$X]", "a[1]; a[1:]; a[1, 2]; a[1, :]", "a[1]|a[1, 2]")]
    [InlineData("a[$$$]", "a[1]; a[1, :]", "a[1]|a[1, :]")]
    [InlineData("$X.$NAME()", "a.b(); a()", "a.b()")]
    [InlineData("'$X'", "'$X'; 'a'; f'$X'", "'$X'")]
    [InlineData("f'{$X!r}'", "f'{a!r}'; f'{a}'", "f'{a!r}'")]
    [InlineData(
        "$X if $_ else $_",
        "(1 if 2 else 3) if (4 if 5 else 6) else 7",
        "(1 if 2 else 3) if (4 if 5 else 6) else 7|1 if 2 else 3|4 if 5 else 6")]
    [InlineData("lambda $$$P: $F($$$P)", "lambda a, *b: f(a, *b); lambda a, b: f(b, a)", "lambda a, *b: f(a, *b)")]
    [InlineData("-$X", "é = 'ü' + -ñ", "-ñ")]
    public void An_expression_matches_by_its_tree(string pattern, string source, string expected) =>
        Assert.Equal(expected, Found(pattern, source));

    [Theory]
    [InlineData("$X = $X + 1", "a.b = a.b + 1\na = b + 1", "a.b = a.b + 1")]
    [InlineData("$X = $V\nreturn $X", "def f():\n a\n b = 1\n return b\n c = 1\n return b", "b = 1\n return b")]
    [InlineData("a\na", "a; a; a; a; a", "a; a|a; a")]
    [InlineData("a\n$$$\nb", "a; x; b; b\nif c: a\nb", "a; x; b")]
    [InlineData("a\n$$$REST", "x; a; y; a; z", "a; y; a; z|a; z")]
    [InlineData("    if $C:\n        $$$", "if a: b\nif c: d\nelse: e", "if a: b")]
    [InlineData("with $$$, lock, $$$: $$$", "with a, lock: pass\nwith a: pass", "with a, lock: pass")]
    [InlineData("from $M import $$$, a, $$$", "from x.y import b, a\nfrom x import b", "from x.y import b, a")]
    [InlineData(
        "try: $$$\nexcept $E as $N: raise $N", "try: a\nexcept E as e: raise e", "try: a\nexcept E as e: raise e")]
    [InlineData("def $F($$$): $$$", "@d\ndef f[T](a, *b) -> int: 1\nasync def g(): 2", "def f[T](a, *b) -> int: 1")]
    [InlineData(
        "def $_(self, $$$): $$$", "def f(self: A, /): 1\ndef g(cls): 2\ndef h(*self): 3", "def f(self: A, /): 1")]
    [InlineData("def $_($$$, $P=[], $$$): $$$", "def f(a, *, b=[], c): 1\ndef g(a=()): 2", "def f(a, *, b=[], c): 1")]
    [InlineData("@$$$\n@cache\ndef $_($$$): $$$", "@a\n@cache\ndef f(): 1\ndef g(): 2", "def f(): 1")]
    [InlineData("def $F($$$): return $F($$$)", "def f(): return f()\ndef g(): return f()", "def f(): return f()")]
    [InlineData(
        "class $C($$$, metaclass=$M): $$$", "class A(B, metaclass=M): 1\nclass C: 2", "class A(B, metaclass=M): 1")]
    public void Statements_and_definitions_match(string pattern, string source, string expected) =>
        Assert.Equal(expected, Found(pattern, source));

    [Theory]
    [InlineData("os.path.join($$$)", "from os.path import join\njoin(1); ''.join(2)", "join(1)")]
    [InlineData(
        "os.path.join($$$)",
        "def f(): j(1); p.join(2)\nfrom os.path import join as j\nimport os.path as p",
        "j(1)|p.join(2)")]
    [InlineData("os.path.join($$$)", "from shlex import join\njoin(1)", "")]
    [InlineData("os.path.$F($$$)", "from os import path\npath.isdir(1)", "path.isdir(1)")]
    [InlineData("f(os.sep)", "from os import sep as s\nf(s)", "f(s)")]
    [InlineData("os.getcwd()", "os.getcwd()", "os.getcwd()")]
    [InlineData("os.chdir($_)", "import os\nos.chdir(1)\ndef f(os): os.chdir(2)", "os.chdir(1)")]
    [InlineData("json.loads($_)", "import json\ndef f():\n import yaml as json\n json.loads(1)", "")]
    [InlineData("np.array($_)", "import numpy as np\nnp.array(1)", "np.array(1)")]
    [InlineData("self.x", "def f(self): self.x", "self.x")]
    [InlineData("len($_)", "len(1)\ndef f(len): len(2)\n[len(3) for len in a]", "len(1)")]
    [InlineData("len($_)", "class C:\n len = 0\n len(1)\n def f(s): len(2)", "len(2)")]
    [InlineData("open($_)", "from gzip import open\nopen(1)", "")]
    [InlineData("open($_)", "import builtins\nbuiltins.open(1)", "builtins.open(1)")]
    [InlineData("builtins.open($_)", "open(1)", "open(1)")]
    [InlineData("list = $_", "list = 1", "list = 1")]
    public void A_name_matches_by_what_it_means(string pattern, string source, string expected) =>
        Assert.Equal(expected, Found(pattern, source));

    [Theory]
    [InlineData("a[b, $$$]", "a[b]; a[b, c]; a[c]", "a[b]|a[b, c]")]
    [InlineData("f({$$$X})", "f({1: 2}); f({1}); f([])", "f({1: 2})|f({1})")]
    [InlineData("f(os.path.sep)", "from os.path import sep\nf(sep)", "f(sep)")]
    [InlineData("f(open)", "import builtins\nf(builtins.open)", "f(builtins.open)")]
    [InlineData("[g(os.path.sep)]", "from os import path\n[g(path.sep)]", "[g(path.sep)]")]
    [InlineData("def f(a=[], $$$): $$$", "def f(a=[]): b\ndef f(a): c", "def f(a=[]): b")]
    [InlineData("lambda $$$: x", "lambda: x\nlambda: 1", "lambda: x")]
    public void Code_matches_though_its_children_are_of_other_kinds(string pattern, string source, string expected) =>
        Assert.Equal(expected, Found(pattern, source));

    [Fact]
    public void An_option_matches_spelling_alone()
    {
        var pattern = CodePattern.Parse("os.chdir($_)", new PatternOptions { SpellingOnly = true });
        Assert.Equal(
            "os.chdir(2)", Found(pattern, "import os\nfrom os import chdir\nchdir(1)\ndef f(os): os.chdir(2)"));
    }

    [Fact]
    public void Captures_have_nodes_text_and_spans()
    {
        var file = ParsedSource.From("def é(a, *b, c = 0x1):\n    return g( x+1, k=2, j=3, **m)\n");
        CodeMatch match = CodePattern.Parse("def $F($$$P): return g($X, $$$R, j=3)").FindAll(file).Single();

        Assert.Equal(["é", "a, *b, c=0x1", "x+1", "k=2, **m"], match.Captures.Values.Select(capture => capture.Text));
        Assert.Equal(file.GetSpan(match["X"]), match.Captures["X"].Span);
        Assert.Equal(file.GetSpan(match.Node), match.Span);
        Assert.Equal([file.Root], match.Ancestors);
        Assert.Contains("is a run", Assert.Throws<KeyNotFoundException>(() => match["R"]).Message);
        Assert.Contains("it has F, P, X, R", Assert.Throws<KeyNotFoundException>(() => match["Y"]).Message);
    }

    [Fact]
    public void A_condition_makes_the_search_try_the_other_ways()
    {
        var pattern = CodePattern.Parse("[$$$, $X, $$$]");
        CodePattern[] both = [pattern.Where("X", x => x.Text == "b"), pattern.Where(m => m["X"] is Expr.Name)];
        foreach (CodePattern named in both)
            Assert.Equal("b", named.FindAll(Ast.Parse("[1, b, 2]; [3]")).Single().Captures["X"].Text);
    }

    [Fact]
    public void Enclosing_patterns_share_their_holes()
    {
        const string Source = "def f(a):\n use(a)\n use(b)\n lambda: use( a)\nuse(a )";
        CodePattern use = CodePattern.Parse("use($X)"), function = CodePattern.Parse("def $_($X): $$$");

        Assert.Equal("use(a)|use( a)", Found(use.Inside(function), Source));
        Assert.Equal("use(b)|use(a )", Found(use.NotInside(function), Source));
        Assert.Equal("use(a)", Found(use.InScopes(function), Source));
        Assert.Equal(
            "use(2)", Found(use.Inside(CodePattern.Parse("on()\n$$$\noff()")), "use(1); on(); use(2); off(); use(3)"));
    }

    [Theory]
    [InlineData("f($X", "'(' was never closed\n    f($X\n     ^")]
    [InlineData("  $$$A\n  f($X, $Y +)", "invalid syntax\n      f($X, $Y +)\n                ^")]
    [InlineData("f($$X)", "a hole starts with $ for one thing, or with $$$ for a run\n    f($$X)\n      ^^^")]
    [InlineData("get_$X", "a hole cannot be part of a longer name\n    get_$X\n    ^^^^^^")]
    [InlineData("f($)", "a hole needs a name: write $X, or $_ to capture nothing\n    f($)\n      ^")]
    [InlineData("f($X, $$$X)", "X is the name of both a single hole and a run\n    f($X, $$$X)\n          ^^^^")]
    [InlineData("import a.$B", "$B must stand for a whole expression or name\n    import a.$B\n             ^^")]
    [InlineData(
        "else: a", "invalid syntax (write the whole statement, with $$$ for its other blocks)\n    else: a\n    ^^^^")]
    [InlineData("", "a pattern needs an expression or a statement\n    \n    ^")]
    public void A_bad_pattern_is_shown_with_a_caret(string pattern, string message) =>
        Assert.Equal(message, Assert.Throws<PatternException>(() => CodePattern.Parse(pattern)).Message);

    [Theory]
    [InlineData("1 + $$$X")]
    [InlineData("a < $$$X")]
    [InlineData("return $$$X")]
    [InlineData("f(*$$$X)")]
    [InlineData("def f(*$$$X): pass")]
    public void A_run_stands_only_in_a_list(string pattern) =>
        Assert.StartsWith("$$$X is a run", Assert.Throws<PatternException>(() => CodePattern.Parse(pattern)).Reason);

    [Theory]
    [InlineData("[$$$A, 0, $$$B, 0, $$$C, 0, $$$D, 0, $$$E, 1, $$$F]")]
    [InlineData("[$$$, $A, $$$, $B, $$$, $C, $$$, $D, $$$, 1, $$$]")]
    [InlineData("([$$$A, $$$B, $$$C, $$$D, $$$E, $$$F], 1)")]
    [InlineData("0\n$$$A\n0\n$$$B\n0\n$$$C\n0\n$$$D\n0\n$$$E\n0\n$$$F\n1")]
    public void Runs_that_do_not_depend_on_each_other_stay_within_the_budget(string pattern)
    {
        string[] zeros = [.. Enumerable.Repeat("0", 10_000)];
        Assert.Equal("", Found(pattern, $"([{string.Join(", ", zeros)}], 2)\n{string.Join('\n', zeros)}"));
    }

    [Fact]
    public void A_pattern_with_too_many_ways_is_refused()
    {
        string source = $"[{string.Join(", ", Enumerable.Range(0, 10_000))}]";
        Assert.Throws<AstLimitException>(() => Found("[$$$, $A, $$$, $B, $$$, $C, $$$, $A, $$$, $B, $$$, $C]", source));
    }

    [Fact]
    public void Remembering_failed_runs_loses_no_match()
    {
        var random = new Random(1);
        string[] items = ["0", "1", "$X", "$Y", "$_", "$$$", "$$$", "$$$R"];
        for (int round = 0; round < 2000; round++)
        {
            string[] pattern = random.GetItems(items, random.Next(1, 7));
            string[] list = random.GetItems(["0", "1", "2"], random.Next(8));
            string source = $"[{string.Join(", ", list)}]";
            Assert.Equal(Fits(pattern, list, []) ? source : "", Found($"[{string.Join(", ", pattern)}]", source));
        }

        static bool Fits(string[] pattern, string[] list, Dictionary<string, string> holes) =>
            pattern is not [var item, ..] ? list.Length == 0
            : Enumerable.Range(0, list.Length + 1).Any(count =>
                (count == 1 || item.StartsWith("$$$", StringComparison.Ordinal))
                && string.Concat(list[..count]) is var taken
                && (item is "$_" or "$$$" || (item[0] == '$' ? holes.GetValueOrDefault(item, taken) : item) == taken)
                && Fits(pattern[1..], list[count..], new(holes) { [item] = taken }));
    }

    private static string Found(string pattern, string source) => Found(CodePattern.Parse(pattern), source);

    private static string Found(CodePattern pattern, string source) =>
        string.Join('|', pattern.FindAll(ParsedSource.From(source)));
}
