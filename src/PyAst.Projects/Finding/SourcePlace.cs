namespace PyAst.Projects;

/// <summary>
/// Where some code is, as its author sees it. Lines and columns count from 1, columns in code points.
/// </summary>
/// <param name="Path">The file.</param>
/// <param name="Cell">In a notebook, the cell in which the lines are counted; else null.</param>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Column">The column at which it starts.</param>
/// <param name="EndLine">The line on which it ends.</param>
/// <param name="EndColumn">The column just after it.</param>
public sealed record SourcePlace(string Path, int? Cell, int Line, int Column, int EndLine, int EndColumn)
{
    /// <summary>Its start, as <c>a.py:3:1</c> or <c>a.ipynb:cell 2:3:1</c>.</summary>
    public override string ToString() => $"{Path}:{(Cell is null ? "" : $"cell {Cell}:")}{Line}:{Column}";
}
