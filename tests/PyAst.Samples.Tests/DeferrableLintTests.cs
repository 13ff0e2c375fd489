using System.Text;

namespace PyAst.Samples.Tests;

public sealed class DeferrableLintTests : Sandbox
{
    private const string Right = """conf.getboolean("operators", "default_deferrable", fallback=False)""";
    private const string Import = "from airflow.configuration import conf";

    /// <summary>Parameters before and after a fix. <c>@</c> stands for the right default.</summary>
    private static readonly (string Before, string After)[] Forms =
    [
        ("self, deferrable", "self, deferrable=@"),
        ("self, deferrable: bool", "self, deferrable: bool = @"),
        ("self,deferrable  =  False ,x = 0x1", "self,deferrable  =  @ ,x = 0x1"),
        ("self, deferrable: (bool), x=(1)", "self, deferrable: (bool) = @, x=(1)"),
        ("self, deferrable=( None )", "self, deferrable=( @ )"),
        ("self, deferrable, x=1", "self, deferrable=@, x=1"),
        ("self, deferrable, /", "self, deferrable=@, /"),
        ("self, a=1, deferrable=True, /, b=2", "self, a=1, deferrable=@, /, b=2"),
        ("self, deferrable, /, b=2, *, c", "self, deferrable=@, /, b=2, *, c"),
        ("self, deferrable, *args, c, **kw", "self, deferrable=@, *args, c, **kw"),
        ("self, *, deferrable, required", "self, *, deferrable=@, required"),
        ("self, *a, x, deferrable: 'bool'=None", "self, *a, x, deferrable: 'bool'=@"),
        ("self, deferrable=conf.getboolean('operators', 'default_deferrable')", "self, deferrable=@"),
        ("self, deferrable=conf.getboolean('operators', 'default_deferrable', fallback=0)", "self, deferrable=@"),
        ("self, deferrable=conf.getboolean('core', 'default_deferrable', fallback=False)", "self, deferrable=@"),
    ];

    [Fact]
    public void Every_form_of_parameter_is_found_and_fixed_once()
    {
        Write("a.py", File(Forms.Select(form => form.Before)));

        Outcome found = Lint("a.py");
        Assert.Equal(1, found.Status);
        Assert.Equal(Forms.Select((_, index) => $"a.py:{3 + (2 * index)}"), found.Lines);

        string expected = File(Forms.Select(form => form.After.Replace("@", Right, StringComparison.Ordinal)));
        Assert.Equal(0, Lint("a.py", "--fix").Status);
        Assert.Equal(expected, Read("a.py"));
        Assert.Equal(new Outcome(0, "", ""), Lint("a.py", "--fix"));
        Assert.Equal(expected, Read("a.py"));

        static string File(IEnumerable<string> signatures) =>
            $"{Import}\n" + string.Concat(signatures.Select(text => $"class A:\n  def __init__({text}): pass\n"));
    }

