namespace PyAst;

/// <summary>What a field holds, or what the items of a sequence are.</summary>
public enum FieldKind
{
    /// <summary>An <see cref="AstNode"/>.</summary>
    Node = 0,

    /// <summary>A member of a generated enum.</summary>
    Enum = 1,

    /// <summary>A <see cref="string"/>: ASDL's <c>identifier</c> and <c>string</c>.</summary>
    String = 2,

    /// <summary>An <see cref="int"/>.</summary>
    Int = 3,

    /// <summary>A <see cref="bool"/>.</summary>
    Bool = 4,

    /// <summary>A <see cref="PyValue"/>: ASDL's <c>constant</c>, <c>object</c> and <c>singleton</c>.</summary>
    Constant = 5,

    /// <summary>A <see cref="PyBytes"/>.</summary>
    Bytes = 6,

    /// <summary>A C# type that the <c>Types</c> setting binds.</summary>
    Bound = 7,

    /// <summary>A <see cref="double"/>: ASDL's <c>float</c>.</summary>
    Float = 8,
}
