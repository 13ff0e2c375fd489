namespace PyAst.Analysis;

/// <summary>Where a <see cref="Variable"/> gets its value.</summary>
public enum VariableKind
{
    /// <summary>The tree binds it.</summary>
    Defined,

    /// <summary>It is in Python's <c>builtins</c>, like <c>len</c>, and the tree does not bind it.</summary>
    BuiltIn,

    /// <summary>Python binds it, like a module's <c>__file__</c> or a method's <c>__class__</c>.</summary>
    Implicit,

    /// <summary>Nothing binds it.</summary>
    Undefined,

    /// <summary>The tree does not bind it by name, but has an <c>import *</c> that may, even over a built-in.</summary>
    Unknown,
}
