namespace PyAst.Projects;

/// <summary>When an import runs. Each kind runs less surely than the one before it.</summary>
public enum ImportKind
{
    /// <summary>Whenever its module is imported.</summary>
    Eager,

    /// <summary>As its module is imported, but under a guard: an <c>if</c>, a <c>try</c> or a loop.</summary>
    Optional,

    /// <summary>Later, if at all: it is in a function, or lazy.</summary>
    Deferred,

    /// <summary>Never: it is under <c>if TYPE_CHECKING</c>, or in a stub.</summary>
    Typing,
}
