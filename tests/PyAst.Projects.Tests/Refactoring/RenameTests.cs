namespace PyAst.Projects.Tests.Refactoring;

/// <summary>Most cases rename <c>a.f</c> to <c>g</c>, and look at what becomes of the module <c>m</c>.</summary>
public sealed class RenameTests
{
    private const string Home = "a.py: def f(x=0): pass | b.py: def f(): pass | m.py: ";
    private const string Mock = "from unittest import mock⏎";

    [Theory]
    [InlineData("from a import f⏎f()", "from a import g⏎g()")]
    [InlineData("from a import f as h⏎h()", "from a import g as h⏎h()")]
    [InlineData("from a import f as g⏎g()", "from a import g⏎g()")]
    [InlineData("from a import f as f", "from a import g as g")]
    [InlineData("import a, b⏎a.f(b.f, self.f)", "import a, b⏎a.g(b.f, self.f)")]
    [InlineData("import a⏎m = a⏎m.f = 1⏎del a.f", "import a⏎m = a⏎m.g = 1⏎del a.g")]
    [InlineData("from a import *⏎f()⏎def h(f): f()", "from a import *⏎g()⏎def h(f): f()")]
    [InlineData("from a import f⏎f()⏎from b import f⏎f()", "from a import g⏎g()⏎from b import f⏎f()")]
    [InlineData("from a import f⏎f = wrap(f)", "from a import g⏎f = wrap(g)")]
    [InlineData("from a import f⏎del f", "from a import g⏎del g")]
    [InlineData("try:⏎ from a import f⏎except E:⏎ f = None⏎f()", "try:⏎ from a import g as f⏎except E:⏎ f = None⏎f()")]
    [InlineData("def h():⏎ from a import f⏎ return lambda: f", "def h():⏎ from a import g⏎ return lambda: g")]
    [InlineData("def h():⏎ global f⏎ from a import f", "def h():⏎ global g⏎ from a import g")]
    [InlineData("class C:⏎ from a import f", "class C:⏎ from a import g as f")]
    [InlineData("from a import f⏎class C:⏎ f = f", "from a import g⏎class C:⏎ f = g")]
    [InlineData("from a import f⏎__all__ = 'f h'.split()⏎h = 1", "from a import g⏎__all__ = 'g h'.split()⏎h = 1")]
    [InlineData("from a import ﬁ, 𝐟⏎f'{𝐟}'", "from a import ﬁ, g⏎f'{g}'")]
    [InlineData("import a⏎from a import f⏎x: 'list[f, a.f]'", "import a⏎from a import g⏎x: 'list[g, a.g]'")]
    [InlineData("from typing import TYPE_CHECKING as T⏎if T:⏎ from a import f⏎x: 'f'",
        "from typing import TYPE_CHECKING as T⏎if T:⏎ from a import g⏎x: 'g'")]
    [InlineData(Mock + "mock.patch('a.f'), mock.patch('b.f')", Mock + "mock.patch('a.g'), mock.patch('b.f')")]
    [InlineData(Mock + "import a⏎mock.patch.object(a, 'f')", Mock + "import a⏎mock.patch.object(a, 'g')")]
    [InlineData("import a⏎def t(monkeypatch):⏎ monkeypatch.setattr(a, 'f', 1)⏎ monkeypatch.setattr('a.f', 1)",
        "import a⏎def t(monkeypatch):⏎ monkeypatch.setattr(a, 'g', 1)⏎ monkeypatch.setattr('a.g', 1)")]
    [InlineData("import importlib⏎importlib.import_module('a').f", "import importlib⏎importlib.import_module('a').g")]
    [InlineData("'''⏎>>> from a import f⏎>>> for _ in x:⏎...     f()⏎f⏎'''",
        "'''⏎>>> from a import g⏎>>> for _ in x:⏎...     g()⏎f⏎'''")]
    [InlineData("from a import f⏎def h():⏎ '''>>> f()'''", "from a import g⏎def h():⏎ '''>>> g()'''")]
    public void Each_use_gets_the_new_name(string before, string after) =>
        Assert.Equal(
            $"a.py: def g(x=0): pass | m.py: {after}", Texts.Show(Texts.Open(Home + before).Rename("a.f", "g")));

