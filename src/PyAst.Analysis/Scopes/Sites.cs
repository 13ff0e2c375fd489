namespace PyAst.Analysis.Scopes;

/// <summary>A name that is read.</summary>
internal struct ReadSite
{
    public Expr.Name Node;
    public Symbol Symbol;
}

/// <summary>A name that is bound.</summary>
internal struct BindingSite
{
    public PythonNode Node;
    public Symbol Symbol;

    /// <summary>The statement or expression that binds it.</summary>
    public PythonNode Owner;

    public BindingKind Kind;

    /// <summary>Whether it gets the whole of its owner's value, and not an item of it.</summary>
    public bool TakesValue;
}

/// <summary>One name of a <c>global</c> or <c>nonlocal</c> statement.</summary>
internal readonly record struct DeclarationSite(Stmt Statement, int Position, Symbol Symbol);

/// <summary>One name of an import, or its star.</summary>
internal readonly record struct ImportSite(Stmt Statement, Alias Alias, Scope Scope);

/// <summary>A use of names that <c>compile()</c> refuses.</summary>
internal readonly record struct ScopeFault(PythonNode Node, string Message);

/// <summary>A use of names that <c>compile()</c> refused before a minor version of Python 3.</summary>
internal readonly record struct FormerFault(PythonNode Node, string Construct, int FixedIn);
