using PyAst.Analysis.Scopes;

namespace PyAst.Analysis;

/// <summary>What the names in a tree mean: its scopes, their variables, and each name's variable.</summary>
/// <remarks>
/// The answers are CPython's. They are about the tree as it was, so make a new model after changing it. Threads may
/// share a model.
/// </remarks>
/// <example><code>
/// Mod.Module tree = Ast.Parse("from os import path as p\np.join(a, b)");
/// SemanticModel model = SemanticModel.For(tree);
/// string? callee = model.GetQualifiedName(tree.Descendants&lt;Expr.Call&gt;().First().Func); // os.path.join
/// </code></example>
public sealed class SemanticModel
{
    private readonly Lazy<OccurrenceIndex> _index;
    private ScopeMap? _scopeMap;

    private SemanticModel(PythonNode root, string? package)
    {
        Table = new SymbolTable(this, root);
        new Binder(Table).BindTree();
        Resolver.Resolve(Table);
        _index = new(() => new OccurrenceIndex(Table, package));
    }

    /// <summary>The outermost scope. Its node is the tree.</summary>
    public Scope Module => Table.Module;

    /// <summary>Every scope, each before those inside it.</summary>
    public IReadOnlyList<Scope> Scopes => Table.Scopes;

    /// <summary>
    /// Every variable that the tree mentions: those of each scope, and then those that it does not bind.
    /// </summary>
    public IReadOnlyList<Variable> Variables => Index.Variables;

    /// <summary>Every imported name, in any scope, in source order.</summary>
    public IReadOnlyList<ImportedName> Imports => Index.Imports;

    /// <summary>Whether the tree has a <c>from m import *</c>, which may bind any global.</summary>
    public bool HasStarImport => Table.HasStarImport;

    internal SymbolTable Table { get; }

    internal OccurrenceIndex Index => _index.Value;

    private ScopeMap ScopeMap => LazyInitializer.EnsureInitialized(ref _scopeMap, () => new ScopeMap(this))!;

    /// <summary>Finds what the names in a tree mean. A tree that would not compile has a model too.</summary>
    /// <param name="tree">Any tree: parsed, recovered or built by hand. It is taken for a whole module.</param>
    /// <param name="package">
    /// The package that relative imports start from, like <c>__package__</c>. Without it they keep their dots.
    /// </param>
    /// <exception cref="AstLimitException">The tree contains itself.</exception>
    public static SemanticModel For(PythonNode tree, string? package = null)
    {
        ArgumentNullException.ThrowIfNull(tree);
        return new SemanticModel(tree, package);
    }

    /// <summary>Whether a name is in Python 3.15's <c>builtins</c>, on any platform.</summary>
    public static bool IsBuiltIn(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return BuiltIns.Contains(name);
    }

    /// <summary>The variable that a node reads or binds.</summary>
    /// <param name="node">
    /// A <c>Name</c>, an <c>Arg</c>, a <c>def</c>, a class, an <c>Alias</c>, a type parameter, or an
    /// <c>ExceptHandler</c> or pattern that has a name.
    /// </param>
    /// <returns>The variable; null for any other node, or one that is not in the tree.</returns>
    public Variable? GetVariable(PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return Index.VariableOf(node);
    }

    /// <summary>
    /// The scope in which a node is evaluated. For a <c>def</c> or its defaults, that is the one around it.
    /// </summary>
    /// <exception cref="ArgumentException">The node is not in the tree.</exception>
    public Scope GetScope(PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return ScopeMap.Around(node)
            ?? throw new ArgumentException($"This {node.Descriptor} is not in the model's tree.", nameof(node));
    }

    /// <summary>
    /// The scope of the body of a module, <c>def</c>, class, lambda or comprehension; otherwise null.
    /// </summary>
    public Scope? GetInnerScope(PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return ScopeMap.Inside(node);
    }

    /// <summary>The variable that a name would stand for if it were read in place of a node.</summary>
    /// <returns>Never null: <see cref="Variable.Kind"/> tells a built-in or an undefined name.</returns>
    /// <exception cref="ArgumentException">The node is not in the tree.</exception>
    public Variable Lookup(string name, PythonNode at) => GetScope(at).Lookup(name);

    /// <summary>
    /// The dotted name of what an expression is, through any import: <c>os.path.join</c>, <c>builtins.len</c>.
    /// </summary>
    /// <param name="node">A name, or a chain of attributes on one.</param>
    /// <param name="followAssignments">Whether to look through <c>join = os.path.join</c> as well.</param>
    /// <returns>
    /// Null if it is no import or built-in, or may be several things: <see cref="GetQualifiedNames"/> tells which.
    /// </returns>
    public string? GetQualifiedName(Expr node, bool followAssignments = false) =>
        GetQualifiedNames(node, followAssignments) is [string only] ? only : null;

    /// <summary>Each distinct thing that an expression may be, as when a <c>try</c> picks one of two imports.</summary>
    /// <returns>One or more dotted names. A null among them stands for whatever is no import or built-in.</returns>
    /// <inheritdoc cref="GetQualifiedName" path="/param"/>
    public IReadOnlyList<string?> GetQualifiedNames(Expr node, bool followAssignments = false)
    {
        ArgumentNullException.ThrowIfNull(node);
        return Index.Names.Of(node, followAssignments);
    }

    /// <summary>Whether an expression is the thing that has a full name, such as <c>os.path.join</c>.</summary>
    public Certainty Means(Expr node, string qualifiedName) => GetQualifiedNames(node) switch
    {
        var names when !names.Contains(qualifiedName) => Certainty.No,
        [_] => Certainty.Yes,
        _ => Certainty.Maybe,
    };
}
