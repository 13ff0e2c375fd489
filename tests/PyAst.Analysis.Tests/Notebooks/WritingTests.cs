using System.Text;
using PyAst.Analysis.Notebooks;

namespace PyAst.Analysis.Tests.Notebooks;

public class WritingTests
{
    private const string Json = """
        {
         "cells": [
          {"cell_type": "markdown", "source": ["old é😀"]},
          {
           "cell_type": "code",
           "outputs": [{"text": "old", "n": 1.0E+2}],
           "source": [
            "'\u00e9\/'\n",
            "old('😀<')\n",
            "!echo old"
           ]
          }
         ],
         "nbformat": 4
        }
        """;

    [Theory]
    [InlineData("", "\n")]
    [InlineData("\uFEFF", "\r\n")]
    public void Only_the_changed_line_of_the_file_changes(string mark, string lineEnd)
    {
        string file = mark + Json.ReplaceLineEndings(lineEnd);
        var notebook = Notebook.From(Encoding.UTF8.GetBytes(file));
        Assert.Equal((file, ""), (Encoding.UTF8.GetString(notebook.ToBytes()), notebook.ToDiff()));

        Rename(notebook);

        Assert.Equal(file.Replace("old(", "new("), Encoding.UTF8.GetString(notebook.ToBytes()));
        Assert.Equal(
            "--- a/n.ipynb\n+++ b/n.ipynb\n@@ -9 +9 @@\n"
                + $"-    \"old('😀<')\\n\",{lineEnd}+    \"new('😀<')\\n\",{lineEnd}",
            notebook.ToDiff("n.ipynb", context: 0));
    }

