namespace PyAst.Projects.Tests.Names;

public sealed class GraphTests
{
    private const string Others = " | a.py: x = 1 | p/__init__.py: y = 1 | p/s.py: | p/n/t.py:";

    [Theory]
    [InlineData("import a, os", "a Eager, os Eager outside")]
    [InlineData("import p.n.t", "p Eager implicit, p.n.t Eager")]
    [InlineData("from p import s", "p Eager implicit, p.s Eager")]
    [InlineData("from p import y, s", "p Eager, p.s Eager")]
    [InlineData("import p.gone", "p Eager implicit, p.gone Eager missing")]
    [InlineData("from p import gone", "p Eager, p.gone Eager missing")]
    [InlineData("from . import a", ". Eager missing")]
    [InlineData("class C:⏎ import a", "a Eager")]
    [InlineData("try:⏎ import a⏎except ImportError:⏎ pass⏎finally:⏎ import p", "a Optional, p Eager")]
    [InlineData("if x:⏎ import a", "a Optional")]
    [InlineData("with contextlib.suppress(ImportError):⏎ import a", "a Optional")]
    [InlineData("def f():⏎ '''import p'''⏎ def g():⏎  import a", "a Deferred")]
    [InlineData("lazy import a", "a Deferred")]
    [InlineData("__lazy_modules__ = ['a']⏎import a, p", "a Deferred, p Eager")]
    [InlineData("import typing as t⏎if t.TYPE_CHECKING:⏎ import a", "typing Eager outside, a Typing")]
    [InlineData("from importlib import import_module as i⏎i('.s', 'p')⏎f = lambda: i('a')⏎i(x)",
        "importlib Eager outside, p Eager implicit, p.s Eager, a Deferred")]
    [InlineData("from importlib import import_module as i⏎def f():⏎ i('a')", "importlib Eager outside, a Deferred")]
    [InlineData("def import_module(x): pass⏎import_module('a')", "")]
    [InlineData("x = = 1⏎import a", "a Eager")]
    public void Each_import_has_its_kind(string code, string expected)
    {
        Project project = Texts.Open($"m.py: {code}{Others}");

        Assert.Equal(expected, Show(project, "m"));
    }

    [Theory]
    [InlineData("def y(): pass", false)]
    [InlineData("if c:⏎ y = 1", false)]
    [InlineData("from os import sep as y", false)]
    [InlineData("y: int", true)]
    [InlineData("def f():⏎ from os import y", true)]
    public void A_name_is_missing_only_if_its_package_lacks_it(string package, bool isMissing) => Assert.Equal(
        isMissing ? "p Eager, p.y Eager missing" : "p Eager",
        Show(Texts.Open($"m.py: from p import y | p/__init__.py: {package}"), "m"));

    [Fact]
    public void A_star_loads_the_submodules_that_are_listed_and_a_module_its_own_packages()
    {
        Project project = Texts.Open("m.py: from p import * | p/__init__.py: __all__ = ['s'] | p/s.py: | p/u.py:");

        Assert.Equal("p Eager, p.s Eager", Show(project, "m"));
        Assert.Equal("p Eager implicit", Show(project, "p.u"));
    }

    [Theory]
    [InlineData("a.py: import b | b.py: import a", "a b")]
    [InlineData("a.py: import b | b.py: def f():⏎ import a", "")]
    [InlineData("a.py: import b | b.py: if __name__ == '__main__':⏎ import a", "")]
    [InlineData("p/__init__.py: from .a import x | p/a.py: x = 1", "")]
    [InlineData("a.py: from b import y⏎x = 1 | b.py: from a import x⏎y = 1", "a b: a at b.py:1")]
    [InlineData("a.py: x = 1⏎from b import y | b.py: from a import x⏎y = 1", "a b: b at a.py:2")]
    [InlineData("a.py: x = 1⏎from b import y | b.py: y = 1⏎from a import x", "a b")]
    [InlineData("a.py: import b⏎class A: pass | b.py: import a⏎class B(a.A): pass", "a b: a at b.py:2")]
    [InlineData("a.py: import b⏎x = 1 | b.py: import a⏎def f(): a.x", "a b")]
    [InlineData("a.py: import b⏎x = 1 | b.py: from a import *⏎x", "a b: a at b.py:1")]
    [InlineData("a.py: import b⏎x = 1 | b.py: from a import *", "a b")]
    [InlineData("a.py: import b⏎x = 1 | b.py: try:⏎ from a import x⏎except ImportError: pass", "a b")]
    [InlineData("a.py: from a import x as y⏎x = 1", "a: a at a.py:1")]
    [InlineData("a.py: x = 1⏎from a import x as y", "")]
    [InlineData("p/__init__.py: from . import _compiled", "")]
    [InlineData("p/a.py: from . import b | p/b.py: from . import a", "p.a p.b")]
    [InlineData("p/a.py: import p.b | p/b.py: import p.a⏎p.a", "p.a p.b: p.a at p/b.py:2")]
    [InlineData(
        "p/__init__.py: from . import a | p/a.py: x = 1⏎from .b import y | p/b.py: from .a import x⏎y = 1", "p.a p.b")]
    public void A_cycle_fails_only_if_a_name_is_used_too_soon(string files, string expected)
    {
        IEnumerable<string> cycles = Texts.Open(files).Graph.FindCycles().Select(cycle => string.Join(' ', cycle.Path)
            + (cycle.Failure is var (first, note) ? $": {first} at {note.Path}:{note.Line}" : ""));

        Assert.Equal(expected, string.Join("; ", cycles));
    }

    [Theory]
    [InlineData("a.py", "a b tests.unit.conftest tests.unit.test_b")]
    [InlineData("c.py", "c tests.test_c")]
    [InlineData("gone.py", "c tests.test_c")]
    [InlineData("notes.txt", "")]
    public void A_change_affects_its_importers_and_the_tests_below_a_conftest(string changed, string expected)
    {
        Project project = Texts.Open("""
            a.py: | b.py: def f():⏎ import a | c.py: import gone | tests/test_c.py: import c
            | tests/unit/conftest.py: import b | tests/unit/test_b.py: | tests/unit/helper.py:
            """);

        Assert.Equal(expected, string.Join(' ', project.Graph.FindAffected(changed)));
    }

    private static string Show(Project project, string module) => string.Join(
        ", ",
        project.Graph.GetImports(project.FindModule(module)!).Select(edge => $"{edge.Name} {edge.Kind}"
            + (edge.IsImplicit ? " implicit" : edge.IsMissing ? " missing" : edge.Module is null ? " outside" : "")));
}
