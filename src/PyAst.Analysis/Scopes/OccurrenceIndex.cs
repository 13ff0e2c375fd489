using PyAst.Analysis.Scopes.Flow;

namespace PyAst.Analysis.Scopes;

/// <summary>
/// Turns a resolved table into what a model shows: the lists of each scope and variable, and the map from nodes.
/// A model makes it on first use, as the checks need none of it.
/// </summary>
internal sealed class OccurrenceIndex
{
    private readonly SymbolTable _table;
    private readonly bool _isStub;

    /// <summary>A reference, a binding, or for a star its import.</summary>
    private readonly Dictionary<PythonNode, object> _occurrences;

    private readonly List<Variable> _unbound = [];
    private ReachFinder? _flow;

    public OccurrenceIndex(SymbolTable table, string? package, bool isStub)
    {
        (_table, _isStub) = (table, isStub);
        _occurrences = new(table.Reads.Count + table.Bindings.Count);
        References = new(table.Reads.Count);
        foreach (Scope scope in table.Scopes)
        {
            if (scope.Parent is { } parent)
                (parent.ChildList ??= []).Add(scope);
        }

        AddNamesInCode();
        foreach (DeclarationSite site in table.Declarations)
        {
            List<Stmt> statements = Mention(site.Symbol.Variable).DeclarationList ??= [];
            if (statements is [] || statements[^1] != site.Statement)
                statements.Add(site.Statement);
        }

        Imports = table.Imports.ConvertAll(site => Describe(site, package));
        new QuotedNames(this).FindIn(table);
        foreach (Reference read in References)
        {
            if (read.Variable is { Scope.Kind: ScopeKind.Class, Kind: VariableKind.Defined })
                AddFallback(read);
        }

        Variables = [.. table.Scopes.SelectMany(scope => scope.VariableList ?? []), .. _unbound];
        foreach (Variable variable in Variables)
        {
            SortByPlace(variable.BindingList, static binding => binding.Node);
            SortByPlace(variable.ReferenceList, static reference => reference.Node);
        }
    }

    public ReachFinder Flow =>
        _flow ?? LazyInitializer.EnsureInitialized(ref _flow, () => new ReachFinder(this, _table, _isStub))!;

    public List<ImportedName> Imports { get; }

    public List<Variable> Variables { get; }

    /// <summary>Every reference, in an order that depends on the shape of the tree alone.</summary>
    public List<Reference> References { get; }

    /// <summary>The tree of each string that stands for a type.</summary>
    public Dictionary<Expr.Constant, (Expr Tree, Quote Quote)> QuotedTypes { get; } = [];

    public Variable? VariableOf(PythonNode node) => OccurrenceOf(node) switch
    {
        Reference read => read.Variable,
        var other => (other as Binding)?.Variable,
    };

    public Reference? ReferenceOf(Expr.Name node) => OccurrenceOf(node) as Reference;

    public Binding? BindingOf(PythonNode node) => OccurrenceOf(node) as Binding;

    public ImportedName? StarOf(PythonNode node) => node is Alias ? OccurrenceOf(node) as ImportedName : null;

    /// <summary>Lists a reference under its variable, and under the name that it reads, if it has one.</summary>
    public void Add(Reference reference, Expr.Name? name = null)
    {
        References.Add(reference);
        (Mention(reference.Variable).ReferenceList ??= []).Add(reference);
        if (name is not null)
            _occurrences[name] = reference;
    }

    private static void SortByPlace<T>(List<T>? items, Func<T, PythonNode> nodeOf)
    {
        for (int index = 1; index < items?.Count; index++)
        {
            if (SourceOrder.Of(nodeOf(items[index - 1])) <= SourceOrder.Of(nodeOf(items[index])))
                continue;
            T[] sorted = [.. items.OrderBy(item => SourceOrder.Of(nodeOf(item)))];
            items.Clear();
            items.AddRange(sorted);
            return;
        }
    }

    private object? OccurrenceOf(PythonNode node) => _occurrences.TryGetValue(node, out object? found) ? found : null;

    private void AddNamesInCode()
    {
        for (int index = 0; index < _table.Bindings.Count; index++)
        {
            var binding = new Binding(_table.Bindings[index]);
            Variable variable = binding.Variable;
            if (variable.BindingList is null)
                (variable.Scope.VariableList ??= []).Add(variable);
            (variable.BindingList ??= new(1)).Add(binding);
            _occurrences[binding.Node] = binding;
        }

        for (int index = 0; index < _table.Reads.Count; index++)
        {
            // The name of `x += 1` is both, and stands for its binding.
            (Expr.Name node, Symbol symbol) = (_table.Reads[index].Node, _table.Reads[index].Symbol);
            bool isBound = node.Ctx != ExprContext.Load && _occurrences.ContainsKey(node);
            Add(new Reference(ReferenceKind.Read, node, symbol.Scope, symbol.Variable), isBound ? null : node);
        }
    }

    /// <summary>Lists a read of a class's variable under the global that it may read instead.</summary>
    private void AddFallback(Reference read)
    {
        if (_table.Global(read.Variable.Name) is not { Kind: not VariableKind.Undefined } global
            || !Flow.MayMissClass(read))
        {
            return;
        }

        read.Fallback = global;
        (Mention(global).ReferenceList ??= []).Add(read);
    }

    private Variable Mention(Variable variable)
    {
        if (variable is { BindingList: null, ReferenceList: null, DeclarationList: null })
            _unbound.Add(variable);
        return variable;
    }

    private ImportedName Describe(ImportSite site, string? package)
    {
        var import = new ImportedName(site.Statement, site.Alias, site.Scope, package);
        if (BindingOf(site.Alias) is { } binding)
            (binding.Import, import.Variable, binding.Variable.IsImported) = (import, binding.Variable, true);
        else
            _occurrences[site.Alias] = import;
        return import;
    }
}
