namespace PyAst.Analysis.Scopes;

/// <summary>The scope of every node. It takes a second walk, so a model makes it on first use.</summary>
internal sealed class ScopeMap
{
    private readonly Dictionary<(PythonNode, ScopeKind), Scope> _opened = [];

    /// <summary>In the scopes of the second walk, which are twins of the model's.</summary>
    private readonly Dictionary<PythonNode, Scope> _twinAround = [];

    /// <summary>For each node in the tree of a quoted type, the string in the model's tree.</summary>
    private readonly Lazy<Dictionary<PythonNode, PythonNode>> _quoted;

    public ScopeMap(SemanticModel model)
    {
        _quoted = new(() => model.Index.QuotedTypes.Values
            .SelectMany(type => Ast.Walk(type.Tree), (type, node) => (Node: node, String: type.Quote.Outermost))
            .ToDictionary(pair => pair.Node, PythonNode (pair) => pair.String));
        foreach (Scope scope in model.Scopes)
            _opened[(scope.Node, scope.Kind)] = scope;
        new Binder(new SymbolTable(model, model.Module.Node), _twinAround).BindTree();
    }

    /// <summary>The node itself, or the string that it was parsed from.</summary>
    public PythonNode InTree(PythonNode node) =>
        !_twinAround.ContainsKey(node) && _quoted.Value.TryGetValue(node, out PythonNode? text) ? text : node;

    public Scope? Around(PythonNode node) =>
        _twinAround.TryGetValue(InTree(node), out Scope? twin) ? Opened(twin.Node, twin.Kind) : null;

    public Scope? Inside(PythonNode node) => Opened(node, node switch
    {
        IFunctionDef => ScopeKind.Function,
        Stmt.ClassDef => ScopeKind.Class,
        Expr.Lambda => ScopeKind.Lambda,
        Expr => ScopeKind.Comprehension,
        _ => ScopeKind.Module,
    });

    private Scope? Opened(PythonNode node, ScopeKind kind) =>
        _opened.TryGetValue((node, kind), out Scope? scope) ? scope : null;
}
