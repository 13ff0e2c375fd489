using PyAst.Analysis.Scopes;

namespace PyAst.Analysis;

/// <summary>A place that gives a variable a value, or otherwise makes the name its scope's own.</summary>
public sealed class Binding
{
    internal Binding(in BindingSite site)
    {
        Kind = site.Kind;
        Node = site.Node;
        Statement = site.Owner as Stmt;
        Value = !site.TakesValue ? null : site.Owner switch
        {
            Stmt.Assign assign => assign.Value,
            Stmt.AnnAssign assign => assign.Value,
            _ => ((Expr.NamedExpr)site.Owner).Value,
        };
        Scope = site.Symbol.Scope;
        Variable = site.Symbol.Variable;
    }

    /// <summary>How the name is bound.</summary>
    public BindingKind Kind { get; }

    /// <summary>
    /// The node that holds the name: a <c>Name</c>, an <c>Arg</c>, a <c>def</c>, a class, an <c>Alias</c>, a type
    /// parameter, an <c>ExceptHandler</c> or a pattern.
    /// </summary>
    public PythonNode Node { get; }

    /// <summary>The statement that binds it; null for a lambda, a comprehension or <c>:=</c>.</summary>
    public Stmt? Statement { get; }

    /// <summary>The <c>v</c> of <c>x = v</c>, <c>x: T = v</c> or <c>x := v</c>; otherwise null.</summary>
    public Expr? Value { get; }

    /// <summary>What is imported, if this is an import.</summary>
    public ImportedName? Import { get; internal set; }

    /// <summary>The scope in which it stands, which under <c>global</c> is not the variable's.</summary>
    public Scope Scope { get; }

    /// <summary>The variable that it binds.</summary>
    public Variable Variable { get; }

    /// <summary>The kind, the name and the place.</summary>
    public override string ToString() => $"{Kind} of {Variable.Name} at {Node.GetRange()}";
}
