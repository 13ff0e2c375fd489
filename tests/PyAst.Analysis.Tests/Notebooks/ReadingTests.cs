using System.Text;
using PyAst.Analysis.Notebooks;

namespace PyAst.Analysis.Tests.Notebooks;

public class ReadingTests
{
    [Theory]
    [InlineData("%matplotlib inline\n!echo it's (\nlen?\n??a.b\n/f a b\n,f a b")]
    [InlineData("if a:\r\n    !ls \\\r\n  -l\r\n    a.b?\r\n")]
    [InlineData("x = (a\n% b)\ny = a \\\n% b\nz = '''\n!ls\n'''")]
    [InlineData("f\"{d[\"(\"]:#x}\"\n!ls")]
    [InlineData("%%bash\nfor a in *; do :; done")]
    [InlineData("\n  x = 1\n  !ls")]
    [InlineData(">>> if a:\n...     !ls§In [1]: x = [\n   ...: ]")]
    [InlineData("pip install a§cd ..")]
    public void IPythons_syntax_is_no_error(string cells)
    {
        Assert.Empty(Sample.Of(cells).Errors);
    }

    [Theory]
    [InlineData("x = 1§!ls \\\n -l\nx = = 1", "cell 2:3:5: SyntaxError: invalid syntax")]
    [InlineData("f(§)", "cell 1:1:2: SyntaxError: '(' was never closed|cell 2:1:1: SyntaxError: unmatched ')'")]
    [InlineData("  é = 1\n  é = = 1", "cell 1:2:7: SyntaxError: invalid syntax")]
    [InlineData(">>> x = = 1", "cell 1:1:9: SyntaxError: invalid syntax")]
    [InlineData("In [1]: None = x", "cell 1:1:9: SyntaxError: cannot assign to None")]
    [InlineData("x += !ls", "cell 1:1:6: SyntaxError: invalid syntax")]
    [InlineData("pip install a\nx", "cell 1:1:5: SyntaxError: invalid syntax")]
    [InlineData(
        "!a \\\nb\nif a:\n!ls",
        "cell 1:4:1: IndentationError: expected an indented block after 'if' statement on line 3")]
    public void An_error_is_placed_in_its_cells_own_text(string cells, string expected)
    {
        Assert.Equal(expected, string.Join('|', Sample.Of(cells).Errors));
    }

    [Theory]
    [InlineData("await a\nasync with b: pass§x = 1§global x§from __future__ import annotations§%time return", "")]
    [InlineData("  !ls\n  return", "error 2:3 'return' outside function")]
    [InlineData("%%time\nx = = 1", "warning 2:5 under %%time: invalid syntax")]
    [InlineData("%%bash\nreturn", "")]
    public void Each_cell_is_compiled_alone_and_may_await(string cells, string expected)
    {
        IEnumerable<string> said = Sample.Of(cells).Cells.Select(cell => cell.Check()).SelectMany(result =>
            result.Errors.Select(each => $"error {each.Lineno}:{each.Offset} {each.Message}")
                .Concat(result.Warnings.Select(each => $"warning {each.Lineno}:{each.Offset} {each.Message}")));

        Assert.Equal(expected, string.Join('|', said));
    }

    [Fact]
    public void Names_are_shared_across_cells_and_magics_bind_and_use_them()
    {
        Notebook notebook = Sample.Of(
            "import a, b, c, d, ls§x = !ls {a}§%%time\ny = x§%time z = y§%%bash\necho $b ls§c(§%timeit -n 1 z + d");

        Scope module = SemanticModel.For(notebook.Source.Root).Module;

        Assert.Equal(
            ["a", "b", "c", "d", "x", "y", "z"],
            module.Variables.Where(v => v is { Bindings.Count: 1, References.Count: 1 }).Select(v => v.Name).Order());
        Assert.Empty(module.Find("ls")!.References);
    }

    [Fact]
    public void Only_what_was_written_in_one_cell_has_a_place()
    {
        Notebook notebook = Sample.Of("x = !ls\nif x:\n  !ls§%%time\n  '😀', f(1)§%time g(x)");
        ParsedSource source = notebook.Source;

        IEnumerable<string> places = Ast.Walk(source.Root)
            .Where(node => node is Expr.Call or Stmt.Assign or Stmt.If or Mod)
            .Select(node => notebook.Locate(source.GetSpan(node)))
            .OfType<CellSpan>()
            .Select(place => $"{place} {place.Text}");

        Assert.Equal(["cell 1:2:1 if x:\n  !ls", "cell 2:2:8 f(1)", "cell 3:1:7 g(x)"], places.Order());
    }

    [Theory]
    [InlineData("""{"kernelspec": {"language": "python"}}""", "{}", CellKind.Python)]
    [InlineData("""{"kernelspec": {"language": "R"}}""", "{}", CellKind.OtherCode)]
    [InlineData("""{"kernelspec": null, "language_info": {"name": "julia"}}""", "{}", CellKind.OtherCode)]
    [InlineData("""{"x": [NaN, -Infinity]}""", """{"vscode": {"languageId": "sql"}}""", CellKind.OtherCode)]
    public void Other_languages_are_skipped(string metadata, string cellMetadata, CellKind expected)
    {
        var notebook = Notebook.From($$"""
            {"cells": [
              {"source": ["a <- ", "NaN b"], "cell_type": "code", "metadata": {{cellMetadata}}},
              {"cell_type": "markdown", "source": "a b"}, {"cell_type": "raw", "source": []}
            ], "metadata": {{metadata}}, "nbformat": 4}
            """);

        Assert.Equal([expected, CellKind.Markdown, CellKind.Raw], notebook.Cells.Select(cell => cell.Kind));
        Assert.Equal(("a <- NaN b", expected == CellKind.Python), (notebook.Cells[0].Text, notebook.Errors.Count > 0));
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("{\n<<<<<<< HEAD\n}", "broken on line 2, at byte 1")]
    [InlineData("""{"nbformat": 4, "cells": []} x""", "broken on line 1")]
    [InlineData("[]", "not a JSON object")]
    [InlineData("{}", "no nbformat")]
    [InlineData("""{"nbformat": 3, "worksheets": []}""", "nbformat 3")]
    [InlineData("""{"nbformat": 4, "cells": {}}""", "no list of cells")]
    [InlineData("""{"nbformat": 4, "cells": [1]}""", "cell 1 has no cell_type")]
    [InlineData("""{"nbformat": 4, "cells": [{"cell_type": "code"}]}""", "cell 1 has no source")]
    [InlineData("""{"nbformat": 4, "cells": [{"source": [1]}]}""", "source of cell 1")]
    [InlineData("""{"nbformat": 4, "cells": [{"source": "\ud800"}]}""", "surrogate")]
    [InlineData("{\"é\": 1}", "not UTF-8")]
    public void What_is_no_notebook_is_refused_with_the_reason(string json, string expected)
    {
        var error = Assert.Throws<InvalidDataException>(() => Notebook.From(Encoding.Latin1.GetBytes(json)));

        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }
}
