using PyAst.Analysis.Scopes;

namespace PyAst.Analysis;

/// <summary>A place that uses a variable.</summary>
public sealed class Reference
{
    internal Reference(ReferenceKind kind, Expr node, Scope scope, Variable variable)
    {
        Kind = kind;
        Node = node;
        Scope = scope;
        Variable = variable;
    }

    /// <summary>Whether the name stands in code or in a string.</summary>
    public ReferenceKind Kind { get; }

    /// <summary>The <c>Name</c>, or the <c>Constant</c> whose string holds the name.</summary>
    public Expr Node { get; }

    /// <summary>The scope in which it stands.</summary>
    public Scope Scope { get; }

    /// <summary>The variable that Python looks at first.</summary>
    public Variable Variable { get; }

    /// <summary>
    /// The global or built-in that it reads if <see cref="Variable"/> is a class's and has no value yet, as the right
    /// side of <c>date = date</c> does. It is among the references of both. Null if that cannot happen.
    /// </summary>
    public Variable? Fallback { get; internal set; }

    /// <summary>For a string annotation, the name's node in the tree of the string.</summary>
    internal (Expr.Name Name, Quote Quote)? InString { get; init; }

    /// <summary>The kind, the name and the place.</summary>
    public override string ToString() => $"{Kind} of {Variable.Name} at {Node.Range}";
}
