namespace PyAst.Analysis;

/// <summary>What a name may be bound to. See <see cref="HoleCondition.IsBoundTo"/>.</summary>
public enum BoundTo
{
    /// <summary>A class of the file, of its project or of <c>builtins</c>, also under another name.</summary>
    Class,

    /// <summary>A <c>def</c> or a lambda of the file or its project, or a built-in function.</summary>
    Function,

    /// <summary>An import of this file, whatever it imports. An attribute of one counts too.</summary>
    Import,

    /// <summary>A parameter that has not been given another value.</summary>
    Parameter,

    /// <summary>A value that <see cref="ConstantEvaluator"/> knows. A literal counts too.</summary>
    Constant,

    /// <summary>The nearest class around the name, and nothing else at any time.</summary>
    EnclosingClass,
}
