namespace PyAst.Analysis.Tests.Constants;

public class ConstantEvaluatorTests
{
    [Theory]
    [InlineData("A = 60\nX: int = A * A - 1", "3599")]
    [InlineData("A = ['a']\nX = A + [*A, 'b'] * 2", "['a', 'a', 'b', 'a', 'b']")]
    [InlineData("A = {'a': 1}\nX = dict(A, b=2, **{'c': 3}) | {**A, 'a': 4}", "{'a': 4, 'b': 2, 'c': 3}")]
    [InlineData("A, B = 1, 'é'\nX = f'{A:03d}.{B!a}.{B:*^4}.{[A]}.{-A:>{A + 2}}'", "\"001.'\\\\xe9'.*é**.[1]. -1\"")]
    [InlineData("A = [1, 2, 3]\nX = A[::-1], A[-1], 'abc'[1:], tuple({4: 5})", "([3, 2, 1], 3, 'bc', (4,))")]
    [InlineData("A = 0\nX = (A or 'b') if not A else f()", "'b'")]
    [InlineData("X = [1]\nprint(X, len(X), f'{X}', 1 in X)\nfor a in X: f(a, *X, X + [2], X[0])", "[1]")]
    [InlineData("X = {'a': [], 'b': 1}\nf(X['b'])", "{'a': [], 'b': 1}")]
    [InlineData("A = [1]\nX = A + [2]\nA.append(3)", "[1, 2]")]
    [InlineData("X = 'a'\nf(X)\nexec(code, {})\ndef g(X): X = 2", "'a'")]
    [InlineData("from m import *\nX = 1", "1")]
    [InlineData("X = 1\nX = 2", "2")]
    [InlineData("X = ['a']\nX += ['b']\nX += 'cd'\nB = []\nB += X", "['a', 'b', 'c', 'd']")]
    [InlineData("A = [1]\nX = A\nA = [2]\nA.clear()", "[1]")]
    [InlineData("V = (1, 2, 'b')\nX = '.'.join(map(str, V)), '-'.join(str(v) for v in V[:2])", "('1.2.b', '1-2')")]
    [InlineData("X = tuple(int(n) for n in '1.20'.split('.')), ' a b c'.rsplit(None, 1)", "((1, 20), [' a b', 'c'])")]
    [InlineData("X = '%s|%-3d|%05.2f|%#x|%%' % ('a', 1, 0.125, 255) + '%(k)r' % {'k': ''}", "\"a|1  |00.12|0xff|%''\"")]
    [InlineData("X = '{}{a[0]:>{w}}{{{!r}'.format(1, '', a=[2], w=3) + f'{1234.5:,.1f}'", "\"1  2{''1,234.5\"")]
    public void A_value_is_what_Python_would_compute(string source, string value)
    {
        Assert.Equal(value, Evaluate(source).ToString());
    }

