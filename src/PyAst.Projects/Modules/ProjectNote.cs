namespace PyAst.Projects;

/// <summary>Something to tell the user about one place of a project.</summary>
/// <param name="Path">The file; null if it is about none.</param>
/// <param name="Line">From 1, within the cell for a notebook; 0 if it is about the whole file.</param>
/// <param name="Column">From 1; 0 if it is about the whole line.</param>
/// <param name="Message">What there is to say.</param>
public sealed record ProjectNote(string? Path, int Line, int Column, string Message)
{
    /// <summary>The cell's number in a notebook; otherwise null.</summary>
    public int? Cell { get; init; }

    /// <summary>The place and the message, as compilers write them.</summary>
    public override string ToString() => Path is null
        ? Message
        : $"{Path}{(Cell is null ? "" : $":cell {Cell}")}{Part(Line)}{Part(Column)}: {Message}";

    /// <summary>A note that is about no place.</summary>
    internal static ProjectNote Of(string message) => new(null, 0, 0, message);

    internal static ProjectNote At(SourceFile file, SourceSpan span, string message) => file.Locate(span) is { } place
        ? new ProjectNote(file.Path, place.Line, place.Column, message) { Cell = place.Cell }
        : new ProjectNote(file.Path, 0, 0, message);

    internal static ProjectNote At(SourceFile file, PythonNode node, string message) =>
        At(file, file.Source.GetSpan(node), message);

    private static string Part(int number) => number > 0 ? $":{number}" : "";
}
