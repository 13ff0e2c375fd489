using PyAst.Text;

namespace PyAst.Analysis.Notebooks;

/// <summary>A part of a cell's text. Lines and columns count from 1, columns in code points.</summary>
public sealed class CellSpan
{
    internal CellSpan(NotebookCell cell, SourceSpan span) => (Cell, Span) = (cell, span);

    /// <summary>The cell.</summary>
    public NotebookCell Cell { get; }

    /// <summary>The place in the cell's <see cref="NotebookCell.Text"/>.</summary>
    public SourceSpan Span { get; }

    /// <summary>What the cell has there.</summary>
    public string Text => Cell.Text.Substring(Span.Start, Span.Length);

    /// <summary>The line of the cell on which it starts.</summary>
    public int Line => Start.Lineno;

    /// <summary>The column at which it starts.</summary>
    public int Column => Start.Column + 1;

    /// <summary>The line on which it ends.</summary>
    public int EndLine => End.Lineno;

    /// <summary>The column just after it.</summary>
    public int EndColumn => End.Column + 1;

    private TextPosition Start => Cell.Lines.GetPosition(Span.Start, ColumnUnit.CodePoints);

    private TextPosition End => Cell.Lines.GetPosition(Span.End, ColumnUnit.CodePoints);

    /// <summary>Its start, as <c>cell 3:line:column</c>.</summary>
    public override string ToString() => $"cell {Cell.Number}:{Line}:{Column}";
}
