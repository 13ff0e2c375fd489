namespace PyAst.Analysis;

/// <summary>What a file is to Python.</summary>
public enum FileKind
{
    /// <summary>A <c>.py</c> file, or any other that Python runs.</summary>
    Module,

    /// <summary>A <c>.pyi</c> file, which type checkers read and no interpreter compiles.</summary>
    Stub,

    /// <summary>A notebook's cells, joined.</summary>
    Notebook,
}
