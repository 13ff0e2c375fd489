namespace PyAst.Analysis.Notebooks;

/// <summary>One cell of a <see cref="Notebook"/>, as it was read.</summary>
public sealed class NotebookCell
{
    private readonly string? _fileName;

    internal NotebookCell(int number, StoredCell stored, string? language, PythonParseOptions options)
    {
        (Number, Stored, _fileName) = (number, stored, options.FileName);
        Text = string.Concat(stored.Strings.Select(each => each.Text));
        if (stored.Type == "code" && IsPython(language) && IsPython(stored.Language))
            Code = CellCode.Read(Text, options);

        Kind = stored.Type switch
        {
            "code" => Code is { Body.IsPython: true } ? CellKind.Python : CellKind.OtherCode,
            "markdown" => CellKind.Markdown,
            _ => CellKind.Raw,
        };
        Errors = Code is { Body.Headers.Count: 0 } ? [.. Code.Parsed.Errors.Select(InCell)] : [];
    }

    /// <summary>Its place among all the notebook's cells, from 1.</summary>
    public int Number { get; }

    /// <summary>What it holds.</summary>
    public CellKind Kind { get; }

    /// <summary>Its source, with its magics.</summary>
    public string Text { get; }

    /// <summary>
    /// What <c>ast.parse</c> refuses once IPython has replaced the magics, placed in <see cref="Text"/>.
    /// </summary>
    /// <remarks>What is under <c>%%time</c> is only text until that magic runs, so it has no errors here.</remarks>
    public IReadOnlyList<PythonSyntaxError> Errors { get; }

    internal StoredCell Stored { get; }

    internal CellCode? Code { get; }

    private static bool IsPython(string? language) =>
        string.IsNullOrEmpty(language)
        || language!.AsSpan().Contains("python".AsSpan(), StringComparison.OrdinalIgnoreCase);

    private PythonSyntaxError InCell(PythonSyntaxError error) =>
        PythonSyntaxError.At(Text, Code!.Python.ToCell(error.Span), error.Message, error.Kind, _fileName, error.Hint);
}
