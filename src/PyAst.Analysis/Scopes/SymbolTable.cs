using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Scopes;

/// <summary>The scopes of a tree, the names in each, and where they stand. <see cref="Binder"/> fills it.</summary>
internal sealed class SymbolTable
{
    private readonly Spellings _spellings;
    private Dictionary<Symbol, Stmt>? _firstDeclarations;

    public SymbolTable(SemanticModel model, PythonNode root)
    {
        _spellings = new Spellings(root is Mod.Module { Body: [.., { } last] } ? last.EndLineno : 0);
        Scopes.Add(Module = Current = new Scope(model, ScopeKind.Module, root, null, null));
    }

    public Scope Module { get; }

    /// <summary>The innermost scope that is open.</summary>
    public Scope Current { get; private set; }

    /// <summary>Each scope before those inside it.</summary>
    public List<Scope> Scopes { get; } = [];

    /// <summary>In the order in which they would run, as are the bindings.</summary>
    public Log<ReadSite> Reads { get; } = new();

    public Log<BindingSite> Bindings { get; } = new();

    public List<DeclarationSite> Declarations { get; } = [];

    public List<ImportSite> Imports { get; } = [];

    public List<ScopeFault> Faults { get; } = [];

    public List<FormerFault> FormerFaults { get; } = [];

    /// <summary>The names that any scope declares global.</summary>
    public HashSet<Spelling> DeclaredGlobal { get; } = [];

    public bool HasStarImport { get; set; }

    /// <summary>Whether something like <c>list[...]</c> stands outside an annotation.</summary>
    public bool HasGenericInCode { get; set; }

    public void Open(ScopeKind kind, PythonNode node, Mangler? mangler = null) =>
        Scopes.Add(Current = new Scope(Module.Model, kind, node, Current, mangler ?? Current.Mangler));

    public void Close()
    {
        for (Symbol? symbol = Current.Symbols; symbol is not null; symbol = symbol.Next)
            symbol.Name.Innermost = symbol.Shadowed;
        Current = Current.Parent ?? Module;
    }

    /// <summary>The current scope's symbol for a name as it is written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symbol SymbolFor(string written)
    {
        Scope scope = Current;
        Spelling name = _spellings.Get(written is ['_', '_', ..] ? scope.Mangler?.Mangle(written) ?? written : written);
        Symbol? innermost = name.Innermost;
        return innermost?.Scope == scope ? innermost : name.Innermost = Add(name, scope, innermost);
    }

    /// <summary>The current scope's symbol for a stored name, if it has one.</summary>
    public Symbol? Peek(string name) =>
        _spellings.Get(name).Innermost is { } found && found.Scope == Current ? found : null;

    /// <summary>The symbol of the same name in an open scope further out.</summary>
    public static Symbol SymbolAround(Symbol inner, Scope scope)
    {
        while (inner.Shadowed is { } outer && outer.Scope.Depth >= scope.Depth)
            inner = outer;
        return inner.Scope == scope ? inner : inner.Shadowed = Add(inner.Name, scope, inner.Shadowed);
    }

    /// <summary>The module's variable of any name, for the finished table, which threads may share.</summary>
    public Variable Global(string name)
    {
        lock (this)
            return _spellings.Get(name).GlobalIn(this);
    }

    /// <summary>The <see cref="Spelling.OnlyBinding"/> of a name, for the finished table.</summary>
    public int OnlyBindingOf(string name)
    {
        lock (this)
            return _spellings.Get(name).OnlyBinding;
    }

    public void Refuse(PythonNode node, string message) => Faults.Add(new ScopeFault(node, message));

    /// <summary>
    /// Refuses the first statement that declares a symbol. One that only <c>:=</c> declares has none.
    /// </summary>
    public void RefuseDeclaration(Symbol symbol, string message)
    {
        _firstDeclarations ??= Declarations.GroupBy(site => site.Symbol)
            .ToDictionary(sites => sites.Key, sites => sites.First().Statement);
        if (_firstDeclarations.TryGetValue(symbol, out Stmt? statement))
            Refuse(statement, message);
    }

    private static Symbol Add(Spelling name, Scope scope, Symbol? shadowed) =>
        scope.Symbols = new Symbol(name, scope) { Shadowed = shadowed, Next = scope.Symbols };
}
