namespace PyAst.Analysis.Imports;

/// <summary>One edit of a file's imports, for code that is taken out and code that is put in.</summary>
/// <remarks>It asks the model all that it needs before the tree changes, and <see cref="Apply"/> comes after.</remarks>
internal sealed class ImportEdit
{
    private readonly ImportContext _context;
    private readonly HashSet<Expr> _dropped;
    private readonly HashSet<ImportedName> _unwanted;
    private HashSet<string> _names = [];
    private ImportUsers? _users;
    private HashSet<ImportedName>? _leaving;
    private ImportChanges? _changes;

    /// <param name="context">The file.</param>
    /// <param name="dropped">The reads of imported names that are expected to go.</param>
    /// <param name="unwanted">The imports that go, needed or not.</param>
    public ImportEdit(ImportContext context, HashSet<Expr> dropped, HashSet<ImportedName> unwanted)
    {
        (_context, _dropped, _unwanted) = (context, dropped, unwanted);
        HashSet<Variable> variables = [.. dropped.SelectMany(VariablesOf)];
        variables.UnionWith(
        [
            .. variables.SelectMany(variable => variable.Bindings).Select(binding => binding.Import)
                .OfType<ImportedName>()
                .Select(import => context.Runs.Of(import.Statement)).Distinct().Select(run => run?.TypingGuard)
                .OfType<Stmt.If>()
                .SelectMany(guard => Ast.Walk(guard.Test).OfType<Expr.Name>()).SelectMany(VariablesOf),
        ]);
        Watch(variables);
        Plan = new ImportPlan(context, IsLeaving, unwanted.Contains);
    }

    public ImportPlan Plan { get; }

    public bool HasChanges => _changes?.HasChanges ?? false;

    /// <summary>Expects more nodes to go, in an edit that began with none.</summary>
    public void Release(IEnumerable<Expr> nodes)
    {
        if (_users is null)
            Watch([.. _context.Model.Imports.Select(import => import.Variable).OfType<Variable>()]);
        _dropped.UnionWith(nodes);
        _leaving = null;
    }

    /// <summary>Changes the import statements, unless a name is still needed that new code has taken.</summary>
    /// <param name="claims">Those of the new code that is in the tree.</param>
    /// <param name="explained">
    /// The names in new code that the claims account for. Any other may mean any import.
    /// </param>
    /// <returns>The variables that could not give up their names. If there are any, nothing has changed.</returns>
    public HashSet<Variable> Apply(ImportClaims[] claims, HashSet<string> explained)
    {
        _changes = new ImportChanges(_context);
        NewImport[] added = [.. claims.SelectMany(claim => claim.Added)];
        HashSet<ImportedName> used = [.. claims.SelectMany(claim => claim.Used)];
        HashSet<ImportedName?> replaced = [.. added.Select(import => import.Origin)];
        (HashSet<Expr> present, HashSet<string> unknown) = _users is null ? ([], []) : FindReads();
        unknown.ExceptWith(explained);

        // An import in a `try` tells whether its module is there, so it goes only if another takes over.
        HashSet<ImportedName> FindGoing() =>
        [
            .. _unwanted,
            .. (_users?.FindUnneeded(node => !present.Contains(node)) ?? []).Where(import => !used.Contains(import)
                && !unknown.Contains(import.Variable!.Name)
                && (_changes.Runs.Of(import.Statement) is not { IsProbe: true } || replaced.Contains(import))),
        ];

        HashSet<ImportedName> going = FindGoing();
        ImportRun[] guards = FindEmptiedGuards(going, added);
        present.ExceptWith(guards.SelectMany(run => Ast.Walk(run.TypingGuard!.Test)).OfType<Expr>());
        going = guards.Length > 0 ? FindGoing() : going;

        HashSet<Variable> stuck =
        [
            .. claims.SelectMany(claim => claim.Displaced).Distinct()
                .Where(each => each.Variable.Bindings.Any(
                    binding => binding.Import is { } import && import.BoundName != each.Target
                        && !going.Contains(import)))
                .Select(each => each.Variable),
        ];
        if (stuck.Count == 0)
            _changes.Apply(added, [.. going.Select(import => (import.Statement, import.Alias))], guards);
        return stuck;
    }

    public void Undo() => _changes?.Undo();

    public void Finish() => _changes?.Finish();

    private void Watch(HashSet<Variable> variables)
    {
        _names = [.. variables.Select(variable => variable.Name)];
        _users = variables.Count == 0 ? null : new ImportUsers(_context, variables);
    }

    private bool IsLeaving(ImportedName import) =>
        _unwanted.Contains(import) || (_leaving ??= _users?.FindUnneeded(_dropped.Contains) ?? []).Contains(import);

    private IEnumerable<Variable> VariablesOf(Expr read) =>
        _context.Model.GetVariable(read) is { } variable ? [variable] : [];

    private ImportRun[] FindEmptiedGuards(HashSet<ImportedName> going, NewImport[] added)
    {
        HashSet<Alias> gone = [.. going.Select(import => import.Alias)];
        HashSet<ImportRun?> filled =
            [.. added.Select(import => import.Anchor).OfType<Stmt>().Select(_changes!.Runs.Of)];
        return
        [
            .. going.Select(import => _changes.Runs.Of(import.Statement)).OfType<ImportRun>().Distinct()
                .Where(run => run.TypingGuard is not null && !filled.Contains(run)
                    && run.Statements.SelectMany(ImportName.AliasesOf).All(gone.Contains)),
        ];
    }

    /// <summary>
    /// The names and strings that the tree has now, and the new names that are spelt as an import is.
    /// </summary>
    private (HashSet<Expr> Present, HashSet<string> Unknown) FindReads()
    {
        (HashSet<Expr> present, HashSet<string> unknown) = ([], []);
        foreach (Expr node in _context.File.Source.Root.Descendants<Expr>())
        {
            if (node is Expr.Name name && _names.Contains(name.Id) && _context.Model.GetVariable(name) is null)
                unknown.Add(name.Id);
            else if (node is Expr.Name or Expr.Constant { Value: PyStr })
                present.Add(node);
        }

        return (present, unknown);
    }
}
