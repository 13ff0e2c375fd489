namespace PyAst.Analysis.Notebooks;

/// <summary>A syntax error, and the cell that has it.</summary>
public sealed class CellError
{
    internal CellError(NotebookCell cell, PythonSyntaxError error) => (Cell, Error) = (cell, error);

    /// <summary>The cell.</summary>
    public NotebookCell Cell { get; }

    /// <summary>The error. Its lines, its span and its text are the cell's.</summary>
    public PythonSyntaxError Error { get; }

    /// <summary>The error on one line, as <c>cell 3:line:column: SyntaxError: message</c>.</summary>
    public override string ToString() =>
        $"cell {Cell.Number}:{Error.Lineno}:{Error.Offset}: {Error.KindName}: {Error.Message}";
}