    [Theory]
    [InlineData("X = 1\nif a: X = 2", "'X' may have more than one value (line 2)")]
    [InlineData("X = [1]\nfor a in b: X += [2]", "'X' may have more than one value (line 2)")]
    [InlineData("A = [1]\nX = A\nA += [2]", "'X' may be changed (line 3)")]
    [InlineData("X = [1]\nA = X\nX += [2]\nA.clear()", "'X' may be changed (line 4)")]
    [InlineData("X = [1]\nb = f()\nb += X", "'X' may be changed (line 3)")]
    [InlineData("X = [1]\nb = f() + X\nb.spoil()", "'X' may be changed (line 3)")]
    [InlineData("import sys\nX = 1\nsys.modules.get(__name__).X = 2",
        "'X' may be changed through sys.modules.get(__name__) (line 3)")]
    [InlineData("from sys import modules\nX = 1\nme = __name__\nmodules[me].X = 2",
        "'X' may be changed through sys.modules[__name__] (line 4)")]
    [InlineData("X = '%d' % 'a'", "this operation would raise, is not evaluated, or gives too large a value (line 1)")]
    [InlineData("X = '%s' % ([f()],)", "a call is not evaluated (line 1)")]
    [InlineData("X = map(str, [1])", "a call is not evaluated (line 1)")]
    [InlineData("X = 1\ndef f():\n global X\n X += 1", "'X' may have more than one value (line 4)")]
    [InlineData("X = 1\ndel X", "'X' is deleted (line 2)")]
    [InlineData("if a:\n X = 1", "'X' may not be assigned (line 2)")]
    [InlineData("import A\nX = A", "'A' is imported (line 1)")]
    [InlineData("X = A\nA = 1", "'A' may be read before it is assigned (line 1)")]
    [InlineData("Y = 1", "'X' is not assigned in this file")]
    [InlineData("X = 1\nfrom m import *", "'X' may be rebound by 'import *' (line 2)")]
    [InlineData("X = 1\nexec(code)", "'X' may be changed through exec() (line 2)")]
    [InlineData("X = 1\ndef f(): globals()['X'] = 2", "'X' may be changed through globals() (line 2)")]
    [InlineData("X = []\nX.append(1)", "'X' may be changed (line 2)")]
    [InlineData("X = {}\nX['a'] = 1", "'X' may be changed (line 2)")]
    [InlineData("X = []\nf(X)", "'X' may be changed (line 2)")]
    [InlineData("X = []\nA = X\nB = [A]\nB[0].append(1)", "'X' may be changed (line 4)")]
    [InlineData("A = []\nX = (A,)\nA.append(1)", "'X' may be changed (line 3)")]
    [InlineData("X = [[]]\nfor a in X: a.append(1)", "'X' may be changed (line 2)")]
    [InlineData("X = [[]]\nf(list(X))", "'X' may be changed (line 2)")]
    [InlineData("A = X = []", "'X' is mutable, and may have another name too (line 1)")]
    [InlineData("dict = f\nX = dict(a=1)", "a call is not evaluated (line 2)")]
    [InlineData("X = [*{1, 2}]", "the order of a set is not known (line 1)")]
    [InlineData("X = dict(a=1, **{'a': 2})", "this call would raise: a keyword is repeated, or is no string (line 1)")]
    [InlineData("X = ...", "'...' may stand for code that is left out (line 1)")]
    [InlineData("X = 1 / 0", "this operation would raise, is not evaluated, or gives too large a value (line 1)")]
    public void What_may_be_rebound_or_changed_is_unknown(string source, string reason)
    {
        Assert.Equal($"unknown: {reason}", Evaluate(source).ToString());
    }

    [Theory]
    [InlineData("A = [1]\nsetup(a=A, x=A + [2])\nA.clear()", "[1, 2]")]
    [InlineData("if main:\n A = [1]\n setup(x=A)", "[1]")]
    [InlineData("def f():\n setup(x=A)\nA = 1", "1")]
    [InlineData("A = [1]\nsetup(a=A.pop(), x=A)", null)]
    [InlineData("A = [1]\nwhile a:\n setup(x=A)", null)]
    [InlineData("A = [1]\ndef f(): setup(x=A)", null)]
    [InlineData("def f(): A.pop()\nA = [1]\nf()\nsetup(x=A)", null)]
    [InlineData("A = [1]\ntry: A.pop()\nexcept f(x=A): pass", null)]
    [InlineData("A = 1\nsetup(x=A)\nA = 2", "1")]
    [InlineData("A = 1\nclass C:\n locals()['A'] = 2\n setup(x=A)", null)]
    [InlineData("def f(): setup(x=id)\nf()\nid = 1", null)]
    public void An_argument_is_known_until_it_is_passed(string source, string? value)
    {
        Mod.Module tree = Ast.Parse(source);
        Expr argument = tree.Descendants<Keyword>().Single(keyword => keyword.Arg == "x").Value;

        Assert.Equal(value, new ConstantEvaluator(SemanticModel.For(tree)).Evaluate(argument).Value?.ToString());
    }

