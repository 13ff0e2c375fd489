using PyAst.Text;

namespace PyAst.Analysis.Notebooks;

/// <summary>One cell of a <see cref="Notebook"/>, as it was read.</summary>
public sealed class NotebookCell
{
    private readonly string? _fileName;

    internal NotebookCell(int number, StoredCell stored, Dialect dialect, PythonParseOptions options)
    {
        (Number, Stored, Dialect, _fileName) = (number, stored, dialect, options.FileName);
        Text = string.Concat(stored.Strings.Select(each => each.Text));
        if (stored.Type == "code" && Kernels.IsPython(stored.Language))
            Code = CellCode.Read(Text, dialect, options);

        Kind = stored.Type switch
        {
            "code" => Code is { Body.IsPython: true } ? CellKind.Python : CellKind.OtherCode,
            "markdown" => CellKind.Markdown,
            _ => CellKind.Raw,
        };
        CheckResult parsed = InCell(Code?.Parsed.Errors ?? [], Code?.Parsed.Warnings ?? []);
        (Errors, Warnings) = (parsed.Errors, parsed.Warnings);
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
    /// <remarks>What is under <c>%%time</c> is only text until that magic runs, so its errors are warnings.</remarks>
    public IReadOnlyList<PythonSyntaxError> Errors { get; }

    /// <summary>The <c>SyntaxWarning</c>s that <c>ast.parse</c> gives, placed in <see cref="Text"/>.</summary>
    public IReadOnlyList<PythonSyntaxWarning> Warnings { get; }

    internal StoredCell Stored { get; }

    internal Dialect Dialect { get; }

    internal CellCode? Code { get; }

    internal SourceLines Lines => field ??= new SourceLines(Text);

    /// <summary>All that <c>compile()</c> says of the cell, as <see cref="Compiler"/> does for a file.</summary>
    /// <param name="options">How to check. Top-level <c>await</c> is allowed whatever they say.</param>
    /// <returns>Errors and warnings that are placed in <see cref="Text"/>; none if the cell is not Python.</returns>
    public CheckResult Check(CheckOptions? options = null)
    {
        CheckResult? result = Code is null ? null : Compiler.Check(
            Code.Parsed, new CheckOptions { TargetVersion = options?.TargetVersion, AllowTopLevelAwait = true });
        return InCell(result?.Errors ?? [], result?.Warnings ?? []);
    }

    private CheckResult InCell(IReadOnlyList<PythonSyntaxError> errors, IReadOnlyList<PythonSyntaxWarning> warnings)
    {
        IEnumerable<PythonSyntaxWarning> moved = warnings.Select(each => Warn(each.Span, each.Message));
        if (Code is not { Body.Headers.Count: > 0 })
            return new CheckResult([.. errors.Select(Move)], [.. moved]);

        string magic = Code.Body.Headers[^1].Split()[0];
        moved = moved.Concat(errors.Select(each => Warn(each.Span, $"under {magic}: {each.Message}")));
        return new CheckResult([], [.. moved.OrderBy(each => each.Span.Start)]);
    }

    private PythonSyntaxError Move(PythonSyntaxError error) =>
        PythonSyntaxError.At(Text, Code!.Python.ToCell(error.Span), error.Message, error.Kind, _fileName, error.Hint);

    private PythonSyntaxWarning Warn(SourceSpan span, string message) =>
        PythonSyntaxWarning.At(Text, Code!.Python.ToCell(span), message);
}
