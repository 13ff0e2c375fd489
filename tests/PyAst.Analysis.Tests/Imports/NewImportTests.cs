using static PyAst.Analysis.Tests.Imports.RewriteCases;

namespace PyAst.Analysis.Tests.Imports;

public sealed class NewImportTests
{
    [Theory]
    [InlineData("if w:|    from m import f|    f()", "if w:|    from m import g|    g()")]
    [InlineData("def h():|    from m import f  # cycle|    f()", "def h():|    from m import g  # cycle|    g()")]
    [InlineData("lazy from m import f|def h(): f()", "lazy from m import g|def h(): g()")]
    [InlineData("setup()|from m import f|f()", "setup()|from m import g|g()")]
    [InlineData("from m import f as k|k()", "from m import g|g()")]
    [InlineData("class C:|    from m import f|    f()", "class C:|    from m import f, g|    g()")]
    [InlineData(
        "if w:|    from m import f|else:|    from m import f, x|f(), x",
        "if w:|    from m import g|else:|    from m import g, x|g(), x")]
    [InlineData(
        "try:|    from m import f|except ImportError:|    pass|else:|    f()",
        "try:|    from m import g|except ImportError:|    pass|else:|    g()")]
    [InlineData(
        "from m import (|    f,  # why|    z,|)|f(), z", "from m import (|    g,  # why|    z,|)|g(), z")]
    [InlineData("from m import z, f, a|f(), a, z", "from m import z, g, a|g(), a, z")]
    [InlineData(
        "from m import a|from m import f|from m import z|f(), a, z",
        "from m import a|from m import g|from m import z|g(), a, z")]
    [InlineData("g = 1|from m import f|f(), g", "g = 1|import m|m.g(), g")]
    [InlineData("from m import g|del g|from m import f|f()", "from m import g|del g|from m import g|g()")]
    public void It_stands_where_the_old_one_stood(string source, string expected) =>
        Assert.Equal(expected, Rewritten("m.f() => m.g()", source));

    [Theory]
    [InlineData("import os||import m  # why||m.f(), os", "import os||import n  # why||n.g(), os")]
    [InlineData("# Licence.|import m|import mm|m.f(), mm", "# Licence.|import mm|import n|n.g(), mm")]
    [InlineData("import a|# Why.|from m import f|f(), a", "import a|# Why.|import n|n.g(), a")]
    [InlineData("import z|import m|import a|m.f(), a, z", "import z|import n|import a|n.g(), a, z")]
    [InlineData("import set_path|from m import f|f()", "import set_path|import n|n.g()")]
    [InlineData("lazy import m|def h(): m.f()", "lazy import n|def h(): n.g()")]
    [InlineData(
        "up()|import m  # noqa: E402|m.f(), m", "up()|import m  # noqa: E402|import n  # noqa: E402|n.g(), m")]
    [InlineData("import m|up()|import z|m.f(), m, z", "import m|up()|import n|import z|n.g(), m, z")]
    [InlineData("import n|def h():|    import m|    m.f()", "import n|def h():|    n.g()")]
    [InlineData("if w:|    import n|import m|m.f()", "if w:|    import n|import n|n.g()")]
    [InlineData(
        "def h():|    global m|    import m|def k(): m.f()", "def h():|    global m|    import m|def k(): m.f()")]
    public void One_of_another_module_takes_the_place_and_the_comment(string source, string expected) =>
        Assert.Equal(expected, Rewritten("m.f() => n.g() => n", source));

    [Theory]
    [InlineData("p.u.f() => p.u.g()", "from .u import f|f()", "from .u import g|g()")]
    [InlineData("p.u.f() => g() => from p.v import g", "from .u import f|f()", "from .v import g|g()")]
    [InlineData("p.u.f() => g() => from p.v import g", "from p.u import f|f()", "from p.v import g|g()")]
    [InlineData("p.u.f() => g() => from q import g", "from .u import f|f()", "from q import g|g()")]
    [InlineData("p.u.f() => p.v.g()", "from . import u|u.f()", "from . import v|v.g()")]
    [InlineData("f() => g() => from .u import g", "from p.u import g|f()", "from p.u import g|g()")]
    [InlineData("f() => p.a.g() => p.a", "def g(): pass|f()", "def g(): pass|g()")]
    [InlineData("f() => p.g() => p", "import os||import z|f(), os, z", "import os||import z||import p|p.g(), os, z")]
    public void It_is_relative_if_the_old_one_was(string rule, string source, string expected) =>
        Assert.Equal(expected, Rewritten(rule, source, In("p.a")));

