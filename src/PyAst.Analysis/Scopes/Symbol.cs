namespace PyAst.Analysis.Scopes;

/// <summary>What a scope has done with a name so far.</summary>
[Flags]
internal enum Usage
{
    None = 0,
    Read = 1,
    Bound = 2,
    Parameter = 4,
    TypeParameter = 8,
    Imported = 16,
    Annotated = 32,
    Global = 64,
    Nonlocal = 128,

    /// <summary>It stands somewhere in the target of a comprehension's <c>for</c>.</summary>
    InLoopTarget = 256,

    AnyBinding = Bound | Parameter | TypeParameter | Imported,
    Declared = Global | Nonlocal,
}

/// <summary>A name in one scope.</summary>
internal sealed class Symbol(Spelling name, Scope scope)
{
    /// <summary>
    /// Its variable, or the symbol further out whose variable it shares; null for its own or a global.
    /// </summary>
    private object? _meaning;

    public Spelling Name { get; } = name;

    public Scope Scope { get; } = scope;

    public Usage Usage { get; set; }

    /// <summary>The next of its scope's symbols.</summary>
    public Symbol? Next { get; set; }

    /// <summary>While its scope is open, the symbol of the same name in a scope further out.</summary>
    public Symbol? Shadowed { get; set; }

    /// <summary>What it stands for, once <see cref="Resolver"/> has run. The object is made on first use.</summary>
    public Variable Variable => _meaning switch
    {
        Variable variable => variable,
        Symbol owner => owner.Variable,
        _ when IsLocal => MakeVariable(),
        _ => Name.GlobalIn(Scope.Model.Table),
    };

    /// <summary>Whether it is a variable of its own scope, and that is not the module.</summary>
    public bool IsLocal => Has(Usage.AnyBinding) && !Has(Usage.Declared) && Scope.Parent is not null;

    /// <summary>Whether its scope settles what the name means, whatever the scopes around it have.</summary>
    public bool HidesOuter => Has(Usage.Global) || (Has(Usage.AnyBinding) && !Has(Usage.Nonlocal));

    public bool Has(Usage any) => (Usage & any) != 0;

    public void StandFor(Symbol owner) => _meaning = owner;

    public void StandFor(Variable variable) => _meaning = variable;

    private Variable MakeVariable()
    {
        Interlocked.CompareExchange(ref _meaning, new Variable(Name.Text, Scope, VariableKind.Defined), null);
        return (Variable)_meaning;
    }
}
