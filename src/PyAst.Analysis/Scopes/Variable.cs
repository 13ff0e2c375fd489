namespace PyAst.Analysis;

/// <summary>What a name stands for: all its occurrences that Python takes for one and the same.</summary>
/// <remarks>A model has one object for each variable, so they compare by reference.</remarks>
public sealed class Variable
{
    internal Variable(string name, Scope scope, VariableKind kind)
    {
        Name = name;
        Scope = scope;
        Kind = kind;
    }

    /// <summary>The name that Python stores: <c>_Pool__limit</c> for <c>__limit</c> in the class <c>Pool</c>.</summary>
    public string Name { get; }

    /// <summary>The scope that owns it. For a built-in or an undefined name, that is the module.</summary>
    public Scope Scope { get; }

    /// <summary>Where it gets its value.</summary>
    public VariableKind Kind { get; }

    /// <summary>The places that bind it, in source order.</summary>
    public IReadOnlyList<Binding> Bindings => Indexed.BindingList ?? (IReadOnlyList<Binding>)[];

    /// <summary>The places that use it, in source order, string annotations and <c>__all__</c> among them.</summary>
    public IReadOnlyList<Reference> References => Indexed.ReferenceList ?? (IReadOnlyList<Reference>)[];

    /// <summary>The <c>global</c> and <c>nonlocal</c> statements that name it, in source order.</summary>
    public IReadOnlyList<Stmt> Declarations => Indexed.DeclarationList ?? (IReadOnlyList<Stmt>)[];

    /// <summary>
    /// The dotted name of the import or built-in that it is, such as <c>os.path</c> or <c>builtins.len</c>; null if it
    /// is something else, or its bindings disagree.
    /// </summary>
    public string? QualifiedName => Scope.Model.Names.Of(Indexed) is [string only] ? only : null;

    internal List<Binding>? BindingList { get; set; }

    internal List<Reference>? ReferenceList { get; set; }

    internal List<Stmt>? DeclarationList { get; set; }

    /// <summary>Whether any of its bindings is an import.</summary>
    internal bool IsImported { get; set; }

    private Variable Indexed
    {
        get
        {
            _ = Scope.Model.Index;
            return this;
        }
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
