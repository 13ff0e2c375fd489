using System.Text;
using System.Text.Json;
using PyAst.Analysis.Notebooks;

namespace PyAst.Analysis.Tests.Notebooks;

/// <summary>Notebooks as other programs than Jupyter save them.</summary>
public class DialectTests
{
    private const string Databricks = """{"application/vnd.databricks.v1+notebook": {"language": "python"}}""";
    private const string DatabricksSql = """{"application/vnd.databricks.v1+notebook": {"language": "sql"}}""";

    [Theory]
    [InlineData(Databricks, "%sql\nSELECT * FROM t", CellKind.OtherCode, 0)]
    [InlineData(Databricks, "\n%md # Title\nSome words", CellKind.OtherCode, 0)]
    [InlineData(Databricks, "%scala\r\nval x = 1", CellKind.OtherCode, 0)]
    [InlineData(Databricks, "%pip install a\nx = 1", CellKind.Python, 0)]
    [InlineData(Databricks, "%python\nx = = 1", CellKind.Python, 1)]
    [InlineData("""{"application/vnd.databricks.v1+notebook": {}}""", "%sh\nls -l /a b", CellKind.OtherCode, 0)]
    [InlineData(DatabricksSql, "SELECT * FROM t", CellKind.OtherCode, 0)]
    [InlineData(DatabricksSql, "%python\nx = 1", CellKind.Python, 0)]
    [InlineData("{}", "%sql\nSELECT * FROM t", CellKind.Python, 1)]
    [InlineData("null", "x = 1", CellKind.Python, 0)]
    [InlineData("""{"kernelspec": {"name": "ir"}}""", "x <- c(1) %in% y$z", CellKind.OtherCode, 0)]
    [InlineData("""{"kernelspec": {"name": "julia-1.10"}}""", "using Plots", CellKind.OtherCode, 0)]
    [InlineData("""{"kernelspec": {"name": "iris"}}""", "x = = 1", CellKind.Python, 1)]
    [InlineData("""{"kernelspec": {"name": "ir", "language": "python"}}""", "x = 1", CellKind.Python, 0)]
    public void A_cell_is_read_in_the_language_that_the_notebook_gives_it(
        string metadata, string source, CellKind kind, int errors)
    {
        Notebook notebook = Of(metadata, source);

        Assert.Equal((kind, errors), (notebook.Cells[0].Kind, notebook.Errors.Count));
    }

    [Theory]
    [InlineData("%python\nold(1)")]
    [InlineData("%python old(1)")]
    public void An_edited_cell_keeps_the_line_that_names_its_language(string source)
    {
        Notebook notebook = Of(DatabricksSql, source);

        notebook.Source.Root.Descendants<Expr.Name>().Single().Id = "new";

        Assert.Equal(source.Replace("old", "new"), notebook.CellsAfterSaving());
    }

    [Fact]
    public void The_version_may_be_written_as_a_fraction()
    {
        Assert.Empty(Notebook.From("""{"nbformat": 4.0, "cells": []}""").Cells);
        Assert.Throws<InvalidDataException>(() => Notebook.From("""{"nbformat": 4.5, "cells": []}"""));
    }

    [Fact]
    public void An_edit_takes_little_more_memory_than_the_new_file()
    {
        string numbers = string.Concat(Enumerable.Repeat("1.5,\n", 1_000_000));
        byte[] file = Encoding.UTF8.GetBytes($$"""
            {"nbformat": 4, "cells": [{"cell_type": "code", "source": "old(1)",
              "outputs": [{{numbers}} "NaN"]},
              {"cell_type": "code", "source": "old(2)"}]}
            """);
        long before = GC.GetAllocatedBytesForCurrentThread();

        var notebook = Notebook.From(file);
        notebook.Replace(notebook.Source.Text.Replace("old", "new"));
        string diff = notebook.ToDiff(context: 0);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 3L * file.Length);
        Assert.DoesNotContain("NaN", diff);
    }

    private static Notebook Of(string metadata, string source) => Notebook.From($$"""
        {"nbformat": 4, "metadata": {{metadata}},
         "cells": [{"cell_type": "code", "source": {{JsonSerializer.Serialize(source)}} }]}
        """);
}
