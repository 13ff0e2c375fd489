using PyAst.Analysis.Scopes;

namespace PyAst.Analysis;

/// <summary>A region of code with variables of its own, as the language defines it.</summary>
public sealed class Scope
{
    private Dictionary<string, Symbol>? _symbols;
    private Dictionary<string, Variable>? _cells;

    internal Scope(SemanticModel model, ScopeKind kind, PythonNode node, Scope? parent, Mangler? mangler)
    {
        Model = model;
        Kind = kind;
        Node = node;
        Parent = parent;
        Mangler = mangler;
        bool isAnnotation = kind == ScopeKind.Annotation && node is not (Stmt.TypeAlias or TypeParam);
        NamedExpressionHost = kind == ScopeKind.Comprehension || isAnnotation ? parent!.NamedExpressionHost : this;
        Frame = this;
        if (parent is null)
            return;
        Depth = parent.Depth + 1;
        bool runsAtOnce = kind is ScopeKind.Class or ScopeKind.TypeParameters
            || (kind == ScopeKind.Comprehension && node is not Expr.GeneratorExp);
        Frame = runsAtOnce ? parent.Frame : this;
        EnclosingClass = parent.Kind == ScopeKind.Class ? parent : parent.EnclosingClass;
        SeesClass = kind is ScopeKind.TypeParameters or ScopeKind.Annotation
            && (parent.Kind == ScopeKind.Class || parent.SeesClass);
        parent.HasChildren = true;
    }

    /// <summary>What opens it.</summary>
    public ScopeKind Kind { get; }

    /// <summary>The node that opens it. One <c>def</c> can open three: type parameters, annotations and body.</summary>
    public PythonNode Node { get; }

    /// <summary>The name of the function, class or type alias that opens it; otherwise null.</summary>
    public string? Name => Node switch
    {
        _ when Kind == ScopeKind.Module => null,
        IFunctionDef function => function.Name,
        Stmt.ClassDef type => type.Name,
        Stmt.TypeAlias { Name: Expr.Name alias } => alias.Id,
        _ => null,
    };

    /// <summary>The scope around it; null for the module.</summary>
    public Scope? Parent { get; }

    /// <summary>The scopes directly inside it.</summary>
    public IReadOnlyList<Scope> Children => Indexed.ChildList ?? (IReadOnlyList<Scope>)[];

    /// <summary>The variables that it owns and the tree binds, in the order of their first bindings.</summary>
    public IReadOnlyList<Variable> Variables => Indexed.VariableList ?? (IReadOnlyList<Variable>)[];

    internal SemanticModel Model { get; }

    internal Mangler? Mangler { get; }

    internal int Depth { get; }

    /// <summary>The nearest scope, itself included, that runs later than where it stands.</summary>
    internal Scope Frame { get; }

    internal Scope? EnclosingClass { get; }

    /// <summary>Whether it is a scope that looks into <see cref="EnclosingClass"/>, as no function does.</summary>
    internal bool SeesClass { get; }

    /// <summary>The scope in which a <c>:=</c> in a comprehension binds: itself, or one around it.</summary>
    internal Scope NamedExpressionHost { get; }

    internal bool HasChildren { get; private set; }

    /// <summary>The head of the list of the names that stand in this scope.</summary>
    internal Symbol? Symbols { get; set; }

    internal List<Scope>? ChildList { get; set; }

    internal List<Variable>? VariableList { get; set; }

    private Scope Indexed
    {
        get
        {
            _ = Model.Index;
            return this;
        }
    }

    /// <summary>The one of <see cref="Variables"/> that has a name, or null.</summary>
    /// <param name="name">The name as code in this scope would spell it.</param>
    public Variable? Find(string name) =>
        Lookup(name) is { Kind: VariableKind.Defined } variable && variable.Scope == this ? variable : null;

    /// <summary>The variable that a name would stand for if it were read in this scope.</summary>
    /// <param name="name">The name as code in this scope would spell it.</param>
    /// <returns>Never null: <see cref="Variable.Kind"/> tells a built-in or an undefined name.</returns>
    public Variable Lookup(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return LookupStored(Mangler?.Mangle(name) ?? name);
    }

    /// <summary>The kind and any name.</summary>
    public override string ToString() => Name is { } name ? $"{Kind} {name}" : Kind.ToString();

    /// <summary>The same as <see cref="Lookup"/>, for a name that is mangled already or is not to be.</summary>
    internal Variable LookupStored(string name)
    {
        if (SymbolOf(name) is { } own)
            return own.Variable;
        if (SeesClass && EnclosingClass!.SymbolOf(name) is { HidesOuter: true } member)
            return member.Variable;
        for (Scope? outer = Parent; outer?.Parent is not null; outer = outer.Parent)
        {
            if (outer.Kind == ScopeKind.Class && BuiltIns.IsClassCell(name))
                return outer.Cell(name);
            if (outer.Kind != ScopeKind.Class && outer.SymbolOf(name) is { HidesOuter: true } symbol)
                return symbol.Variable;
        }

        return Model.Table.Global(name);
    }

    /// <summary>A variable such as <c>__class__</c>, which a class gives to the scopes inside it.</summary>
    internal Variable Cell(string name)
    {
        lock (Model.Table)
        {
            if (!(_cells ??= []).TryGetValue(name, out Variable? cell))
                _cells[name] = cell = new Variable(name, this, VariableKind.Implicit);
            return cell;
        }
    }

    private Symbol? SymbolOf(string name) =>
        Symbols is not null
        && LazyInitializer.EnsureInitialized(ref _symbols, MapSymbols)!.TryGetValue(name, out Symbol? symbol)
            ? symbol
            : null;

    private Dictionary<string, Symbol> MapSymbols()
    {
        Dictionary<string, Symbol> map = [];
        for (Symbol? symbol = Symbols; symbol is not null; symbol = symbol.Next)
            map[symbol.Name.Text] = symbol;
        return map;
    }
}
