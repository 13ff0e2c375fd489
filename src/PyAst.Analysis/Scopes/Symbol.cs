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
    public Spelling Name { get; } = name;

    public Scope Scope { get; } = scope;

    public Usage Usage { get; set; }

    /// <summary>The next of its scope's symbols.</summary>
    public Symbol? Next { get; set; }

    /// <summary>While its scope is open, the symbol of the same name in a scope further out.</summary>
    public Symbol? Shadowed { get; set; }

    /// <summary>What it stands for. <see cref="Resolver"/> sets it.</summary>
    public Variable Variable { get; set; } = null!;

    /// <summary>Whether its scope settles what the name means, whatever the scopes around it have.</summary>
    public bool HidesOuter => Has(Usage.Global) || (Has(Usage.AnyBinding) && !Has(Usage.Nonlocal));

    public bool Has(Usage any) => (Usage & any) != 0;
}
