using PyAst.Analysis.Imports;
using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>
/// The imports' part in one attempt at a rewrite: how new code spells its names, and what comes and goes.
/// </summary>
internal sealed class RewriteImports
{
    private readonly ImportContext _context;
    private readonly Dictionary<PlannedMatch, ImportClaims> _claims = [];

    /// <summary>The names in new code that mean what was planned for them, or a built-in.</summary>
    private readonly HashSet<string> _explained = [];

    /// <summary>For each match, the imported names that it reads and its new code leaves out.</summary>
    private readonly Dictionary<PlannedMatch, List<DroppedName>> _dropped = [];

    private readonly HashSet<Expr> _gone = [];
    private ImportEdit? _edit;
    private ILookup<string, PlannedMatch>? _causes;

    /// <summary>Gives each plan its spellings or its fault. The tree has not changed yet.</summary>
    public RewriteImports(AnalyzedFile file, PlannedMatch[] plans)
    {
        _context = new ImportContext(file);
        plans = Array.FindAll(plans, plan => plan.Fault is null);
        HashSet<PythonNode> seen = [];
        for (int index = plans.Length - 1; index >= 0; index--)
            FindDropped(plans[index], seen);
        _edit = _gone.Count > 0 ? Edit : null;
        foreach (PlannedMatch plan in plans)
            plan.Fault = Resolve(plan);
    }

    /// <summary>Whether <see cref="Apply"/> has changed any import.</summary>
    public bool HasChanges => _edit?.HasChanges ?? false;

    private ImportEdit Edit => _edit ??= new ImportEdit(_context, _gone, []);

    /// <summary>Adds and removes the imports for the matches that were rewritten.</summary>
    /// <returns>Those that took a name which old code still needs. If there are any, nothing has changed.</returns>
    public IReadOnlyList<PlannedMatch> Apply(PlannedMatch[] done)
    {
        if (_edit is null || done.Length == 0)
            return [];
        PlannedMatch[] claiming = Array.FindAll(done, _claims.ContainsKey);
        HashSet<Variable> stuck = _edit.Apply(Array.ConvertAll(claiming, plan => _claims[plan]), _explained);
        _causes = claiming.SelectMany(plan => _claims[plan].Added.Select(import => (Name: import.Name.Bound, plan)))
            .Concat(done.SelectMany(plan => DroppedBy(plan).Select(read => (Name: read.Node.Id, plan))))
            .Distinct().ToLookup(cause => cause.Name, cause => cause.plan);

        List<PlannedMatch> refused = [];
        foreach (PlannedMatch plan in claiming)
        {
            if (_claims[plan].Displaced.Find(each => stuck.Contains(each.Variable)).Variable is not { } variable)
                continue;
            plan.Fault = Taken(variable.Name);
            refused.Add(plan);
        }

        return refused;
    }

    /// <summary>The matches for which a name was imported, or may have lost its import.</summary>
    public IEnumerable<PlannedMatch> CausesOf(string name) => _causes?[name] ?? [];

    public void Undo() => _edit?.Undo();

    /// <inheritdoc cref="ImportChanges.Finish"/>
    public void Finish() => _edit?.Finish();

    private static string Taken(string name) => $"the name '{name}' means something else here";

    private List<DroppedName> DroppedBy(PlannedMatch plan) => _dropped.GetValueOrDefault(plan) ?? [];

    /// <param name="plan">A match. The inner ones come first.</param>
    /// <param name="seen">The captured nodes that have been searched, so that each is searched once.</param>
    private void FindDropped(PlannedMatch plan, HashSet<PythonNode> seen)
    {
        CodeMatch match = plan.Match;
        HashSet<PythonNode> captured = Replacer.Captured(match, match.Pattern.Holes);
        HashSet<PythonNode> kept = match.Template is { } template ? Replacer.Captured(match, template.Holes) : [];
        var pending = new Stack<(PythonNode, bool)>(match.Nodes.Select(node => (node, false)));
        while (pending.Count > 0)
        {
            (PythonNode node, bool isCaptured) = pending.Pop();
            if (kept.Contains(node) || ((isCaptured |= captured.Contains(node)) && !seen.Add(node)))
                continue;
            if (Occurrences.RootOf(node as Expr, out string attributes) is { } root && !captured.Contains(root))
            {
                Drop(plan, root, attributes, isCaptured);
            }
            else if (node is Expr.Name name)
            {
                Drop(plan, name, "", isCaptured: true);
            }
            else
            {
                foreach (PythonNode child in Ast.IterChildNodes(node))
                    pending.Push((child, isCaptured));
            }
        }
    }

