namespace PyAst.Analysis.Tests.Imports;

public sealed class ImportEditingTests
{
    [Theory]
    [InlineData("import os.path\n", "os", null, "os")]
    [InlineData("import os\n", "os.path", null, "os.path")]
    [InlineData("from os import path as p\n", "os.path", null, "p")]
    [InlineData("import pathlib as pl\n", "pathlib", "Path", "pl.Path")]
    [InlineData("import pathlib\nfrom pathlib import Path\n", "pathlib", "Path", "Path")]
    [InlineData("if a:\n    import json\nelse:\n    import json\n", "json", null, "json")]
    [InlineData("from . import a\n", ".", "a", "a")]
    [InlineData(
        "from __future__ import annotations\ndef f(annotations): 0\n", "__future__", "annotations", "annotations")]
    public void An_import_that_is_there_is_reused(string source, string module, string? member, string name)
    {
        var file = ParsedSource.From(source);
        Assert.Equal((name, source), (file.EnsureImport(module, member), file.ToSource()));
    }

    [Theory]
    [InlineData("", "os", null, "os", "import os\n")]
    [InlineData(
        "'Doc.'\nfrom __future__ import annotations\n\nx\n",
        "os",
        null,
        "os",
        "'Doc.'\nfrom __future__ import annotations\n\nimport os\n\nx\n")]
    [InlineData(
        "#!/bin/python\n# Licence.\n\nimport sys\n",
        "os",
        null,
        "os",
        "#!/bin/python\n# Licence.\n\nimport os\nimport sys\n")]
    [InlineData(
        "__all__ = []\nimport a\n",
        "__future__",
        "annotations",
        "annotations",
        "from __future__ import annotations\n__all__ = []\nimport a\n")]
    [InlineData(
        "def f(annotations): 0\n",
        "__future__",
        "annotations",
        "annotations",
        "from __future__ import annotations\n\n\ndef f(annotations): 0\n")]
    [InlineData(
        "import abc\nimport sys\n\nimport numpy\n",
        "os",
        null,
        "os",
        "import abc\nimport os\nimport sys\n\nimport numpy\n")]
    [InlineData(
        "import sys\n\nimport attr\n\nfrom . import a\n",
        "numpy",
        null,
        "numpy",
        "import sys\n\nimport attr\nimport numpy\n\nfrom . import a\n")]
    [InlineData(
        "import sys\nfrom re import sub\n", "os", "sep", "sep", "import sys\nfrom os import sep\nfrom re import sub\n")]
    [InlineData(
        "from typing import TYPE_CHECKING, Any, cast\n",
        "typing",
        "Self",
        "Self",
        "from typing import TYPE_CHECKING, Any, Self, cast\n")]
    [InlineData("from m import *\n", "m", "a", "a", "from m import *\nfrom m import a\n")]
    [InlineData("import xml\n", "xml.dom", null, "xml.dom", "import xml\nimport xml.dom\n")]
    [InlineData(
        "import a\nif a.TYPE_CHECKING:\n    import b\n",
        "b",
        null,
        "b",
        "import a\nimport b\nif a.TYPE_CHECKING:\n    import b\n")]
    [InlineData("from a import Path\n", "b", "Path", "Path_", "from a import Path\nfrom b import Path as Path_\n")]
    [InlineData("import a\nopen()\n", "gzip", "open", "gzip.open", "import gzip\n\nimport a\nopen()\n")]
    [InlineData("import a\n\n\ndef f(b): pass\n", "b", null, "b_", "import a\nimport b as b_\n\n\ndef f(b): pass\n")]
    public void A_new_import_goes_among_its_like(
        string source, string module, string? member, string name, string expected)
    {
        var file = ParsedSource.From(source);
        Assert.Equal((name, expected), (file.EnsureImport(module, member), file.ToSource()));
        Assert.Equal((name, expected), (file.EnsureImport(module, member), file.ToSource()));
    }

    [Theory]
    [InlineData("import a, b as c\nimport b.d\n", "b", null, "import a\nimport b.d\n")]
    [InlineData("from m import (\n    a,  # one\n    b,\n)\n", "m", "a", "from m import (\n    b,\n)\n")]
    [InlineData("def f():\n    from .m import a\n", ".m", "a", "def f():\n    pass\n")]
    [InlineData("from m import a\n", "m", null, "from m import a\n")]
    public void An_import_is_removed(string source, string module, string? member, string expected)
    {
        var file = ParsedSource.From(source);
        Assert.Equal((source != expected, expected), (file.RemoveImport(module, member), file.ToSource()));
    }

    [Fact]
    public void An_analysed_file_knows_its_relative_imports_by_their_full_names()
    {
        var file = new AnalyzedFile(ParsedSource.From("from .b import f, g\n"), RewriteCases.In("p.a"));
        Assert.Equal("f", file.EnsureImport("p.b", "f"));
        Assert.True(file.RemoveImport("p.b", "f"));
        Assert.Equal("f", file.EnsureImport("p.c", "f"));
        Assert.Equal("from p.c import f\n\nfrom .b import g\n", file.Source.ToSource());
    }

    [Fact]
    public void An_editor_adds_retargets_and_removes_at_once()
    {
        var file = new AnalyzedFile(
            ParsedSource.From("import os\n\nfrom . import b\nfrom .c import f as h  # why\n\nb.f()\nos.sep\n"),
            RewriteCases.In("p.a"));
        var call = file.Source.Root.Descendants<Expr.Call>().Single();
        var editor = new ImportEditor(file);
        editor.Add("p.z", "f", "h", beside: file.Model.Imports[2]);
        editor.Remove(file.Model.Imports[2]);
        editor.Release(file.Source.Root.Body[^1]);
        string name = editor.Redirect(call.Func, "p.y", "f");

        call.Func = Ast.ParseExpression(name);
        file.Source.Root.Body = [.. file.Source.Root.Body.SkipLast(1)];
        editor.Apply();
        Assert.Equal("from . import y\nfrom .z import f as h  # why\n\ny.f()\n", file.Source.ToSource());
    }

    [Theory]
    [InlineData("os; x", null)]
    [InlineData(".a", null)]
    [InlineData("", "a")]
    [InlineData("m", "a.b")]
    public void What_is_no_name_is_refused(string module, string? member) =>
        Assert.Throws<ArgumentException>(() => ParsedSource.From("").EnsureImport(module, member));
}
