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
    private static readonly AnalysisOptions NoOptions = new();

    private readonly Lazy<OccurrenceIndex> _index;
    private ScopeMap? _scopeMap;
    private DynamicAccess? _dynamicAccess;

    private SemanticModel(PythonNode root, string? package, AnalysisOptions options)
    {
        (Package, Options) = (package, options);
        Table = new SymbolTable(this, root);
        new Binder(Table).BindTree();
        Resolver.Resolve(Table);
        _index = new(() => new OccurrenceIndex(Table, Package, Options.Kind == FileKind.Stub));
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

    internal string? Package { get; }

    internal AnalysisOptions Options { get; }

    internal QualifiedNames Names => field ??= new QualifiedNames(this);

    internal StarImports Stars => field ??= new StarImports(this);

    internal DynamicAccess DynamicAccess => LazyInitializer.EnsureInitialized(
        ref _dynamicAccess, () => new DynamicAccess(this, new(Module.Node.GetParents)))!;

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
        return new SemanticModel(tree, package, NoOptions);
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

    /// <summary>The tree of a string that stands for a type, as in <c>x: "list[Node]"</c>; otherwise null.</summary>
    /// <remarks>The model answers for its nodes too. Their positions are those in the string's value.</remarks>
    public Expr? GetQuotedType(Expr.Constant node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return Index.QuotedTypes.TryGetValue(node, out (Expr Tree, Quote) type) ? type.Tree : null;
    }

    /// <summary>What a name may hold where it is read. For a target, it is what the name held until then.</summary>
    /// <exception cref="ArgumentException">The node is not in the tree.</exception>
    public Reach GetReach(Expr.Name name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Index.ReferenceOf(name) is { } read ? Index.Flow.Find(read)
            : Index.BindingOf(name) is { } target ? Index.Flow.Find(target.Variable, target.Scope, name)
            : GetReach(name.Id, name);
    }

    /// <summary>What any reference may find. A string in <c>__all__</c> finds what the module ends with.</summary>
    /// <exception cref="ArgumentException">The reference is another model's.</exception>
    public Reach GetReach(Reference reference)
    {
        ArgumentNullException.ThrowIfNull(reference);
        RequireOwn(reference.Variable, nameof(reference));
        return Index.Flow.Find(reference);
    }

    /// <summary>What a name would hold if it were read just before a node runs.</summary>
    /// <exception cref="ArgumentException">The node is not in the tree.</exception>
    public Reach GetReach(string name, PythonNode at)
    {
        Scope scope = GetScope(at);
        PythonNode place = ScopeMap.InTree(at);
        return Index.Flow.Find(scope.Lookup(name), scope, place, isQuoted: place != at);
    }

    /// <summary>What a global of any name may hold once the module has run.</summary>
    public Reach GetReachAtEnd(string name) => GetReachAtEnd(Module.Lookup(name));

    /// <summary>What a variable may hold once its scope has run.</summary>
    /// <exception cref="ArgumentException">The variable is another model's.</exception>
    public Reach GetReachAtEnd(Variable variable)
    {
        RequireOwn(variable, nameof(variable));
        return Index.Flow.FindAtEnd(variable);
    }

    /// <summary>
    /// Whether any path leads to a statement or an expression. None leads under <c>if TYPE_CHECKING:</c>.
    /// </summary>
    /// <exception cref="ArgumentException">The node is not in the tree.</exception>
    public bool IsReachable(PythonNode node) => Index.Flow.IsReachable(GetScope(node), ScopeMap.InTree(node));

    /// <summary>Whether a node is unreachable only because <c>TYPE_CHECKING</c> is false when the file runs.</summary>
    /// <exception cref="ArgumentException">The node is not in the tree.</exception>
    public bool IsTypeCheckingOnly(PythonNode node) => Index.Flow.IsTypingOnly(GetScope(node), ScopeMap.InTree(node));

    /// <summary>
    /// A place that can reach a variable by its spelling, such as <c>globals()</c>, <c>eval</c> or
    /// <c>sys.modules[__name__]</c>; null if the tree has none.
    /// </summary>
    /// <exception cref="ArgumentException">The variable is another model's.</exception>
    public Expr? FindDynamicUse(Variable variable)
    {
        RequireOwn(variable, nameof(variable));
        return DynamicAccess.FindFor(variable)?.Node;
    }

    /// <summary>Every such place that can reach the module's globals, in source order.</summary>
    public IReadOnlyList<Expr> FindDynamicUses() =>
        [.. DynamicAccess.OfModule.Select(static use => use.Node).Distinct().OrderBy(SourceOrder.Of)];

    /// <summary>
    /// The dotted name of what an expression is, through any import: <c>os.path.join</c>, <c>builtins.len</c>.
    /// </summary>
    /// <param name="node">A name, or a chain of attributes on one.</param>
    /// <param name="followAssignments">Whether to look through <c>join = os.path.join</c> as well.</param>
    /// <returns>
    /// Null if it is no import or built-in, or may be several things: <see cref="GetQualifiedNames"/> tells which.
    /// </returns>
    /// <exception cref="ArgumentException">The node is not in the tree.</exception>
    public string? GetQualifiedName(Expr node, bool followAssignments = false)
    {
        RequireOwn(node);
        return !followAssignments ? Names.OnlyOf(node) : Names.Of(node, true) is [string only] ? only : null;
    }

    /// <summary>Each distinct thing that an expression may be, as when a <c>try</c> picks one of two imports.</summary>
    /// <returns>One or more dotted names. A null among them stands for whatever is no import or built-in.</returns>
    /// <inheritdoc cref="GetQualifiedName" path="/param|/exception"/>
    public IReadOnlyList<string?> GetQualifiedNames(Expr node, bool followAssignments = false)
    {
        RequireOwn(node);
        return Names.Of(node, followAssignments);
    }

    /// <inheritdoc cref="Means(Expr, string, out string?)" path="/summary|/remarks"/>
    public Certainty Means(Expr node, string qualifiedName) => Means(node, qualifiedName, out _);

    /// <summary>Whether an expression of the tree is the thing with a full name, such as <c>os.path.join</c>.</summary>
    /// <remarks>
    /// The model of an <see cref="AnalyzedFile"/> also knows the full names of its own globals, and each name on the
    /// chain of imports that leads through its project.
    /// </remarks>
    /// <param name="node">A name, or a chain of attributes on one.</param>
    /// <param name="qualifiedName">The full name. A built-in's is like <c>builtins.len</c>.</param>
    /// <param name="doubt">Why the answer is <see cref="Certainty.Maybe"/>, in words for a user; or null.</param>
    public Certainty Means(Expr node, string qualifiedName, out string? doubt)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(qualifiedName);
        doubt = null;
        if (Occurrences.RootOf(node, out string attributes) is not { } root)
            return Certainty.No;
        var test = new NameTest(this, root, attributes, qualifiedName);
        return test.TryQuickly()
            ?? (Index.VariableOf(root) is { } variable ? test.Decide(variable, out doubt) : Certainty.No);
    }

    /// <summary>The model of a tree that is, or is to replace, an analysed file's.</summary>
    internal static SemanticModel For(PythonNode tree, AnalysisOptions options) =>
        new(tree, (options.IsPackage ? options.ModuleName : options.ModuleName?.Parent)?.ToString(), options);

    /// <summary>A new model of the same tree, as it is now.</summary>
    internal SemanticModel Renew() => new(Module.Node, Package, Options);

    private void RequireOwn(Variable variable, string parameter)
    {
        ArgumentNullException.ThrowIfNull(variable, parameter);
        if (variable.Scope.Model != this)
            throw new ArgumentException($"'{variable.Name}' is a variable of another model.", parameter);
    }

    private void RequireOwn(Expr node)
    {
        ArgumentNullException.ThrowIfNull(node);

        // Most expressions have a name near their top, which tells without the walk that GetScope takes.
        if (Occurrences.RootOf(node) is { } root && Index.VariableOf(root) is not null)
            return;
        Expr? part = node;
        for (int steps = 0; steps < 64 && part is not (null or Expr.Name); steps++)
        {
            part = part switch
            {
                Expr.Attribute access => access.Value,
                Expr.Call call => call.Func,
                Expr.BinOp { Left: Expr.Constant } operation => operation.Right,
                _ => part.IterChildNodes<Expr>().FirstOrDefault(static child => child is not Expr.Constant),
            };
        }

        if (part is null || Index.VariableOf(part) is null)
            _ = GetScope(node);
    }
}