    [Fact]
    public void Quotes_and_layout_do_not_matter_and_other_functions_are_left_alone()
    {
        Write("a.py", """"
            def __init__(deferrable=(conf . getboolean(  # why
                u"operators", """default_""" 'deferrable', fallback = (False),))): ...
            def __init__(*deferrable): ...
            def __init__(**deferrable): ...
            def __new__(deferrable=False): ...
            """");

        Assert.Equal(new Outcome(0, "", ""), Lint("a.py"));
    }

    [Fact]
    public void A_fault_is_on_the_line_of_its_default_however_deep_the_function()
    {
        Write("a.py", "def f():\n class A:\n  async def __init__(\n   self,\n   deferrable=\n   False): ...\n");

        Assert.Equal(["a.py:6"], Lint("a.py").Lines);
    }

    [Theory]
    [InlineData("\u00ef\u00bb\u00bf# \u00c3\u00a9")]
    [InlineData("# coding: latin-1 \u00e9")]
    public void A_fix_keeps_the_encoding_CRLF_tabs_and_comments(string header)
    {
        string text = header + "\r\nimport os  # one\r\n<\r\nclass A:\r\n\tdef __init__(\r\n\t\tself,  # two\r\n"
            + "\t\tdeferrable: bool = >,\t# three\r\n\t):\r\n\t\tpass  # four";
        Write("a.py", Fill("", "False"));

        Lint("a.py", "--fix");

        Assert.Equal(Fill(Import + "\r\n", Right), Read("a.py"));

        string Fill(string import, string value) =>
            text.Replace("<", import, StringComparison.Ordinal).Replace(">", value, StringComparison.Ordinal);
    }

    [Fact]
    public void Conf_is_imported_unless_the_default_would_see_it()
    {
        // @ is where the import belongs, and $ is the class.
        string[] files =
        [
            "@$",
            "# Licence\n@$",
            "# Licence\n\n@# About A.\n$",
            "#!/usr/bin/env python\n# Licence\n\n@$",
            "# Licence\n'''Doc.'''\n@\n\n$",
            "'Doc.'\nfrom __future__ import annotations\n@\n# About A.\n$",
            "import a; b = 1\n@$",
            "from airflow.configuration import conf as settings\n@$",
            "@if TYPE_CHECKING:\n  from airflow.configuration import conf\n$",
            "@def f():\n  from airflow.configuration import conf\n$",
            "from typing import TYPE_CHECKING as T\n@if T:\n  from airflow.configuration import conf\n$",
            "@def f():\n  global conf\n  from airflow.configuration import conf\n$",
            "from airflow.configuration import conf\n$  conf = 1\n",
            "@$from airflow.configuration import conf\n",
            "from airflow.configuration import (a, conf)\n$",
            "try:\n  from airflow.sdk import conf\nexcept ImportError:\n  from airflow import conf\n$",
        ];
        foreach ((int index, string file) in files.Index())
            Write($"{index}.py", Fill(file, "", "1"));

        Assert.Equal(0, Lint(".", "--fix").Status);

        Assert.All(
            files.Index(), file => Assert.Equal(Fill(file.Item, Import + "\n", Right), Read($"{file.Index}.py")));

        static string Fill(string file, string import, string value) => file
            .Replace("@", import, StringComparison.Ordinal)
            .Replace("$", $"class A:\n  def __init__(self, deferrable={value}): ...\n", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("self, deferrable, needed")]
    [InlineData("self, deferrable, /, needed, other=1")]
    public void A_default_before_a_required_parameter_is_refused(string signature)
    {
        string text = $"def __init__({signature}): ...\n";
        Write("a.py", text);

        Outcome outcome = Lint("a.py", "--fix");

        Assert.Equal(1, outcome.Status);
        Assert.Equal("a.py:1: cannot add a default, because the required parameter needed follows\n", outcome.Errors);
        Assert.Equal(text, Read("a.py"));
    }

    [Theory]
    [InlineData("class A:\n  conf = {}\n  def __init__(self, deferrable): ...\n")]
    [InlineData("def A(conf):\n  class B:\n    def __init__(self, deferrable): ...\n")]
    public void A_default_that_would_read_another_conf_is_refused(string text)
    {
        Write("a.py", text);

        Assert.Equal(
            new Outcome(1, "a.py:3\n", "a.py:3: cannot set the default, because conf is a variable of A here\n"),
            Lint("a.py", "--fix"));
        Assert.Equal(text, Read("a.py"));
    }

    [Fact]
    public void A_diff_is_in_the_files_encoding_and_names_it_from_a_folder_above()
    {
        Write("src/a.py", $"# coding: latin-1\n{Import}\ndef __init__(deferrable): '\u00e9'\n");
        string elsewhere = Directory.CreateDirectory(Path.Join(Folder, "docs")).FullName;
        string lint = Path.Join(AppContext.BaseDirectory, "DeferrableLint.dll");

        string[] lines = Start(elsewhere, [Dotnet, lint, "--diff", "../src"], Encoding.Latin1).Lines;

        Assert.Equal("--- a/src/a.py", lines[0]);
        Assert.Equal(
            ["-def __init__(deferrable): '\u00e9'", $"+def __init__(deferrable={Right}): '\u00e9'"], lines[^2..]);
    }

    [Fact]
    public void A_diff_writes_nothing()
    {
        const string Line = "def __init__(deferrable): ...\n";
        Write("a.py", Line);

        Outcome outcome = Lint("--diff", "a.py");

        Assert.Equal(1, outcome.Status);
        Assert.Equal(
            $"--- a/a.py\n+++ b/a.py\n@@ -1 +1,2 @@\n-{Line}+{Import}\n+def __init__(deferrable={Right}): ...\n",
            outcome.Output);
        Assert.Equal(Line, Read("a.py"));
    }

    [Fact]
    public void A_broken_or_missing_file_is_reported_and_the_rest_go_on()
    {
        const string Broken = "def __init__(deferrable): ...\nx = = 1\n";
        Write("src/a.py", Broken);
        Write("src/b.py", "\u00ff\0");
        Write("src/odd name.py/c.py", "def __init__(deferrable): ...\n");
        Write("src/.hidden/d.py", "def __init__(deferrable): ...\n");

        Outcome outcome = Lint("missing", "src", "./src", "--fix");

        Assert.Equal(2, outcome.Status);
        Assert.Equal([Path.Join("src", "odd name.py", "c.py:1")], outcome.Lines);
        Assert.Matches(
            @"^missing: no such .*\nsrc.a\.py:2:5: SyntaxError.*\nsrc.b\.py.*\n.*fixed 1 of 1\n$", outcome.Errors);
        Assert.Equal(Broken, Read("src/a.py"));
        Assert.Equal(1, Lint("src").Status);
        Assert.Equal(2, Lint().Status);
    }

    private Outcome Lint(params string[] arguments) => Run("DeferrableLint", arguments);
}
