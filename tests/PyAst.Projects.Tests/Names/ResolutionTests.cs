using PyAst.Analysis;

namespace PyAst.Projects.Tests.Names;

public sealed class ResolutionTests
{
    private const string Two = "a.py: def f(): pass | b.py: def f(): pass | ";

    [Theory]
    [InlineData(Two + "m.py: from a import f", "a.f")]
    [InlineData(Two + "m.py: from a import f⏎from b import f", "b.f")]
    [InlineData(Two + "m.py: from a import f⏎from b import *", "b.f")]
    [InlineData(Two + "m.py: from b import *⏎from a import *", "a.f")]
    [InlineData(Two + "m.py: from a import f⏎if x:⏎ from b import *", "a.f or b.f")]
    [InlineData(Two + "m.py: from a import f⏎from c import * | c.py: from b import f⏎__all__ = []", "a.f")]
    [InlineData(Two + "m.py: try:⏎ from _c import f⏎except ImportError:⏎ from a import f", "_c.f or a.f")]
    [InlineData(Two + "m.py: try:⏎ from c import f⏎except ImportError:⏎ from a import f | c.py:", "a.f")]
    [InlineData(Two + "m.py: from a import f⏎del f", "unknown: m.py: m has no 'f'")]
    [InlineData(Two + "m.py: def g():⏎ global f⏎ from a import f", "a.f")]
    [InlineData("m.py: from a import * | a.py: from m import *⏎def f(): pass", "a.f")]
    [InlineData("m.py: from os import *", "os.f")]
    [InlineData("m/__init__.py: from .f import f | m/f.py: def f(): pass", "m.f.f")]
    [InlineData("m/__init__.py: from . import f | m/f.py:", "m.f")]
    [InlineData("m/__init__.py: def f(): pass | m/f.py:", "m.f or m.f")]
    [InlineData("m/f.py:", "m.f")]
    [InlineData("m.py: f = 1 | m/__init__.py: from os import f", "os.f")]
    [InlineData("m.py: from os import f | m/f.py: | m.pyi: f: int", "os.f")]
    [InlineData("m.pyi: f: int", "m.f")]
    [InlineData("m.py: from sys import f | sys.py: f = 1", "sys.f")]
    [InlineData("m.py: from a import f | a.py: from m import f", "unknown: m.py: 'f' is imported in a circle")]
    [InlineData("m.py: from a import *⏎from b import * | a.py: f = 1 | b.py: from m import f", "a.f")]
    [InlineData("m.py: f = 1⏎from a import *⏎from b import * | a.py: from m import f | b.py: from m import *", "m.f")]
    [InlineData("m.py: class f: pass⏎from m import f", "m.f")]
    [InlineData("m.py: from a import f⏎from b import f | a.py: f = 1 | b.py: from m import f", "a.f")]
    [InlineData("m/__init__.py: from . import g as f⏎from .g import g | m/g.py: g = 1", "m.g")]
    [InlineData("m/__init__.py: from .g import g⏎from . import g as f | m/g.py: g = 1", "m.g.g")]
    [InlineData(
        "m/__init__.py: from .a import f⏎from .g import g | m/a.py: from . import g as f | m/g.py: g = 1", "m.g")]
    [InlineData(
        "m/__init__.py: from .g import g⏎from .a import f | m/a.py: from . import g as f | m/g.py: g = 1", "m.g.g")]
    [InlineData("m/__init__.py: from .gone import *", "unknown: m/__init__.py:1: this imports a module that was not")]
    [InlineData("m/__init__.py: from .f import f", "unknown: m/__init__.py:1: this imports a module that was not")]
    [InlineData("m.py: from a.f import f | a.py: from m.f import f", "unknown: m.py:1: this imports a module that")]
    [InlineData("m/__init__.py: from .gone import *⏎from .lost import * | m/f.py:", "m.f")]
    [InlineData("m.py: def __getattr__(n): pass", "unknown: m.py:1: m may not define 'f', and its __getattr__")]
    [InlineData("m.py: x = 1⏎globals()[x] = 1", "unknown: m.py:2: m may not define 'f', and globals()")]
    [InlineData("m.py: x = = 1⏎def f(): pass", "m.f")]
    public void An_import_leads_to_its_definition(string files, string expected)
    {
        Project project = Texts.Open(files + " | user.py: from m import f⏎f");
        SourceFile user = project.OpenFile(project.FindModule("user")!);

        string found = project.Resolve(user, ((Stmt.Expr)user.Source.Root.Body[1]).Value).ToString();

        Assert.Equal(
            expected, expected.StartsWith("unknown", StringComparison.Ordinal) ? found[..expected.Length] : found);
    }

    [Theory]
    [InlineData("", "a b c")]
    [InlineData("__all__ = ['a', '_p']", "_p a")]
    [InlineData("__all__ = ['a']⏎__all__ += ('b',)", "a b")]
    [InlineData("__all__ = ['a']⏎__all__ = ['b']", "b")]
    [InlineData("__all__ = ['a']⏎__all__ = __all__ + ['b']", "a b")]
    [InlineData("__all__ = []⏎__all__.extend(['a'])⏎__all__.append('b')⏎__all__.remove('a')", "b")]
    [InlineData("__all__ = 'a  b'.split()", "a b")]
    [InlineData("_l = ['a']⏎__all__ = [*_l, 'b']", "a b")]
    [InlineData("import o⏎from o import *⏎__all__ = o.__all__ + ['a']", "a z")]
    [InlineData("from o import *⏎from o import __all__", "z")]
    [InlineData("__all__ = ['a']⏎if a:⏎ __all__ += ['b']", "a b?")]
    [InlineData("__all__ = [n for n in dir()]", "__all__? _p? a? b? c?")]
    [InlineData("del a⏎d: int⏎if b:⏎ e = 1", "b c e?")]
    public void A_star_takes_what_the_module_lists(string code, string expected)
    {
        Project project = Texts.Open($"m.py: a = b = c = _p = 1⏎{code} | o.py: y = z = 1⏎__all__ = ['z']");

        IEnumerable<string> taken = project.GetExports(project.FindModule("m")!)
            .Where(each => each.IsInStar != Certainty.No)
            .Select(each => each.Name + (each.IsInStar == Certainty.Yes ? "" : "?"));

        Assert.Equal(expected, string.Join(' ', taken));
    }

