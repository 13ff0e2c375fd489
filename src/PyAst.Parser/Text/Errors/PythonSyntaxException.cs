namespace PyAst;

/// <summary>The source is not valid Python. <see cref="Exception.Message"/> is Python's <c>msg</c>.</summary>
public sealed class PythonSyntaxException : Exception
{
    /// <summary>Makes an exception of an error, such as one of a <c>ParsedSource</c>.</summary>
    public PythonSyntaxException(PythonSyntaxError error)
        : base((error ?? throw new ArgumentNullException(nameof(error))).Message)
    {
        Error = error;
    }

    /// <summary>The error as data, which can also show itself with a caret.</summary>
    public PythonSyntaxError Error { get; }

    /// <inheritdoc cref="PythonSyntaxError.Kind"/>
    public PythonErrorKind Kind => Error.Kind;

    /// <inheritdoc cref="PythonSyntaxError.KindName"/>
    public string KindName => Error.KindName;

    /// <inheritdoc cref="PythonSyntaxError.Hint"/>
    public string? Hint => Error.Hint;

    /// <inheritdoc cref="PythonSyntaxError.FileName"/>
    public string? FileName => Error.FileName;

    /// <inheritdoc cref="PythonSyntaxError.Lineno"/>
    public int Lineno => Error.Lineno;

    /// <inheritdoc cref="PythonSyntaxError.Offset"/>
    public int Offset => Error.Offset;

    /// <inheritdoc cref="PythonSyntaxError.EndLineno"/>
    public int EndLineno => Error.EndLineno;

    /// <inheritdoc cref="PythonSyntaxError.EndOffset"/>
    public int EndOffset => Error.EndOffset;

    /// <inheritdoc cref="PythonSyntaxError.Text"/>
    public string? Text => Error.Text;

    /// <inheritdoc cref="PythonSyntaxError.Span"/>
    public SourceSpan Span => Error.Span;

    /// <summary>The error with its place and source line, then the stack trace, so that a log shows all.</summary>
    public override string ToString() => $"PyAst.PythonSyntaxException: {Error.ToDisplayString()}\n{StackTrace}";
}
