using static PyAst.Projects.Tests.Moving.MoveCases;

namespace PyAst.Projects.Tests.Moving;

public sealed class DefinitionMoveTests
{
    private const string Move = "p.a.f p.b.f";

    [Theory]
    [InlineData("from p.a import f  # why", "from p.b import f  # why")]
    [InlineData("from .a import f as h, x|h(x)", "from .a import x|from .b import f as h|h(x)")]
    [InlineData("from .a import *|f(x)", "from .a import *|from .b import f|f(x)")]
    [InlineData("from . import a|a.f()", "from . import b|b.f()")]
    [InlineData("import p.a|p.a.f(p.a.x)", "import p.a|import p.b|p.b.f(p.a.x)")]
    [InlineData("def g():|    import p.a as m|    m.f()", "def g():|    from p import b|    b.f()")]
    [InlineData("from unittest import mock|mock.patch('p.a.f')", "from unittest import mock|mock.patch('p.b.f')")]
    [InlineData("'''|    >>> from p.a import x, f|'''", "'''|    >>> from p.a import x|    >>> from p.b import f|'''")]
    public void Users_follow_it(string user, string expected) => Assert.Equal(
        $"p/a.py: x = 1 ## p/b.py: def f(): pass ## p/u.py: {expected}",
        Moved(Move, $"p/a.py: x = 1|def f(): pass ## p/u.py: {user}"));

    [Theory]
    [InlineData(
        "import os|import re||x = re|||# Why.|@os.d|def f(): pass  # End.|||y = 1",
        "import re||x = re|||y = 1",
        "import os|||# Why.|@os.d|def f(): pass  # End.")]
    [InlineData(
        "# Licence.||x = 1||# Part two.||y = 2||# Why.|def f(): pass||# End.",
        "# Licence.||x = 1||# Part two.||y = 2||# End.",
        "# Why.|def f(): pass")]
    [InlineData("x = 1|def f(): return x", "x = 1", "from p.a import x|||def f(): return x")]
    [InlineData("import os||def f(): pass||f(os)", "import os||from p.b import f||f(os)", "def f(): pass")]
    [InlineData("__all__ = ['f']|f = 1", "__all__ = ['f']|from p.b import f", "f = 1")]
    [InlineData(
        "from __future__ import annotations|import typing|if typing.TYPE_CHECKING:|    from z import T|"
            + "def f(t: T): pass",
        "from __future__ import annotations",
        "from __future__ import annotations||from typing import TYPE_CHECKING||if TYPE_CHECKING:|"
            + "    from z import T|||def f(t: T): pass")]
    [InlineData(
        "try:|    import z|except ImportError:|    z = None|def f(): z",
        "try:|    import z|except ImportError:|    z = None",
        "from p.a import z|||def f(): z")]
    [InlineData(
        "from z import B, A|B|def f(a: 'A[B]'): pass", "from z import B|B",
        "from z import A, B|||def f(a: 'A[B]'): pass")]
    [InlineData("import a.b|import a.c|def f(): a.b.g|a.c", "import a.c|a.c", "import a.b|||def f(): a.b.g")]
    [InlineData("import os|@os.d|def f(n): f(n - 1)", "", "import os|||@os.d|def f(n): f(n - 1)")]
    [InlineData(
        "import z|def f(): z|def __getattr__(name): pass", "def __getattr__(name): pass", "import z|||def f(): z")]
    [InlineData(
        "from typing import TYPE_CHECKING|if TYPE_CHECKING:|    from z import T|def f(t: 'T'): pass|"
            + "if __name__ == '__main__':|    from z import T|    T()",
        "if __name__ == '__main__':|    from z import T|    T()",
        "from typing import TYPE_CHECKING||if TYPE_CHECKING:|    from z import T|||def f(t: 'T'): pass")]
    public void It_takes_its_comments_and_the_imports_that_it_needs(string home, string left, string moved) =>
        Assert.Equal($"p/a.py: {left} ## p/b.py: {moved}", Moved(Move, $"p/a.py: {home}"));

    [Theory]
    [InlineData(
        "p/a.py: import os|def f(): os ## p/b.py: import sys||from .a import f||x = 1|y = f(sys)",
        "p/a.py:  ## p/b.py: import os|import sys||x = 1|||def f(): os|||y = f(sys)")]
    [InlineData(
        "p/a.py: from .b import g|def f(): g() ## p/b.py: def g(): pass",
        "p/a.py:  ## p/b.py: def g(): pass|||def f(): g()")]
    [InlineData(
        "p/a.py: def f(): pass ## p/a.pyi: def f() -> None: ...",
        "p/a.py:  ## p/a.pyi:  ## p/b.py: def f(): pass ## p/b.pyi: def f() -> None: ...")]
    [InlineData(
        "p/a.py: x = 1|def f(): x ## p/b.py: from p.a import f|f()|import os",
        "p/a.py: x = 1 ## p/b.py: from p.a import x|||def f(): x|||f()|import os")]
    public void It_joins_a_module_or_makes_one(string files, string expected) =>
        Assert.Equal(expected, Moved(Move, files));

