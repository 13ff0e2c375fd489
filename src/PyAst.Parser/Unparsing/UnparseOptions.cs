namespace PyAst;

/// <summary>The limits of <see cref="Ast.Unparse(PythonNode, UnparseOptions)"/>.</summary>
public sealed class UnparseOptions
{
    internal const int DefaultMaxLength = 1 << 28;

    /// <summary>The most decimal digits that an int may have, or 0 for no limit. The default is 4,300.</summary>
    public int MaxIntDigits { get; set; } = PyInt.DefaultMaxDigits;

    /// <summary>
    /// The most characters that are held in memory: the whole text if a string is returned, and one literal if it goes
    /// to a writer. The default is 2^28.
    /// </summary>
    public int MaxLength { get; set; } = DefaultMaxLength;
}
