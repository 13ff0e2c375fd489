using System.Text;
using System.Text.Json;

namespace PyAst.Cli.Tests;

[Collection(nameof(CurrentFolder))]
public sealed class PatternTests : IDisposable
{
    private const string Source = "x = \"a\"\ny = double(a + b)  # why\n";

    private readonly CurrentFolder _folder = new();

    public PatternTests() => _folder.Write(Source, "a.py");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Find_highlights_matches_in_a_stable_order_and_obeys_gitignore()
    {
        _folder.Write("double(1)\n", "b/c.py", "built.py", "left.py", "z.py");
        _folder.Write("built.py\n", ".gitignore");
        _folder.Write("", ".git/HEAD");

        Assert.Equal(
            new Outcome(
                0,
                $"a.py:2:5: double(a + b)\n{Path.Join("b", "c.py")}:1:1: double(1)\nz.py:1:1: double(1)\n",
                "Searched 3 files: 3 matches in 3 files.\n"),
            Run("find", "double($X)", "--exclude", "left.py", "--format", "concise", "-j", "4"));
        Assert.Contains("y = \e[1;31mdouble(a + b)\e[0m  # why", Run("find", "double($X)", "--color", "always").Output);
    }

    [Theory]
    [InlineData("a\r\nb = double(\r\n    double(1)) + 2\r\nc", "2:5", "3:5")]
    [InlineData("a\rb = double(\r    double(1))", "2:5", "3:5")]
    [InlineData("\uFEFFé = double(1)\n'ü'; double(2)", "1:5", "2:6")]
    [InlineData("# coding: utf-7\n+AGE-=double(1)+AAo-double(2)", "2:3", "3:1")]
    public void Places_count_characters_however_the_file_is_saved(string source, params string[] places)
    {
        _folder.Write(source, "a.py");
        string[] lines = Run("find", "double($X)", "--format", "concise").Output.TrimEnd().Split('\n');
        Assert.Equal(places, lines.Select(line => line["a.py:".Length..line.IndexOf(' ')].TrimEnd(':')));
    }

    [Fact]
    public void In_a_notebook_only_the_source_of_matching_cells_changes()
    {
        const string Before = """
            {"cells": [
             {"cell_type": "code", "source": ["from m import double as d\n", "!echo {d(0)}"], "outputs": []},
             {"cell_type": "markdown", "source": "d(1)"},
             {"cell_type": "code", "source": ["%time pass\n", "x = d(a + b)"], "outputs": [{"text": "d(a + b)"}]}
            ], "metadata": {}, "nbformat": 4, "nbformat_minor": 5}
            """;
        _folder.Write(Before, "n.ipynb");

        Assert.Equal("n.ipynb:cell 3:2:5: d(a + b)\n", Run("find", "$F($$$)", "n.ipynb", "--format", "concise").Output);
        Assert.Equal(0, Run("rewrite", "m.double($X)", "$X * 2", ".", "--notebooks", "--write").Status);
        Assert.Equal(Before.Replace("x = d(a + b)", "x = (a + b) * 2"), File.ReadAllText("n.ipynb"));
    }

    [Fact]
    public void In_a_notebook_a_new_import_follows_the_installs()
    {
        const string Before = """
            {"cells": [
             {"cell_type": "code", "source": "!pip install x"},
             {"cell_type": "code", "source": "import os\n%time f()"}
            ], "nbformat": 4}
            """;
        _folder.Write(Before, "n.ipynb");

        Run("rewrite", "f()", "x.f()", "n.ipynb", "--import", "x", "--write");
        Assert.Equal(Before.Replace("%time f()", @"\nimport x\n%time x.f()"), File.ReadAllText("n.ipynb"));
    }

    [Fact]
    public void Json_has_the_captures()
    {
        using var found = JsonDocument.Parse(Run("find", "double($X)", "--format", "json").Output);
        Assert.Equal("a + b", found.RootElement[0].GetProperty("captures").GetProperty("X").GetString());
    }