    [Theory]
    [InlineData("a.py: f = 1⏎f += 1⏎def h():⏎ global f⏎ f = 2", "a.py: g = 1⏎g += 1⏎def h():⏎ global g⏎ g = 2")]
    [InlineData("a.py: f = 1⏎x = f⏎del f", "a.py: g = 1⏎x = g⏎del g")]
    [InlineData("a.py: @overload⏎def f(): ...⏎def f(): f()", "a.py: @overload⏎def g(): ...⏎def g(): g()")]
    [InlineData("a.py: try:⏎ from c import f⏎except E:⏎ def f(): pass",
        "a.py: try:⏎ from c import f as g⏎except E:⏎ def g(): pass")]
    [InlineData("a.py: import typing⏎f = typing.TypeVar('f')", "a.py: import typing⏎g = typing.TypeVar('g')")]
    [InlineData("a.py: f = 1 | a.pyi: f: int | m.py: from a import f | m.pyi: from a import f as f",
        "a.py: g = 1 | a.pyi: g: int | m.py: from a import g | m.pyi: from a import g as g")]
    [InlineData("a/__init__.py: from .f import f | a/f.py: def f(): pass | m.py: from a.f import f as h⏎import a⏎a.f()",
        "a/__init__.py: from .f import g | a/f.py: def g(): pass | m.py: from a.f import g as h⏎import a⏎a.g()")]
    [InlineData("a.py: f = 1 | k.py: f = 0⏎def h(): f⏎h()⏎from a import f | m.py: from k import f",
        "a.py: g = 1 | k.py: f = 0⏎def h(): f⏎h()⏎from a import g as f")]
    public void Each_binding_of_the_definition_gets_it_too(string before, string after) =>
        Assert.Equal(after, Texts.Show(Texts.Open(before).Rename("a.f", "g")));

    [Theory]
    [InlineData("from a import f⏎g = 1", "g", "m.py:2:1: 'g' is already bound here")]
    [InlineData("from a import f⏎def h(g): f()", "g", "m.py:2:11: 'f' would mean m.g, and not a.f")]
    [InlineData("from a import *⏎len", "len", "m.py:2:1: 'len' would mean a.len, and not builtins.len")]
    [InlineData("from a import *⏎f()", "_f", "m.py:2:1: 'f' would mean nothing, and not a.f")]
    [InlineData("def g(): pass⏎from a import *", "g", "m.py:1: m.g would be hidden by a.g")]
    [InlineData("from b import f⏎if x:⏎ from a import *⏎f()", "g", "m.py:4:1: 'f' would mean b.f, and not b.f or a.f")]
    [InlineData("from a import *⏎def g(): pass | n.py: from m import f as h", "g",
        "n.py:1:15: 'f' would mean m.g, and not a.f")]
    [InlineData("from n import *⏎from a import * | n.py: g = 1", "g", "m.py: 'g' of m would be a.g, and not n.g")]
    [InlineData("", "class", "a.py:1: 'class' is not a name that can be bound")]
    [InlineData("", "__dir__", "a.py:1: Python may give '__dir__' a meaning of its own")]
    public void A_change_of_meaning_is_refused_even_by_force(string code, string name, string expected) =>
        Assert.Equal($"refused: {expected}", Texts.Show(Texts.Open(Home + code).Rename("a.f", name, force: true)));

    [Theory]
    [InlineData("a.f.method", "a.py:1: a.f.method is an attribute of a.f, and only types could tell its uses")]
    [InlineData("a", "a.py: a is a module, which is renamed by moving it")]
    [InlineData("a.h", "a.py: a has no 'h'")]
    [InlineData("m.join", "m.join is os.path.join, which is not the project's")]
    public void Only_a_global_of_the_project_can_be_renamed(string name, string expected) =>
        Assert.Equal(
            $"refused: {expected}", Texts.Show(Texts.Open(Home + "from os.path import join").Rename(name, "g")));

    [Theory]
    [InlineData("import a⏎getattr(a, 'f')", "getattr() names it")]
    [InlineData("import a⏎vars(a)['f']", "names are looked up in a")]
    [InlineData("import a⏎use(a) | n.py: def use(m): m.f()", "a is passed as a value at m.py:2")]
    [InlineData("from a import f⏎globals()['f']", "globals() reaches m")]
    [InlineData("from a import f⏎eval('f()')", "may be run as code")]
    [InlineData("run('from a import f')", "may be run as code")]
    [InlineData("from a import f⏎__all__ = [n for n in dir() if n in ('f',)]", "__all__")]
    [InlineData("import importlib⏎importlib.import_module(x).f", "a module that only a run can tell")]
    [InlineData("HOOK = 'a:f'", "may be used to import it")]
    [InlineData("from a import f⏎from os import *⏎f()", "this star may bind")]
    [InlineData("import a⏎assert a.f.__name__ == 'f'", "the __name__ of 'f' changes")]
    [InlineData("import a, b⏎assert vars(a).keys() == vars(b).keys()", "b keeps its 'f', and may be compared with a")]
    [InlineData("import a, n⏎compare(a, n) | n.py: from b import *", "n keeps its 'f', and may be compared with a")]
    [InlineData(Mock + "@mock.patch('n.a')⏎def t(fake): fake.f | n.py: import a", "this file mocks a")]
    [InlineData("import n⏎n.f | n.py: import hooks", "n has no 'f', so only a run can tell")]
    [InlineData("from a import f⏎import sys⏎getattr(sys.modules.get(__name__), k or 'f')", "its own __name__")]
    [InlineData("from a import f⏎from builtins import globals as names⏎names()['f']", "globals() reaches m")]
    [InlineData("x = = f", "cannot be read")]
    public void What_cannot_be_followed_is_a_doubt_that_force_goes_past(string code, string expected)
    {
        Project project = Texts.Open(Home + code);

        RefactoringResult plain = project.Rename("a.f", "g"), forced = project.Rename("a.f", "g", force: true);

        Assert.Contains(plain.Doubts, doubt => doubt.Message.Contains(expected));
        Assert.True(!plain.Succeeded && plain.Changes.IsEmpty && forced.Succeeded, forced.ToString());
        Assert.Equal(plain.Doubts, forced.Doubts);
    }

