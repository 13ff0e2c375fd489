namespace PyAst;

/// <summary>How <see cref="Ast.ParseFiles(IEnumerable{string}, ParseFilesOptions?)"/> works.</summary>
public sealed class ParseFilesOptions
{
    /// <summary>The most threads to use, the caller's included. The default is the number of processors.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than 1.</exception>
    public int Jobs
    {
        get;
        set => field = value >= 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "There must be at least one job.");
    } = Environment.ProcessorCount;

    /// <summary>How each file is parsed, or null for the defaults. A file's path replaces its file name.</summary>
    public PythonParseOptions? ParseOptions { get; set; }
}
