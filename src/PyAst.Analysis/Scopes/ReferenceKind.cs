namespace PyAst.Analysis;

/// <summary>How a <see cref="Reference"/> mentions its variable.</summary>
public enum ReferenceKind
{
    /// <summary>A name in code.</summary>
    Read,

    /// <summary>A name in a string that stands for a type: <c>x: "Node"</c> or <c>cast("Node", x)</c>.</summary>
    StringAnnotation,

    /// <summary>A string in the module's <c>__all__</c>.</summary>
    Export,
}
