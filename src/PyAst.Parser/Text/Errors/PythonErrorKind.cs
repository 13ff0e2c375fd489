namespace PyAst;

/// <summary>Which of Python's exceptions a syntax error would be.</summary>
public enum PythonErrorKind
{
    /// <summary>Python's <c>SyntaxError</c>.</summary>
    Syntax = 0,

    /// <summary>Python's <c>IndentationError</c>: a block is missing, unexpected or unevenly indented.</summary>
    Indentation = 1,

    /// <summary>Python's <c>TabError</c>: the blocks depend on how wide a tab is.</summary>
    Tab = 2,
}