    [Fact]
    public void A_new_import_does_not_follow_the_statement_that_it_would_join() => Assert.EndsWith(
        "u.py: from p import b|from p.b import f|f(b.f)",
        Moved("p.f p.b.f", "p/__init__.py: def f(): pass ## u.py: import p as m|from p import f|f(m.f)"));

    [Theory]
    [InlineData("p/a.py: import z|@z.route('/')|def f(): pass|f()")]
    [InlineData("p/a.py: import z|@z.route('/')|def f(): pass ## p/__init__.py: from .a import f")]
    [InlineData("p/a.py: import z|def f(): pass|@z.route('/')|def g(): pass ## u.py: import p.a|p.a.f(p.a.x)")]
    [InlineData("p/a.py: import z|def f(): pass|@z.d|def g(): pass|g() ## u.py: from p.a import f")]
    public void What_still_runs_or_is_named_is_no_doubt(string files) =>
        Assert.Contains("p/b.py: ", Moved(Move, files), StringComparison.Ordinal);

    [Fact]
    public void Its_relative_imports_start_from_its_new_package() => Assert.Equal(
        "p/a.py:  ## p/s/__init__.py:  ## p/s/b.py: from ..c import x|||def f():|    from .. import c|    x, c",
        Moved("p.a.f p.s.b.f", "p/a.py: from .c import x|def f():|    from . import c|    x, c ## p/c.py: x = 1"));

    [Theory]
    [InlineData("p/a.py: def f(): pass ## p/b.py: f = 1", "refused: 'f' is already bound here")]
    [InlineData("p/a.py: x = 1|def f(): x ## p/b.py: x = 2", "refused: 'x' would mean p.b.x, and not p.a.x")]
    [InlineData("p/a.py: def f():|    global x|    x = 1", "refused: this would bind 'x' in another module")]
    [InlineData(
        "p/a.py: if c:|    def f(): pass", "refused: 'f' is bound here too, or by more than a plain definition")]
    [InlineData("p/a.py: class B: pass|class f(B): pass|f()", "refused: importing p.b first would fail in a cycle")]
    [InlineData("p/a.py: x = 1|def f(): x|def g(): f()", "refused: importing p.b first would fail in a cycle")]
    [InlineData(
        "p/a.py: def f(): pass ## p/b.py: from .a import f as g|g()",
        "refused: importing p.b first would fail in a cycle: 'f' is imported from p.b")]
    [InlineData(
        "p/a.py: def f(): pass ## p/b.py: from c import * ## c.py: def f(): pass",
        "refused: 'f' of p.b would be p.b.f, and not c.f")]
    [InlineData(
        "p/a.py: import os|def f(): os ## p/b.py: from .a import f|f()|import os",
        "refused: 'os' might be read before it is bound")]
    [InlineData(
        "p/a.py: from c import g|def f(): pass|def g(): f() ## c.py: g = 1"
            + " ## p/__init__.py: import p.a ## p/b.py: from .a import g",
        "refused: importing p first would fail in a cycle: 'g' is imported from p.a, which has yet to bind it again")]
    [InlineData(
        "p/a.py: def f(): pass ## p/b.py: from .a import f|__all__ = dir()",
        "doubt: only a run can tell what is in the __all__ of p.b, which may gain or lose 'f'")]
    [InlineData(
        "p/a.py: import z|@z.route('/')|def f(): pass",
        "doubt: this may register 'f', and importing p.a would no longer do that")]
    [InlineData("p/a.py: import atexit|@atexit.register|def f(): pass", "doubt: this may register 'f'")]
    [InlineData(
        "p/a.py: from c import B|class f(B): pass ## c.py: class B:|    def __init_subclass__(cls): pass",
        "doubt: this may register 'f'")]
    [InlineData(
        "p/a.py: import z|def f(): pass|@z.route('/')|def g(): pass ## u.py: from p.a import f",
        "doubt: this may register 'g', and u would no longer import p.a")]
    [InlineData(
        "p/a.py: import winreg|def f(): winreg ## p/b.py: x = 1 ## u.py: if windows:|    import p.a",
        "doubt: p.a is imported only under a guard, and p.b would import what it needs")]
    [InlineData(
        "p/a.py: f = 1 ## u.py: from p import a|def g(): a.f ## t.py: from unittest import mock|mock.patch('u.a')",
        "doubt: this replaces 'a' in u, which would no longer read from it")]
    [InlineData("p/a.py: def f(): __file__", "doubt: __file__ would be that of another module")]
    [InlineData("p/a.py: def f(): pass ## u.py: from p import a|getattr(a, 'f')", "doubt: getattr() names it")]
    [InlineData("p/a.py: x = 1|def f(): x ## u.py: from p import a|a.x = 2", "doubt: this replaces 'x' in p.a")]
    public void What_would_or_might_break_is_not_done(string files, string expected) =>
        Assert.StartsWith(expected, Moved(Move, files));
}