    [Theory]
    [InlineData("A{0} = [A{1}, A{1}]")]
    [InlineData("A{0} = A{1} + A{1}")]
    [InlineData("A{0} = f'{{A{1}}}{{A{1}}}'")]
    public void A_value_that_keeps_doubling_is_refused(string step)
    {
        IEnumerable<string> steps = Enumerable.Range(1, 100).Select(n => string.Format(null, step, n, n - 1));

        Assert.Contains("too large", Evaluate($"A0 = 'a'\n{string.Join('\n', steps)}\nX = A100").Reason);
    }

    [Fact]
    public void The_known_parts_of_a_value_are_given_with_the_reason_for_each_other()
    {
        const string Source = "from a import B\nD = {'default': {'ENGINE': 'e', 'NAME': B / 'db'}}\nX = [D, f()] + [1]";
        ConstantResult result = Evaluate(Source);

        Assert.Equal("unknown: 'B' is imported (line 1)", result.ToString());
        Assert.Equal([false, false, true], result.Items!.Select(item => item.IsKnown));
        Assert.Equal(
            ["'ENGINE': 'e'", "'NAME': unknown: 'B' is imported (line 1)"],
            result[0]["default"].Entries!.Select(entry => $"{entry.Key}: {entry.Value}"));
        Assert.Equal("a call is not evaluated", result[-2]["any"].Reason);
        Assert.Equal("this list has no item 3", result[3].Reason);
        Assert.Null(Evaluate(Source + "\nD['default'].clear()").Items);
    }

    [Fact]
    public void All_of_a_files_values_share_one_budget_which_spares_small_ones()
    {
        string copies = string.Concat(Enumerable.Range(0, 1000).Select(n => $"B{n} = A + [1]\nC{n} = A[:1]\n"));
        var constants = new ConstantEvaluator(SemanticModel.For(Ast.Parse("A = [0] * 900\n" + copies)), maxSize: 1000);

        Assert.InRange(Enumerable.Range(0, 1000).Count(n => constants.Evaluate($"B{n}").IsKnown), 10, 20);
        Assert.Contains("too large in all", constants.Evaluate("B999").Reason);
        Assert.Equal("[0]", constants.Evaluate("C999").ToString());
    }

    [Theory]
    [InlineData("from .base import N as X", "2")]
    [InlineData("import p.base\nfrom . import base\nX = p.base.N + base.N", "4")]
    [InlineData("from .base import *\nAPPS += ['b']\nAPPS += ['c']\nX = APPS", "['a', 'b', 'c']")]
    [InlineData("from .relay import N\nX = N", "2")]
    [InlineData("from .relay import APPS as X", "unknown: 'APPS' may be changed (line 2 of p.relay)")]
    [InlineData("from .base import APPS as X, SAME\nSAME.clear()", "unknown: 'X' may be changed (line 2)")]
    [InlineData("from . import base\nbase.N = 3\nX = base.N", "unknown: 'p.base.N' may be changed (line 2)")]
    [InlineData("from . import base\nf(base)\nX = base.N", "unknown: 'p.base.N' may be changed (line 2)")]
    [InlineData("from .base import KEY as X", "unknown: a call is not evaluated (line 4 of p.base)")]
    [InlineData("from .main import X", "unknown: 'X' depends on itself (in p.main)")]
    [InlineData("from os import sep as X", "unknown: 'X' is imported (line 1)")]
    public void A_value_is_followed_through_a_projects_imports(string source, string expected)
    {
        var project = new FakeProject
        {
            ["p.base"] = "N = 2\nAPPS = ['a']\nSAME = APPS\nKEY = f()",
            ["p.relay"] = "from .base import N, APPS\nAPPS.append(1)",
            ["p.main"] = source,
        };

        Assert.Equal(expected, new ConstantEvaluator(project.ModelOf("p.main")).Evaluate("X").ToString());
    }

    private static ConstantResult Evaluate(string source) =>
        new ConstantEvaluator(SemanticModel.For(Ast.Parse(source))).Evaluate("X");
}
