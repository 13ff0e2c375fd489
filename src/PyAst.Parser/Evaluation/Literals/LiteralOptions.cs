using PyAst.Literals;

namespace PyAst;

/// <summary>What <see cref="Ast.LiteralEval(string, LiteralOptions)"/> accepts.</summary>
public sealed class LiteralOptions
{
    /// <summary>
    /// Whether <c>nan</c>, <c>inf</c>, <c>nanj</c> and <c>infj</c> are numbers, as <c>repr</c> writes them. Python's
    /// <c>literal_eval</c> refuses them, and so does the default.
    /// </summary>
    public bool AllowNanAndInfinity { get; set; }

    /// <summary>
    /// Gives the value of a call or a name, such as <c>Decimal('1.5')</c>, or null to refuse it. No Python is run.
    /// <see cref="Repr.AsData"/> knows the common ones. Without this, they are refused as in Python.
    /// </summary>
    public Func<Repr, PyValue?>? ReadRepr { get; set; }

    /// <summary>The file name, limits and cancellation for reading text, if not the usual ones.</summary>
    public PythonParseOptions? ParseOptions { get; set; }
}
