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
    public void A_value_is_what_Python_would_compute(string source, string value)
    {
        Assert.Equal(value, Evaluate(source).ToString());
    }

    [Theory]
    [InlineData("X = 1\nX = 2", "'X' is bound more than once (line 2)")]
    [InlineData("X = 1\ndef f():\n global X\n X += 1", "'X' is bound more than once (line 4)")]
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

    private static ConstantResult Evaluate(string source) =>
        new ConstantEvaluator(SemanticModel.For(Ast.Parse(source))).Evaluate("X");
}
