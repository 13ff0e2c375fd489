namespace PyAst.Analysis.Scopes;

/// <summary>
/// Turns a resolved table into what a model shows: the lists of each scope and variable, and the map from nodes.
/// A model makes it on first use, as the checks need none of it.
/// </summary>
internal sealed class OccurrenceIndex
{
    private readonly SymbolTable _table;
    private readonly Dictionary<PythonNode, object> _occurrences;
    private readonly List<Variable> _unbound = [];

    public OccurrenceIndex(SymbolTable table, string? package)
    {
        _table = table;
        _occurrences = new(table.Reads.Count + table.Bindings.Count);
        Names = new QualifiedNames(this);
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
        Variables = [.. table.Scopes.SelectMany(scope => scope.VariableList ?? []), .. _unbound];
        foreach (Variable variable in Variables)
        {
            SortByPlace(variable.BindingList, static binding => binding.Node.GetRange());
            SortByPlace(variable.ReferenceList, static reference => reference.Node.Range);
        }
    }

    public QualifiedNames Names { get; }

    public List<ImportedName> Imports { get; }

    public List<Variable> Variables { get; }

    /// <summary>Every reference, in an order that depends on the shape of the tree alone.</summary>
    public List<Reference> References { get; } = [];

    public Variable? VariableOf(PythonNode node) => _occurrences.TryGetValue(node, out object? found)
        ? (found as Reference)?.Variable ?? ((Binding)found).Variable
        : null;

    public Reference? ReferenceOf(Expr.Name node) =>
        _occurrences.TryGetValue(node, out object? found) ? found as Reference : null;

    /// <summary>Lists a reference under its variable, and under the global that it may read instead.</summary>
    public Reference Add(Reference reference)
    {
        Variable variable = reference.Variable;
        References.Add(reference);
        (Mention(variable).ReferenceList ??= []).Add(reference);
        if (variable is { Scope.Kind: ScopeKind.Class, Kind: VariableKind.Defined } && !reference.FollowsBinding
            && _table.Global(variable.Name) is { Kind: not VariableKind.Undefined } global)
        {
            reference.Fallback = global;
            (Mention(global).ReferenceList ??= []).Add(reference);
        }

        return reference;
    }

    private static void SortByPlace<T>(List<T>? items, Func<T, SourceRange> rangeOf)
    {
        for (int index = 1; index < items?.Count; index++)
        {
            if (Start(rangeOf(items[index - 1])) <= Start(rangeOf(items[index])))
                continue;
            T[] sorted = [.. items.OrderBy(item => Start(rangeOf(item)))];
            items.Clear();
            items.AddRange(sorted);
            return;
        }
    }

    private static long Start(SourceRange range) => ((long)range.Lineno << 32) | (uint)range.ColOffset;

    private static bool GivesValue(BindingKind kind) =>
        kind is not (BindingKind.Annotation or BindingKind.Deletion or BindingKind.NamedExpression);

    /// <summary>Goes through bindings and reads in the order in which they run.</summary>
    private void AddNamesInCode()
    {
        Log<BindingSite> bindings = _table.Bindings;
        for (int index = 0; index < bindings.Count; index++)
        {
            if (bindings[index].Kind is BindingKind.Deletion or BindingKind.ExceptHandler)
                bindings[index].Symbol.Variable.IsEverUnbound = true;
        }

        int next = 0;
        for (int index = 0; index < _table.Reads.Count; index++)
        {
            while (next < bindings.Count && bindings[next].ReadsBefore <= index)
                AddBinding(next++);
            ReadSite site = _table.Reads[index];
            Variable variable = site.Symbol.Variable;
            _occurrences[site.Node] = Add(new Reference(ReferenceKind.Read, site.Node, site.Symbol.Scope, variable)
            {
                FollowsBinding = index < variable.BoundUntil,
            });
        }

        while (next < bindings.Count)
            AddBinding(next++);
    }

    private void AddBinding(int index)
    {
        ref readonly BindingSite site = ref _table.Bindings[index];
        Variable variable = site.Symbol.Variable;
        bool lasts = GivesValue(site.Kind) && !variable.IsEverUnbound && site.Symbol.Scope == variable.Scope;
        if (lasts)
            variable.BoundUntil = Math.Max(variable.BoundUntil, _table.BlockEnds[site.Block]);
        if (variable.BindingList is null)
        {
            (variable.Scope.VariableList ??= []).Add(variable);
            variable.FirstBinding = index;
        }

        var binding = new Binding(site) { IsUnconditional = lasts && site.Block == SymbolTable.OutermostBlock };
        variable.IsAlwaysBound |= binding.IsUnconditional;
        (variable.BindingList ??= []).Add(binding);
        _occurrences[site.Node] = binding;
    }

    private Variable Mention(Variable variable)
    {
        if (variable is { Kind: not VariableKind.Defined, ReferenceList: null, DeclarationList: null })
            _unbound.Add(variable);
        return variable;
    }

    private ImportedName Describe(ImportSite site, string? package)
    {
        var import = new ImportedName(site.Statement, site.Alias, site.Scope, package);
        if (_occurrences.TryGetValue(site.Alias, out object? found) && found is Binding binding)
            (binding.Import, import.Variable) = (import, binding.Variable);
        return import;
    }
}