    [Theory]
    [InlineData("import a⏎def use(thing): thing.f()⏎getattr(a, 'h')⏎KEY = 'f'  # f", 1)]
    [InlineData("import a⏎use(a)⏎self.f()⏎def h(**options): options.get('f')", 1)]
    public void What_cannot_reach_it_is_only_mentioned(string code, int mentions)
    {
        RefactoringResult result = Texts.Open(Home + code).Rename("a.f", "g");

        Assert.Equal(("a.py: def g(x=0): pass", mentions), (Texts.Show(result), result.Mentions.Count));
    }

    [Fact]
    public void A_decorated_function_may_be_any_attribute_of_its_name() => Assert.Equal(
        "in doubt: m.py:1:5: 'f' is an attribute of something unknown, "
        + "and a decorator may register it by its name at a.py:1",
        Texts.Open("a.py: @register⏎def f(): pass | m.py: ctx.f()").Rename("a.f", "g").ToString());

    [Theory]
    [InlineData("class B:⏎ def __init_subclass__(cls): cls.table = cls.__name__.lower()", true)]
    [InlineData("class B:⏎ def __init_subclass__(cls): n = cls.__name__; cls.kind = n[:-4]", true)]
    [InlineData("class A:⏎ def __init_subclass__(c): ALL[snake(c.__name__)] = c⏎class B(A): pass", true)]
    [InlineData("class M(type):⏎ def __init__(c, n, b, d): c.k = n[1:]⏎class B(metaclass=M): pass", true)]
    [InlineData("class M:⏎ def __init__(c, n, bases, d): c.k = n[1:]⏎B = M('B', (), {})", true)]
    [InlineData("class M(type):⏎ def __new__(m, n, *a): return type.__new__(m, n, *a)⏎class B(metaclass=M): 0", false)]
    [InlineData("class B:⏎ def __init_subclass__(cls): ALL[cls.__name__] = cls; log(cls.__name__)", false)]
    [InlineData("class B:⏎ def __init__(self, n): self.k = n[1:]", false)]
    public void A_class_whose_name_a_hook_takes_apart_is_a_doubt(string code, bool isDoubt)
    {
        RefactoringResult result =
            Texts.Open($"a.py: from b import B⏎class Cart(B): pass | b.py: {code}").Rename("a.Cart", "Bag");

        Assert.Equal(!isDoubt, result.Succeeded);
        Assert.Equal(isDoubt, result.Doubts.Any(doubt => doubt.Message.EndsWith(" of it", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_rename_that_makes_a_cycle_fail_is_refused()
    {
        Project project =
            Texts.Open("a.py: from b import f⏎import m⏎def f(): pass | b.py: f = 1 | m.py: from a import f");

        Assert.Equal(
            "refused: m.py:1: importing a first would fail in a cycle: "
            + "'g' is imported from a, which has not yet bound it",
            project.Rename("a.f", "g").ToString());
    }

    [Theory]
    [InlineData("from a import f as h⏎h(x=1)⏎other(x=1)", "from a import f as h⏎h(y=1)⏎other(x=1)")]
    [InlineData("import a, functools⏎functools.partial(a.f, x=1)", "import a, functools⏎functools.partial(a.f, y=1)")]
    [InlineData("'''>>> import a⏎>>> a.f(x=1)'''", "'''>>> import a⏎>>> a.f(y=1)'''")]
    [InlineData("import a⏎a.f(y=1)", "refused: m.py:2:5: 'y' is already passed here")]
    [InlineData("import a⏎a.f(**{'x': 1})", "in doubt: m.py:2:8: 'x' is a string, and ** may pass it at m.py:2")]
    [InlineData("import a⏎run(a.f, x=1)", "in doubt: m.py:2:10: this may pass 'x' on to a.f")]
    public void A_parameter_is_renamed_with_its_keywords(string code, string expected)
    {
        Project project = Texts.Open($"a.py: def f(x, **more): return f(x=x) | a.pyi: def f(x): ... | m.py: {code}");

        string shown = Texts.Show(project.RenameParameter("a.f", "x", "y"));

        Assert.Equal(
            expected, shown.Replace("a.py: def f(y, **more): return f(y=y) | a.pyi: def f(y): ... | m.py: ", ""));
    }
}
