using PyAst.Analysis.Notebooks;
using PyAst.Cli.Terminals;
using PyAst.Projects;

namespace PyAst.Cli.Reporting;

/// <summary>Something to report about a file. Positions count from 1, columns in code points.</summary>
/// <param name="File">The file, as the user would name it.</param>
/// <param name="Kind">Such as <c>SyntaxError</c>, or a rule's id.</param>
/// <param name="Message">What is wrong, or what was found.</param>
internal sealed record Finding(string File, string Kind, string Message)
{
    public Level Level { get; init; }

    /// <summary>Whether the full format names its level, since its kind does not tell.</summary>
    public bool NamesLevel { get; init; }

    /// <summary>In a notebook, the number of the cell in which the lines are counted.</summary>
    public int? Cell { get; init; }

    /// <summary>Where it is, or null if it is about the whole file.</summary>
    public Place? Place { get; init; }

    public string? Hint { get; init; }

    /// <summary>The source to show in the full format.</summary>
    public Excerpt? Excerpt { get; init; }

    /// <summary>More fields for the JSON format.</summary>
    public (string Name, object? Value)[] Details { get; init; } = [];

    public static Finding Of(PythonSyntaxError error)
    {
        int line = Math.Max(error.Lineno, 1), column = Math.Max(error.Offset, 1);
        int endLine = Math.Max(error.EndLineno, line);
        int endColumn = Math.Max(error.EndOffset, endLine == line ? column : 1);
        return new Finding(error.FileName ?? "<unknown>", error.KindName, error.Message)
        {
            Place = error.Lineno > 0 ? new Place(line, column, endLine, endColumn) : null,
            Hint = error.Hint,
            Excerpt = error is { Lineno: > 0, Text: not null } ? new CaretExcerpt(error) : null,
        };
    }

    public static Finding Of(string path, string text, PythonSyntaxWarning warning)
    {
        var place = PythonSyntaxError.At(text, warning.Span, warning.Message, fileName: path);
        return Of(place) with { Kind = "SyntaxWarning", Level = Level.Warning };
    }

    public static Finding Of(CellError error) => Of(error.Error) with { Cell = error.Cell.Number };

    /// <summary>A file that could not be read, or that is too large or too deep.</summary>
    public static Finding Of(string path, Exception failure) => failure switch
    {
        AstLimitException => new Finding(path, "LimitError", Limits.Explain(failure)),
        OutOfMemoryException => new Finding(path, "LimitError", "There is not enough memory for this file."),
        InvalidDataException => new Finding(path, "NotebookError", failure.Message),
        _ => new Finding(path, "OSError", $"cannot read: {Input.Reason(path, failure)}"),
    };

    /// <summary>The first of a file's syntax errors, or null.</summary>
    public static Finding? OfFirstError(SourceFile file) => file switch
    {
        { Notebook.Errors: [CellError error, ..] } => Of(error),
        { Errors: [PythonSyntaxError error, ..] } => Of(error),
        _ => null,
    };

    /// <summary>A notice that shows some of a file's code, highlighted. A notebook's magic has no place.</summary>
    public static Finding At(SourceFile file, SourceSpan span, string kind, string message)
    {
        var notice = new Finding(file.Path, kind, message) { Level = Level.Notice };
        if (file.Locate(span) is not { } at)
            return notice;

        CellSpan? inCell = file.Notebook?.Locate(span);
        return notice with
        {
            Cell = at.Cell,
            Place = new Place(at.Line, at.Column, at.EndLine, at.EndColumn),
            Excerpt = new HighlightExcerpt(inCell?.Cell.Text ?? file.Source.Text, inCell?.Span ?? span, at.Line),
        };
    }
}