    [Theory]
    [InlineData(
        "mock.$X => mock.$X => from unittest import mock", "import mock|mock.A", "from unittest import mock|mock.A")]
    [InlineData(
        "mock.$X => mock.$X => from unittest import mock",
        "import mock|mock.A, mock",
        "import unittest.mock||import mock|unittest.mock.A, mock")]
    [InlineData("t.C => C => from abc import C", "from t import C|x: C", "from abc import C|x: C")]
    [InlineData("six.moves.range => range", "from six.moves import range|range(3)", "range(3)")]
    [InlineData("t.List => List => t.List", "import t|x: t.List", "from t import List|x: List")]
    [InlineData("f() => Image.open() => from PIL import Image", "import PIL|f(), PIL",
        "import PIL|from PIL import Image|Image.open(), PIL")]
    [InlineData("f() => Image.open() => from PIL import Image", "Image = 1|f()", "Image = 1|f()")]
    [InlineData(
        "collections.Set => collections.abc.Set",
        "import collections|collections.Set",
        "import collections.abc|collections.abc.Set")]
    [InlineData("s.misc.f() => s.special.f()", "import s.misc|s.misc.f()", "from s import special|special.f()")]
    public void The_import_that_was_asked_for_is_written(string rule, string source, string expected) =>
        Assert.Equal(expected, Rewritten(rule, source));

    [Theory]
    [InlineData("import a|f(), a", "import a|import n|n.g(), a")]
    [InlineData("def h(): f()|import n|h()", "def h(): n.g()|import n|h()")]
    [InlineData("def h(): f()|h()|import n", "import n|||def h(): n.g()|h()|import n")]
    [InlineData(
        "import sys|sys.path.append(x)|import z|f(), z", "import sys|sys.path.append(x)|import n|import z|n.g(), z")]
    [InlineData("import sys|f()|import z", "import sys||import n|n.g()|import z")]
    [InlineData("import n|del n|f()", "import n|from n import g|del n|g()")]
    [InlineData("from z import *|f()", "from z import *|import n|n.g()")]
    [InlineData("if w:|    from z import *|f()", "if w:|    from z import *|f()")]
    [InlineData("# Licence.|import z|f(), z", "# Licence.|import n|import z|n.g(), z")]
    [InlineData("up()||# %%||import z|f(), z", "up()||# %%||import n|import z|n.g(), z")]
    [InlineData("import os||from . import z|f(), os, z", "import os||import n||from . import z|n.g(), os, z")]
    [InlineData("import os|import z|f(), os, z", "import os|import n|import z|n.g(), os, z")]
    [InlineData("from a import b|import z|f(), b, z", "from a import b|import n|import z|n.g(), b, z")]
    public void One_that_replaces_none_is_bound_wherever_it_is_used(string source, string expected) =>
        Assert.Equal(expected, Rewritten("f() => n.g() => n", source));

    [Theory]
    [InlineData("from m import *|f()|from m import f|f()")]
    [InlineData("from m import *|x = f()|from m import f, k|k()")]
    public void One_for_a_name_that_a_star_gave_stands_above_the_use(string source)
    {
        var options = new AnalysisOptions { OtherModules = new FakeProject { ["m"] = "def f(): pass\nk = f" } };
        string text = Rewritten("m.f() => n.g() => from n import g", source, options);
        Assert.DoesNotContain("f()", text, StringComparison.Ordinal);
        Assert.Contains("from n import g", text.Split("g()")[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_local_import_hides_none_that_earlier_new_code_uses()
    {
        var file = new AnalyzedFile(ParsedSource.From("def h():\n    f()\n    import m\n    m.f()\n"));
        new RuleSet([new(CodePattern.Parse("f()"), "n.g()", "n"), new(CodePattern.Parse("m.f()"), "n.g()", "n")])
            .Rewrite(file);
        Assert.Equal("import n\n\n\ndef h():\n    n.g()\n    n.g()\n", file.Source.ToSource());
    }
}