    [Theory]
    [InlineData(1, "no matches", "find", "triple($X)")]
    [InlineData(2, "no such file", "find", "double($X)", "a.py", "missing.py")]
    [InlineData(
        2, "bad pattern: '(' was never closed\n    double($X\n          ^\n", "find", "double($X", "missing.py")]
    [InlineData(1, "arrived as double(), with no holes", "find", "double()")]
    [InlineData(1, "arrived as double(4242), with no holes", "find", "double(4242)")]
    [InlineData(2, "put holes in single quotes", "find", "isinstance(, )")]
    [InlineData(2, "Give a pattern", "find")]
    [InlineData(2, "Did you mean '--write'?", "rewrite", "--wirte", "double($X)", "$X")]
    [InlineData(2, "bad template: the pattern has no hole named Y", "rewrite", "double($X)", "$Y", ".")]
    [InlineData(2, "bad import", "rewrite", "double($X)", "$X", ".", "--import", "f()")]
    [InlineData(2, "'a.py' is a file", "rewrite", "double($X)", "a.py", ".", "--write")]
    [InlineData(2, "Name the files", "rewrite", "double($X)", "src", "--write")]
    [InlineData(0, "skipped: the file would not compile", "rewrite", "y = $_", "nonlocal y", ".", "--write")]
    [InlineData(0, "The template arrived as g()", "rewrite", "double($X)", "g()", ".")]
    [InlineData(1, "Would rewrite 1 match in 1 file.", "rewrite", "double($X)", "$X", ".", "--check")]
    [InlineData(0, "nothing to change", "rewrite", "double($X)", "double($X)", ".", "--check")]
    [InlineData(0, "a.py:2:1: warning: skipped: the file would not compile", "rewrite", "y", "f()", ".", "--write")]
    public void The_exit_code_and_the_message_say_what_happened(int status, string message, params string[] words)
    {
        Outcome outcome = Run(words);

        Assert.Contains(message, outcome.Error);
        Assert.Equal((status, Source), (outcome.Status, File.ReadAllText("a.py")));
    }

    [Fact]
    public void Rewrite_prints_a_diff_in_the_quotes_of_the_file()
    {
        const string Diff =
            "--- a/a.py\n+++ b/a.py\n@@ -1,2 +1,2 @@\n x = \"a\"\n"
            + "-y = double(a + b)  # why\n+y = (a + b) * \"z\"  # why\n";

        Assert.Equal(Diff, Run("rewrite", "double($X)", "$X * 'z'", _folder.Root).Output);
        Assert.Contains(
            "\e[32m+y = a + b  # why\e[0m\n", Run("rewrite", "double($X)", "$X", ".", "--color", "always").Output);
    }

    [Fact]
    public void New_code_is_wrapped_on_request()
    {
        Run("rewrite", "double($X)", "multiply($X, factor=2)", ".", "--write", "--line-width", "25");
        Assert.Equal("x = \"a\"\ny = multiply(\n    a + b,\n    factor=2,\n)  # why\n", File.ReadAllText("a.py"));
    }

    [Fact]
    public void A_file_that_fails_is_named_and_left_alone()
    {
        byte[] latin = Encoding.Latin1.GetBytes("# coding: latin-1\ndouble('é')\n");
        File.WriteAllBytes("0.py", latin);
        _folder.Write("double(1)\nx = = 1\n", "1.py");

        Outcome outcome = Run("rewrite", "double($X)", "π($X)", ".", "--write");

        Assert.Equal(2, outcome.Status);
        Assert.Matches(
            @"^0\.py:.*left alone.*\n1\.py:2:5: left alone: invalid syntax\n.*; 2 files failed\.\n$", outcome.Error);
        Assert.Equal(latin, File.ReadAllBytes("0.py"));
        Assert.Equal("double(1)\nx = = 1\n", File.ReadAllText("1.py"));
        Assert.Equal(Source.Replace("double", "π"), File.ReadAllText("a.py"));
    }

    [Theory]
    [InlineData("double(1)\r\n", "1\r\n")]
    [InlineData("other(1)\n", "other(1)\n")]
    [InlineData("double(1\n", "double(1\n")]
    public void Standard_input_comes_back(string input, string expected) => Assert.Equal(
        expected, Outcome.Of(["rewrite", "double($X)", "$X", "-", "--write"], Encoding.UTF8.GetBytes(input)).Output);

