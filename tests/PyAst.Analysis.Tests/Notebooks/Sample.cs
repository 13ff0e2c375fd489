using System.Text.Json;
using PyAst.Analysis.Notebooks;

namespace PyAst.Analysis.Tests.Notebooks;

internal static class Sample
{
    /// <summary>A notebook of code cells, which are parted by <c>§</c>.</summary>
    public static Notebook Of(string cells) => Notebook.From(JsonSerializer.Serialize(new
    {
        cells = cells.Split('§').Select(source => new { cell_type = "code", source }),
        nbformat = 4,
    }));

    public static string CellsAfterSaving(this Notebook notebook) =>
        string.Join('§', Notebook.From(notebook.ToBytes()).Cells.Select(cell => cell.Text));
}
