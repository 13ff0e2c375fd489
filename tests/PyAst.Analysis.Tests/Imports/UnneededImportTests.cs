using static PyAst.Analysis.Tests.Imports.RewriteCases;

namespace PyAst.Analysis.Tests.Imports;

public sealed class UnneededImportTests
{
    private const string Rule = "p.s.f() => 1";

    [Theory]
    [InlineData("from p.s import f|f()|x = 'Call f, then stop.'", "1|x = 'Call f, then stop.'")]
    [InlineData("'''f|>>> 1|f|'''|from p.s import f|f()", "'''f|>>> 1|f|'''|1")]
    [InlineData("import p.s|p.s.f()|x = 'p', 'data.p'", "1|x = 'p', 'data.p'")]
    [InlineData("import p.s|import p.t|p.s.f(), p.t.g()", "import p.t|1, p.t.g()")]
    [InlineData("import p.t|import p.s|p.s.f(), p.t.g()", "import p.t|1, p.t.g()")]
    [InlineData("import p|import p.s|p.s.f(), p.g()", "import p|1, p.g()")]
    [InlineData("import p.s as x|x.f()|import q as x|x.f()", "1|import q as x|x.f()")]
    [InlineData("from p.s import f|f()|__all__ = 'a b'.split()", "1|__all__ = 'a b'.split()")]
    [InlineData("import os||from p.s import f||from . import a|f(), os, a", "import os||from . import a|1, os, a")]
    [InlineData("def h():|    from p.s import f|    'Note.'|    f()", "def h():|    pass|    'Note.'|    1")]
    [InlineData("if w:|    from p.s import f|f()", "if w:|    pass|1")]
    [InlineData("from p.s import f  # noqa: E501|f()", "1")]
    public void An_import_goes_with_its_last_use(string source, string expected) =>
        Assert.Equal(expected, Rewritten(Rule, source));

    [Theory]
    [InlineData("import p|from p import s", "s.f()", "p.s.g()")]
    [InlineData("import p|from p.s import f", "f()", "def h(): p.s.g()")]
    [InlineData("import p.s|import p.t", "p.s.f()", "use(p)")]
    [InlineData("import p.s|import p.s.plugin", "p.s.f()", "p.s")]
    [InlineData("import p.s.plugin", "p.s.f()", "pass")]
    [InlineData("from p.s import f", "f()", "__all__ = 'f g'.split()")]
    [InlineData("from p.s import f", "f()", "__all__ = []|__all__.append('f')")]
    [InlineData("from p.s import f", "f()", "__all__ = q.__all__ + ['g']")]
    [InlineData("from p.s import f", "f()", "from q import __all__")]
    [InlineData("from p.s import f", "f()", "eval(x)")]
    [InlineData("from p.s import f", "f()", "globals()[x]")]
    [InlineData("from p.s import f", "f()", "del f")]
    [InlineData("from p.s import f", "f()", "def test_it(f): pass")]
    [InlineData("from p.s import f", "f()", "mark.usefixtures('f')")]
    [InlineData("from p.s import f", "f()", "timeit('x', 'from __main__ import f')")]
    [InlineData("from p.s import f", "f()", "'''|>>> for x in y:|...     f|'''")]
    [InlineData("# flake8: noqa|from p.s import f", "f()", "pass")]
    [InlineData("from p.s import f", "f()", "# pylint: disable=unused-import|pass")]
    [InlineData("with suppress(ImportError):|    from p.s import f", "f()", "pass")]
    public void An_import_stays_if_anything_needs_it(string above, string call, string below) =>
        Assert.Equal($"{above}|1|{below}", Rewritten(Rule, $"{above}|{call}|{below}"));

    [Theory]
    [InlineData("f", "from p.s import f|1")]
    [InlineData("g", "1")]
    public void An_import_stays_if_another_module_takes_it(string taken, string expected) =>
        Assert.Equal(
            expected, Rewritten(Rule, "from p.s import f|f()", In("a") with { OtherModules = new Taker(taken) }));

    [Fact]
    public void A_fixture_stays_in_a_conftest() =>
        Assert.Equal("from p.s import f|1", Rewritten(Rule, "from p.s import f|f()", In("tests.conftest")));

    private sealed class Taker(string taken) : IOtherModules
    {
        public NameChain Follow(string module, string qualifiedName) => new([qualifiedName], []);

        public Certainty StarBinds(string module, string name) => Certainty.Maybe;

        public bool IsTaken(ModuleName module, string name) => name == taken;

        public IReadOnlyCollection<string> GetSpellings(string name) => [name];

        public AnalyzedFile? Open(ModuleName module) => null;
    }
}