    [Fact]
    public void Rules_have_messages_and_conditions()
    {
        _folder.Write("def f(a: g(1)):\n    g(get_x); g(put_x); g('get_x')\ng(get_y)\n", "a.py");
        _folder.Write("""
            [[rule]]
            id = "getter"
            message = "calls $X"
            pattern = 'g($X)'
            inside = 'def $_($$$): $$$'
            [rule.where]
            X = { regex = "get_", kind = ["Name", "Attribute"] }

            [[rule]]
            id = "typed"
            pattern = 'g($_)'
            in-annotation = true
            """, "rules.toml");

        Assert.Equal(
            "a.py:1:10: typed: g(1)\na.py:2:5: getter: calls get_x\n",
            Run("find", "--rules", "rules.toml", "a.py", "--format", "concise").Output);
    }

    [Theory]
    [InlineData("pattern = 'a'\ntemplat = 'b'", "4: Unknown key 'templat'. Did you mean 'template'?")]
    [InlineData("template = 'b'", "1: this rule has no 'pattern'")]
    [InlineData("pattern = 1", "3: 'pattern' takes a string")]
    [InlineData("pattern = 'a", "3: this is not TOML")]
    [InlineData("pattern = '''\n  a\n  b +\n'''", "5: bad pattern: invalid syntax")]
    [InlineData("pattern = 'a'\ntemplate = '$X'", "4: bad template: the pattern has no hole named X")]
    [InlineData("pattern = 'a'\ntemplate = 'b'\nimports = [\n'os',\n'1']", "7: bad import")]
    [InlineData("pattern = 'a'\nwhere.X.regex = 'a'", "4: the pattern has no hole named X")]
    [InlineData("pattern = '$X'\nwhere.X.regex = '('", "4: Invalid pattern '('")]
    [InlineData("pattern = '$X'\nwhere.X.kind = 'Cal'", "4: Unknown kind of node 'Cal'. Did you mean 'Call'?")]
    [InlineData("pattern = '$X'\nwhere.X = 'a'", "4: a condition is written as")]
    [InlineData("pattern = 'a'\n[[rules]]", "4: each rule starts with a line [[rule]]")]
    [InlineData("pattern = 'a'\n[[rule]]\nid = 'r'\npattern = 'b'", "4: the rule at line 1 has the id 'r' too")]
    public void A_mistake_in_a_rule_file_is_reported_at_its_line(string rest, string expected)
    {
        _folder.Write($"[[rule]]\nid = 'r'\n{rest}\n", "rules.toml");
        Outcome outcome = Run("find", "--rules", "rules.toml");

        Assert.StartsWith($"pyast: rules.toml:{expected}", outcome.Error);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
    }

    [Theory]
    [InlineData(
        "from typing import Any, Deque, List, Optional, Union\n"
            + "def f(a: Optional[List[int]], b: Deque) -> Union[int, str, None]: Any\n",
        "from collections import deque\nfrom typing import Any\n"
            + "def f(a: list[int] | None, b: deque) -> int | str | None: Any\n")]
    [InlineData("import typing as t\na: t.Optional['A']\nb: t.Union[A, 'B']\nc = t.List[int]\n", null)]
    [InlineData(
        "class A(object):\n    def f(self):\n        super(A, self).f(); super(B, self); lambda: super(A, self)\n",
        "class A:\n    def f(self):\n        super().f(); super(B, self); lambda: super(A, self)\n")]
    [InlineData("@six.add_metaclass(M)\nclass A(B):\n    def f(self): super(A, self)\n", null)]
    [InlineData(
        "self.assertEquals(set([1]), dict((k, 0) for k in a if k))\n",
        "self.assertEquals({1}, {k: 0 for k in a if k})\n")]
    [InlineData(
        "open(p, 'r', newline=''); open(p, 'r', 1); (IOError, OSError)\n",
        "open(p, newline=''); open(p, 'r', 1); (IOError, OSError)\n")]
    public void The_sample_upgrades_what_is_safe(string source, string? expected)
    {
        string[] command = ["rewrite", "--rules", Path.Join(AppContext.BaseDirectory, "rules.toml"), "a.py", "--write"];
        _folder.Write(source, "a.py");

        Assert.Equal((0, expected ?? source), (Run(command).Status, File.ReadAllText("a.py")));
        Assert.Equal(0, Run([.. command, "--check"]).Status);
    }

    private static Outcome Run(params string[] words) => Outcome.Of(words, []);
}