    private void Drop(PlannedMatch plan, Expr.Name name, string attributes, bool isCaptured)
    {
        if (!plan.Match.Searched.Imports.Binds(name.Id) || _context.Model.GetVariable(name) is not { } variable
            || !_context.IsImported(variable))
        {
            return;
        }

        if (plan.Match.Pattern.FollowsImports)
            _gone.Add(name);
        if (!_dropped.TryGetValue(plan, out List<DroppedName>? names))
            _dropped[plan] = names = [];
        names.Add(new DroppedName(name, attributes, isCaptured ? [] : _context.ImportsAt(name.Id, plan.Match.Node)));
    }

    /// <returns>Why the new code cannot be written there, or null.</returns>
    private string? Resolve(PlannedMatch plan)
    {
        TemplateNames names = plan.Match.Rule!.Names!;
        foreach ((DottedName name, ImportName? given, bool isCalled) in names.Names)
        {
            DroppedName? old = FindOrigin(plan, given is null ? name.Root : _context.Modules.ToAbsolute(given).Package);
            WantedName? wanted = given is null
                ? Implied(name, plan.Match, old)
                : ImportForms.Given(_context.Modules, given, name.Text[name.Root.Length..], isCalled);
            if (wanted is null)
            {
                // `range` for `six.moves.range` is the built-in, so it does not keep the import of that name.
                if (SemanticModel.IsBuiltIn(name.Root) && !Writes(plan.Match.Pattern, name.Root))
                    _explained.Add(name.Root);
                continue;
            }

            if (Spell(plan, wanted, old) is not { } spelling)
                return Taken(name.Root);
            if (spelling != name.Text)
                (plan.Spellings ??= [])[name.Text] = spelling;
            plan.Meanings[spelling] = wanted.FullName;
        }

        foreach (ImportName import in names.OtherImports)
        {
            WantedName wanted =
                ImportForms.Given(_context.Modules, import, "", isCalled: false) with { IsFixed = true };
            if (Spell(plan, wanted, FindOrigin(plan, _context.Modules.ToAbsolute(import).Package)) is null)
                return Taken(import.Bound);
        }

        return null;
    }

    private string? Spell(PlannedMatch plan, WantedName wanted, DroppedName? old)
    {
        if (!_claims.TryGetValue(plan, out ImportClaims? claims))
            _claims[plan] = claims = new ImportClaims();
        string? spelling = Edit.Plan.Spell(wanted, new ImportUse(plan.Match.Node, old?.Origins ?? []), claims);
        if (spelling is not null)
            _explained.Add(ImportedName.TopPackage(spelling));
        return spelling;
    }

    /// <summary>The replaced name from the same package, or else the one that is imported last.</summary>
    private DroppedName? FindOrigin(PlannedMatch plan, string package) => DroppedBy(plan)
        .Where(name => name.Origins.Length > 0)
        .OrderBy(name => (ImportedName.TopPackage(name.Origins[0].Module) == package, name.Origins[0].Scope.Depth,
            name.Origins[0].Statement.Lineno))
        .LastOrDefault();

    private static bool Writes(CodePattern pattern, string name) =>
        pattern.Snippet.Nodes.Exists(node => (node as Expr.Name)?.Id == name);

    /// <summary>
    /// Where the pattern's <c>os.path.join</c> has matched a module's member, the template's <c>os</c> is a module too,
    /// though the file may not have that name for it.
    /// </summary>
    private WantedName? Implied(DottedName name, CodeMatch match, DroppedName? old)
    {
        foreach ((DottedName own, int register) in match.Pattern.Compiled.Names)
        {
            if (own.Root != name.Root || match.InRegister(register) is not Expr node)
                continue;
            ImportedName? origin = old?.Origins[0];
            bool isModule = own.IsSpellingOf(node)
                ? old?.Node.Id == name.Root && Array.TrueForAll(old.Origins, import => import.BoundName == name.Root)
                : own.Root != "builtins" || origin is not null;
            if (isModule)
                return ImportForms.Like(_context.Modules, name, origin, old?.Attributes ?? "");
            if (!own.IsSpellingOf(node))
                return ImportForms.Given(
                    _context.Modules, new ImportName(name.Root, null, null), name.Text[name.Root.Length..], false);
        }

        return null;
    }

    /// <summary>
    /// A name in a match, with the attributes after it, and its imports unless a hole has captured it.
    /// </summary>
    private sealed record DroppedName(Expr.Name Node, string Attributes, ImportedName[] Origins);
}
