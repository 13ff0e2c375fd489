using System.ComponentModel;

namespace PyAst.Analysis;

/// <summary>What a hole captures, which follows from where it stands in its pattern.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum HoleKind
{
    /// <summary><c>$X</c> as an expression.</summary>
    Expression,

    /// <summary><c>$X</c> where only a name can stand, as after <c>def</c> or a dot.</summary>
    Name,

    /// <summary><c>$$$X</c> in a block.</summary>
    Statements,

    /// <summary><c>$$$X</c> among expressions, as in a list or a subscript.</summary>
    Expressions,

    /// <summary><c>$$$X</c> in a call or among a class's bases: expressions and keywords.</summary>
    Arguments,

    /// <summary><c>$$$X</c> among parameters.</summary>
    Parameters,

    /// <summary><c>$$$X</c> anywhere else, as in a dict or an import.</summary>
    Items,
}