    [Fact]
    public void A_diff_leaves_out_the_lines_between_two_changes()
    {
        var notebook = Notebook.From(Json);

        notebook.Replace(notebook.Source.Text.Replace("'é/'", "a\nb").Replace("echo old')", "echo old')\nc"));

        Assert.Equal("a\nb\nold('😀<')\n!echo old\nc", Notebook.From(notebook.ToBytes()).Cells[1].Text);
        Assert.DoesNotContain("old(", notebook.ToDiff(context: 0), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\n\nold\n\n§keep  \n§§old = !ls \\\n  -l  ")]
    [InlineData("%%time\n%%capture\n\nif old:\r\n  %cd 'a\"\r\n")]
    [InlineData("  old(\n\n    1)\n  a?")]
    [InlineData("%timeit -n 3  old(1)  # c§%time old")]
    [InlineData("# %% cell 2 %%\nold§old")]
    public void A_changed_cell_keeps_its_magics_and_its_layout(string cells)
    {
        Notebook notebook = Sample.Of(cells + "§%%bash\nold§old(");

        Rename(notebook);

        Assert.Equal(cells.Replace("old", "new") + "§%%bash\nold§old(", notebook.CellsAfterSaving());
    }

    [Theory]
    [InlineData("a§b", "import os\na§b")]
    [InlineData("%%bash\nls§%%capture\n!pip install a", "%%bash\nls§%%capture\nimport os\n!pip install a")]
    public void A_new_first_statement_goes_to_the_first_Python_cell(string cells, string expected)
    {
        Notebook notebook = Sample.Of(cells);

        notebook.Source.Root.Body = [Ast.Parse("import os").Body[0], .. notebook.Source.Root.Body];

        Assert.Equal(expected, notebook.CellsAfterSaving());
    }

    [Theory]
    [InlineData("assert a§b§assert c\n§assert d§e", "§b§§§e")]
    [InlineData("a§assert b\n!ls§%%time\nassert c", "a§!ls§%%time\npass")]
    public void A_cell_that_loses_its_statements_stays_a_cell(string cells, string expected)
    {
        Notebook notebook = Sample.Of(cells);

        notebook.Source.Root.Body = [.. notebook.Source.Root.Body.Where(statement => statement is not Stmt.Assert)];

        Assert.Equal(expected, notebook.CellsAfterSaving());
    }

    [Theory]
    [InlineData("f();", "f();", "a = 1\ng(a)  # c", "a = 1\ng(a);  # c")]
    [InlineData("f()\ng() ;  # c", "g() ;  # c", "", "f();")]
    [InlineData("f();", "f();", "if a:\n    f()", "if a:\n    f()")]
    [InlineData("e();\nf();", "f();", "f();\ng()", "e();\nf()\ng();")]
    [InlineData("!ls\nf();", "f();", "", "!ls")]
    [InlineData("f(';')", "f", "g", "g(';')")]
    [InlineData("%%time\nimport math§math.e", "import math\n", "", "%%time\npass§math.e")]
    [InlineData("%%time\nimport math§f()", "import math\n", "", "%%time\nimport math§f()")]
    [InlineData("%%time\nfrom a import f§b.f", "from a import f\n", "", "%%time\nfrom a import f§b.f")]
    [InlineData("t = %timeit -o f(4)", "f(4)", "g(4)", "t = %timeit -o g(4)")]
    public void A_cell_is_mended_so_that_it_still_runs_as_it_did(string cells, string old, string now, string expected)
    {
        Notebook notebook = Sample.Of(cells);

        notebook.Replace(notebook.Source.Text.Replace(old, now));

        Assert.Equal(expected, notebook.CellsAfterSaving());
    }

    [Theory]
    [InlineData("%%timeit\nf()§os.sep", "%%timeit\nf()§import os\nos.sep")]
    [InlineData("%%timeit\nimport os\nos.sep§a", "%%timeit\nimport os\nos.sep§import os\na")]
    [InlineData("%%timeit\ndef f(): os.sep§a", "%%timeit\nimport os\ndef f(): os.sep§import os\na")]
    [InlineData("%%timeit\nos.sep§os.sep", "%%timeit\nimport os\nos.sep§import os\nos.sep")]
    public void A_new_import_is_not_lost_in_a_timed_cell(string cells, string expected)
    {
        Notebook notebook = Sample.Of(cells);

        notebook.Source.Root.Body = [Ast.Parse("import os").Body[0], .. notebook.Source.Root.Body];

        Assert.Equal(expected, notebook.CellsAfterSaving());
    }

    [Theory]
    [InlineData("%time old(1)§old(2)", "check()\nnew($X)", "%time old(1)§check()\nnew(2)", "the magic on its line")]
    [InlineData("t = %time old(1)\nold(2)", "", "t = %time old(1)", "the magic on its line")]
    [InlineData("%time old(1)\nold(2)", "if a:\n  new($X)", "%time old(1)\nif a:\n    new(2)", "cell 1")]
    [InlineData("%%time\nold(1)§old(2)", "", "%%time\nold(1)§", "nothing under %%time")]
    [InlineData(">>> old(1)§old(2)", "new($X)", ">>> old(1)§new(2)", "prompts")]
    public void A_match_that_its_cell_cannot_hold_is_skipped_alone(
        string cells, string template, string expected, string reason)
    {
        Notebook notebook = Sample.Of(cells);

        RewriteResult result = CodePattern.Parse("old($X)").Rewrite(notebook.Source, template);

        Assert.Equal(expected, notebook.CellsAfterSaving());
        Assert.Contains(reason, Assert.Single(result.Skipped).Message);
    }

    [Theory]
    [InlineData("%time import math§math.floor(1)")]
    [InlineData("%%time\nfrom math import floor§floor(1)§a.floor")]
    [InlineData("%timeit from decimal import Decimal§import math\nmath.floor(1)")]
    public void An_import_under_a_magic_stays_and_serves_only_where_it_binds(string cells)
    {
        Notebook notebook = Sample.Of(cells);

        RewriteResult result =
            CodePattern.Parse("math.floor($X)").Rewrite(notebook.Source, "Decimal($X)", "decimal.Decimal");

        string saved = notebook.CellsAfterSaving();
        Assert.Single(result.Rewritten);
        Assert.Matches("(?m)(^|§)from decimal import Decimal", saved);
        Assert.Matches("^%+time(it)?\\s(from|import) ", saved);
    }

    [Fact]
    public void What_a_timed_cell_binds_is_its_own()
    {
        Notebook notebook =
            Sample.Of("from a import f§%%timeit\nfrom b import f\nf(1)§f(2)§%%time\nfrom c import f§f(3)");
        var model = SemanticModel.For(notebook.Source.Root);

        Assert.Equal(
            ["b.f", "a.f", "c.f"],
            from call in notebook.Source.Root.Descendants<Expr.Call>()
            where call.Args is [Expr.Constant]
            select model.GetQualifiedName(call.Func));
    }

    [Theory]
    [InlineData("%%ipytest\nassert math.pi", true)]
    [InlineData("%%sql\nselect :math", true)]
    [InlineData("%%bash\necho math", false)]
    [InlineData("%%bash\necho {math}", true)]
    public void An_unknown_cell_magic_may_use_any_word(string cell, bool isUsed) => Assert.Equal(
        isUsed,
        Sample.Of("import math§" + cell).Source.Root.Descendants<Expr.Name>().Any(name => name.Id == "math"));

    [Fact]
    public void A_magic_can_move_into_a_block()
    {
        Notebook notebook = Sample.Of("x = !ls\n%time f()");

        notebook.Replace("if a:\n    " + notebook.Source.Text.Replace("\n", "\n    "));

        Assert.Equal("if a:\n    x = !ls\n    %time f()", notebook.CellsAfterSaving());
    }

    [Theory]
    [InlineData("x = !ls", "x = ", "y = x = ", "alter a magic in cell 1")]
    [InlineData("x = !ls", ")\n", ").n\n", "alter a magic in cell 1")]
    [InlineData("%time f()", "; f()", "", "alter a magic in cell 1")]
    [InlineData("x = 1§!echo $x", "(x)", "(y)", "also used in a magic")]
    [InlineData("a§b", "# %% cell 2 %%", "", "join cell 1")]
    [InlineData("a§b", "a\n", "if a:\n", "break cell 1")]
    [InlineData(">>> a", "a", "b", "prompts")]
    public void A_change_that_a_cell_cannot_hold_is_refused(string cells, string old, string replacement, string reason)
    {
        Notebook notebook = Sample.Of(cells);

        notebook.Replace(notebook.Source.Text.Replace(old, replacement));

        var error = Assert.Throws<InvalidOperationException>(notebook.ToBytes);
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Saving_does_not_overwrite_what_another_program_saved()
    {
        string path = Path.GetTempFileName();
        File.WriteAllText(path, Json);
        Notebook first = Notebook.Load(path), second = Notebook.Load(path);
        Rename(first);

        Assert.Equal((true, false), (first.Save(), first.Save()));
        Assert.Throws<IOException>(() => second.Save());
        Assert.Equal(Json.Replace("old(", "new("), File.ReadAllText(path));
        File.Delete(path);
    }

    private static void Rename(Notebook notebook)
    {
        foreach (Expr.Name name in Ast.Descendants<Expr.Name>(notebook.Source.Root))
        {
            if (name.Id == "old" && notebook.Locate(notebook.Source.GetSpan(name)) is not null)
                name.Id = "new";
        }
    }
}