    [Fact]
    public void A_chain_is_certain_where_all_its_paths_meet()
    {
        Project project = Texts.Open("""
            m.py: from x import g as f | x.py: if c:⏎ from a import g⏎else:⏎ from b import g
            | a.py: from d import g | b.py: from d import * | d.py: class g(Base, x.T[int]): pass
            """);

        NameChain chain = project.Resolve("m.f.attr").Chain;

        Assert.Equal(["m.f.attr", "x.g.attr", "d.g.attr"], chain.Certain);
        Assert.Equal(["a.g.attr", "b.g.attr"], chain.Possible);
    }

    [Fact]
    public void A_class_gives_its_bases_and_a_constant_its_value()
    {
        Project project = Texts.Open("""
            m.py: import a⏎from a import B, N⏎class C(B, a.G[int], dict): pass
            | a.py: from b import * | b.py: class B: pass⏎class G: pass⏎N = 2 * 21
            """);

        IReadOnlyList<Resolution> bases = project.GetBases(project.Resolve("m.C").Definition!);

        Assert.Equal("b.B, b.G, builtins.dict", string.Join(", ", bases));
        Assert.Equal("42", project.Evaluate("m.N")!.ToString());
    }

    [Fact]
    public void Uses_are_found_under_every_alias_and_in_strings()
    {
        Project project = Texts.Open("""
            a.py: def f():⏎ '''>>> f()'''⏎__all__ = ['f'] | b.py: from a import f as g
            | c.py: from b import *⏎from unittest import mock⏎x: 'g' = g()⏎mock.patch('b.g')⏎def h(g): g()
            | d.py: if x:⏎ from a import f⏎else:⏎ f = None⏎f()
            """);

        IEnumerable<string> uses = project.FindUses(project.Resolve("a.f").Definition!)
            .Select(use => $"{use.Place} {use.Kind}{(use.IsCertain ? "" : "?")}");

        Assert.Equal(
            [
                "a.py:2:9 Doctest", "a.py:3:13 Export", "b.py:1:15 Import", "c.py:3:5 Annotation", "c.py:3:10 Code",
                "c.py:4:15 Literal", "d.py:2:16 Import", "d.py:5:1 Code?",
            ],
            uses);
    }

    [Theory]
    [InlineData("from m import f", true)]
    [InlineData("import m⏎m.f()", true)]
    [InlineData("from m import *⏎f()", true)]
    [InlineData("from n import f | n.py: from m import *", true)]
    [InlineData("import m⏎getattr(m, 'f')", true)]
    [InlineData("import m⏎[m][0].f", true)]
    [InlineData("patch('m.f')", true)]
    [InlineData("from m import *", false)]
    [InlineData("import m, a⏎a.f()⏎self.f()", false)]
    public void An_import_is_taken_if_another_module_may_use_it(string user, bool expected)
    {
        Project project = Texts.Open($"a.py: def f(): pass | m.py: from a import f | user.py: {user}");

        Assert.Equal(expected, project.GetOptions("m.py").OtherModules!.IsTaken(ModuleName.Parse("m"), "f"));
    }

    [Theory]
    [InlineData("src/shop/__init__.py: | src/shop/a/b.py: | tests/test_a.py:", "shop shop.a.b tests.test_a")]
    [InlineData("src/ns/shop/__init__.py: | x.py:", "ns.shop x")]
    [InlineData("libs/one/shop/__init__.py: | libs/one/shop/a.py:", "shop shop.a")]
    [InlineData("cloud/logging/__init__.py:", "cloud.logging")]
    public void A_module_is_named_from_its_root(string files, string expected) =>
        Assert.Equal(expected, string.Join(' ', Texts.Open(files).Modules));

    [Fact]
    public void Two_packages_of_one_name_each_see_their_own_modules()
    {
        Project project = Texts.Open("""
            one/tests/__init__.py: | one/tests/a.py: from tests.b import x | one/tests/b.py: x = 1
            | two/tests/__init__.py: | two/tests/a.py: from tests.b import x | two/tests/b.py: x = 2
            """);

        Assert.Equal("two/tests/b.py", project.Graph.GetImports(project.ModuleAt("two/tests/a.py")!)[^1].Module!.Path);
    }

    [Fact]
    public void An_edited_text_is_seen_by_the_new_project_alone()
    {
        Project before = Texts.Open(Two + "m.py: from a import f");

        Project after = before.With("m.py", "from b import f\n");

        Assert.Equal("a.f b.f", $"{before.Resolve("m.f")} {after.Resolve("m.f")}");
    }

    [Theory]
    [InlineData("f")]
    [InlineData("*")]
    public void A_chain_of_thousands_of_modules_needs_no_deep_stack(string name)
    {
        IEnumerable<string> files = Enumerable.Range(0, 2000).Select(at => $"m{at}.py: from m{at + 1} import {name}");
        Project project = Texts.Open(string.Join('|', files) + "| m2000.py: f = 1");

        Assert.Equal("m2000.f", project.Resolve("m0.f").ToString());
        Assert.Empty(project.Graph.FindCycles());
    }
}
