namespace PyAst.Analysis.Tests.Patterns;

public sealed class RewriteImportTests
{
    [Theory]
    [InlineData("Path($X)", "pathlib.Path", "import a\nf(1)\n", "from pathlib import Path\n\nimport a\nPath(1)\n")]
    [InlineData("Path($X)", "pathlib.Path", "import pathlib\nf(1)\n", "import pathlib\npathlib.Path(1)\n")]
    [InlineData("Path($X)", "pathlib.Path", "import a\ng(1)\n", "import a\ng(1)\n")]
    [InlineData(
        "pathlib.Path($X)",
        "pathlib",
        "from pathlib import Path as P\nf(1)\n",
        "from pathlib import Path as P\nP(1)\n")]
    [InlineData(
        "pathlib.Path($X)", "pathlib.Path", "import sys\nf(1)\n", "import pathlib\nimport sys\npathlib.Path(1)\n")]
    [InlineData(
        "os.path.isdir($X)",
        "os.path",
        "import sys\nf(1); f(2)\n",
        "import os.path\nimport sys\nos.path.isdir(1); os.path.isdir(2)\n")]
    [InlineData("np.abs($X)", "import numpy as np", "import a\nf(1)\n", "import a\nimport numpy as np\nnp.abs(1)\n")]
    [InlineData(
        "datetime.UTC",
        "datetime",
        "from datetime import datetime\nf(1)\n",
        "from datetime import UTC, datetime\nUTC\n")]
    [InlineData("os.sep", "os", "def g():\n    import os\n    f(1)\n", "def g():\n    import os\n    os.sep\n")]
    [InlineData("os.sep", "os", "import a\nf(1)\nimport os\n", "import os\n\nimport a\nos.sep\nimport os\n")]
    [InlineData("os.sep", "os", "import a\ndef g(os): f(1)\n", "import a\ndef g(os): f(1)\n")]
    [InlineData(
        "g($X)", "__future__.annotations", "import a\nf(1)\n",
            "from __future__ import annotations\n\nimport a\ng(1)\n")]
    public void A_rewrite_adds_the_imports_that_it_is_told_of(
        string template, string import, string source, string expected)
    {
        var file = ParsedSource.From(source);
        CodePattern.Parse("f($X)").Rewrite(file, template, import);
        Assert.Equal(expected, file.ToSource());
    }

    [Theory]
    [InlineData("import m as n\nn.old()\n", "import m as n\nn.new()\n")]
    [InlineData("from m import a, old\nold()\n", "from m import a, new\nnew()\n")]
    [InlineData("from m import old\ndef f(new): old()\n", "import m\ndef f(new): m.new()\n")]
    public void The_module_of_the_pattern_is_named_as_the_file_names_it(string source, string expected) =>
        Assert.Equal(expected, Rewritten("m.old()", "m.new()", source));

    [Theory]
    [InlineData("import unused\nimport t\nx: t.List\n", "import unused\nx: list\n")]
    [InlineData("from t import Any, List as L\nx: L\n", "from t import Any\nx: list\n")]
    [InlineData("def f():\n    from t import List\n    x: List\n", "def f():\n    x: list\n")]
    [InlineData("from t import List\nx: List\ndef f(List): List\n", "x: list\ndef f(List): List\n")]
    [InlineData("from t import List\nx: List = 'List the files.'\n", "x: list = 'List the files.'\n")]
    [InlineData("from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    from t import List\nx: List\n", "x: list\n")]
    public void An_import_that_the_rewrite_made_unused_is_removed(string source, string expected) =>
        Assert.Equal(expected, Rewritten("t.List", "list", source));

    [Theory]
    [InlineData("import t\nt.other\n")]
    [InlineData("import t\n__all__ = ['t']\n")]
    [InlineData("import t as t\n")]
    [InlineData("import t  # noqa: F401\n")]
    [InlineData("import t\ny: 't.Any'\n")]
    [InlineData("import t\ncast('t.Any', y)\n")]
    [InlineData("import t\ny = 1  # type: t.Any\n")]
    [InlineData("import t\ndef f():\n    '>>> t.run()'\n")]
    [InlineData("import t\ny = = t.Any\n")]
    [InlineData("try:\n    import t\nexcept ImportError:\n    pass\n")]
    [InlineData("import t\n", "package/__init__.py")]
    public void An_import_that_may_serve_anything_else_stays(string start, string? name = null) =>
        Assert.Equal($"{start}x: list\n", Rewritten("t.List", "list", $"{start}x: t.List\n", name));

    private static string Rewritten(string pattern, string template, string source, string? name = null)
    {
        var file = ParsedSource.From(source, new PythonParseOptions { FileName = name });
        CodePattern.Parse(pattern).Rewrite(file, template);
        return file.ToSource();
    }
}
