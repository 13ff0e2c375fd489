using static PyAst.Projects.Tests.Moving.MoveCases;

namespace PyAst.Projects.Tests.Moving;

public sealed class ModuleMoveTests : Finding.ScratchFolder
{
    private const string Old = "p/a.py: def f(): pass";

    [Theory]
    [InlineData("from p.a import f  # why", "from p.b import f  # why")]
    [InlineData("from .a import *|f()", "from .b import *|f()")]
    [InlineData("from . import a|a.f()", "from . import b|b.f()")]
    [InlineData("from . import a|b = a.f()", "from . import b as a|b = a.f()")]
    [InlineData("from . import a|__all__ = ['a']", "from . import b as a|__all__ = ['a']")]
    [InlineData("import p.a|x: 'p.a.f' = p.a.f()", "import p.b|x: 'p.b.f' = p.b.f()")]
    [InlineData("import p.a as m|m.f()", "import p.b as m|m.f()")]
    [InlineData("from unittest import mock|mock.patch('p.a.f')", "from unittest import mock|mock.patch('p.b.f')")]
    [InlineData(
        "import importlib|importlib.import_module('.a', __package__)",
        "import importlib|importlib.import_module('.b', __package__)")]
    [InlineData(
        "'''|>>> import p.a|>>> p.a.f()|>>> from p import a, u|'''",
        "'''|>>> import p.b|>>> p.b.f()|>>> from p import b as a, u|'''")]
    public void Users_follow_a_module_within_its_package(string user, string expected) =>
        Assert.Equal($"p/b.py: def f(): pass ## p/u.py: {expected}", Moved("p.a p.b", $"{Old} ## p/u.py: {user}"));

    [Theory]
    [InlineData("from .a import f", "from q.a import f")]
    [InlineData("from p import a, u|a.f()", "from p import u|from q import a|a.f()")]
    [InlineData("import p.a|p.a.f()", "import q.a|q.a.f()")]
    [InlineData("import p.a|p.a.f(), p.__name__", "import p|import q.a|q.a.f(), p.__name__")]
    [InlineData("import p|def g(): p.a.f()", "import q.a|def g(): q.a.f()")]
    public void Users_follow_a_module_to_another_package(string user, string expected) =>
        Assert.Equal($"p/u.py: {expected} ## q/a.py: def f(): pass", Moved("p.a q.a", $"{Old} ## p/u.py: {user}"));

    [Theory]
    [InlineData(
        "p.a p.s.a",
        "p/a.py: from . import c|from .c import x ## p/a.pyi: from .c import x ## p/c.py: x = 1",
        "p/s/__init__.py:  ## p/s/a.py: from .. import c|from ..c import x ## p/s/a.pyi: from ..c import x")]
    [InlineData(
        "p.s q.t",
        "p/s/__init__.py: from .m import x ## p/s/m.py: from ..c import x ## p/c.py: x = 1 ## "
            + "u.py: import p.s.m|p.s.m.x",
        "q/t/__init__.py: from .m import x ## q/t/m.py: from p.c import x ## u.py: import q.t.m|q.t.m.x")]
    [InlineData(
        "a p.b", "a.py: x = 1 ## u.py: import a|a.x ## v.py: from a import x",
        "p/b.py: x = 1 ## u.py: import p.b|p.b.x ## v.py: from p.b import x")]
    [InlineData("p.a b", "p/a.py: x = 1 ## u.py: from p import a|a.x", "b.py: x = 1 ## u.py: import b|b.x")]
    [InlineData(
        "p.a p.b",
        "p/__init__.py: from .a import x|__all__ = ['a', 'x']|a.x ## p/a.py: x = 1 ## u.py: from p import *|a.x",
        "p/__init__.py: from .b import x|__all__ = ['b', 'x']|b.x ## p/b.py: x = 1 ## "
            + "u.py: from p import *|from p import b|b.x")]
    [InlineData(
        "p.f p.g",
        "p/__init__.py: from .f import f ## p/f.py: def f(): pass ## u.py: from p import f|import p|p.f()",
        "p/__init__.py: from .g import f ## p/g.py: def f(): pass")]
    public void Files_move_with_what_they_import(string move, string files, string expected) =>
        Assert.Equal(expected, Moved(move, files));

    [Theory]
    [InlineData("p.a q", "", "refused: q exists already")]
    [InlineData("p.a json", "", "refused: json is a module of the standard library")]
    [InlineData("p.a p.u.a", "", "refused: p.u is a module, and only a package can hold others")]
    [InlineData("p p.s.t", "", "refused: p cannot move into itself")]
    [InlineData("p.a p.1", "", "refused: 'p.1' is not a name that can be imported")]
    [InlineData("p.a p.b", "APPS = ['p.a']", "doubt: the string 'p.a' may be used to import it")]
    [InlineData("p.a p.b", "import p|getattr(p, 'a')", "doubt: getattr() names it by a string")]
    [InlineData("p.a p.b", "run('import p.a')", "doubt: this string may be run as code that imports p.a")]
    [InlineData("p.a q.a", "import p.a|def g(q): p.a.f()", "refused: 'p.a.f' would mean p.u.q.a.f, and not p.a.f")]
    public void What_would_or_might_break_is_not_done(string move, string user, string expected) =>
        Assert.Equal(expected, Moved(move, $"{Old} ## p/u.py: {user}"));

    [Theory]
    [InlineData("import importlib|importlib.import_module('p').x")]
    [InlineData("import p|vars(p)['x']")]
    public void A_new_parent_must_not_use_the_old_one_while_that_runs(string parent) => Assert.StartsWith(
        "refused: importing p first would fail in a cycle",
        Moved("p.a q.a",
            $"p/__init__.py: from .a import f|x = 1|def g(): globals()[f] = 1 ## {Old} ## q/__init__.py: {parent}"));

    [Theory]
    [InlineData("p/__init__.py: from .a import f|x = 1 ## p/a.py: f = 1 ## q/__init__.py: if c:|    from p import x")]
    [InlineData("p/__init__.py: from .a import *|f() ## p/b.py: y = 1 ## q/__init__.py: z = 1 ## "
        + "p/a.py: import p.b|def f(): pass|__all__ = list(dir())")]
    public void A_guard_or_a_star_hides_no_new_cycle(string files) =>
        Assert.Contains("would fail in a cycle", Moved("p.a q.a", files), StringComparison.Ordinal);

    [Theory]
    [InlineData("x = 1")]
    [InlineData("import q.r|import p")]
    public void A_package_cannot_read_itself_from_a_parent_that_has_finished(string top) => Assert.EndsWith(
        "'p' is read from q.r, which does not yet have it",
        Moved("p q.r.p",
            $"p/__init__.py: import p.a|p.a.x ## p/a.py: x = 1 ## q/r/__init__.py: y = 1 ## q/__init__.py: {top}"));

    [Fact]
    public void A_package_takes_its_data_and_its_diff_has_renames()
    {
        Write("pyproject.toml", "");
        Write("p/__init__.py", "");
        Write("p/data/rows.csv", "1,2\n");
        RefactoringResult result = Project.Open(Root).Move("p", "r");

        Assert.Matches(@"rename from \S*p/data/rows.csv\nrename to \S*r/data/rows.csv\n", result.Changes.ToDiff());
        result.Changes.Save();
        Assert.False(Directory.Exists(Path.Combine(Root, "p")));
        Assert.Equal("1,2\n", File.ReadAllText(Path.Combine(Root, "r/data/rows.csv")));
    }
}
