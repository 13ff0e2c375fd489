namespace PyAst.Analysis.Imports;

/// <summary>Which names new imports can take in which scopes, and which they have taken.</summary>
/// <param name="context">The file.</param>
/// <param name="isLeaving">Whether an import will go, unless new code uses it.</param>
internal sealed class NameClaims(ImportContext context, Func<ImportedName, bool> isLeaving)
{
    private readonly SemanticModel _model = context.Model;

    /// <summary>What each name of a scope will be.</summary>
    private readonly Dictionary<(Scope, string), string> _promised = [];

    /// <summary>
    /// The scopes in which code, old or new, means an outer variable, which a local import would hide.
    /// </summary>
    private readonly HashSet<(Scope, string)> _readsOuter = [];

    private readonly HashSet<Variable> _traced = [], _used = [], _displaced = [];
    private readonly Dictionary<(Variable, string), Holding> _holdings = [];

    private ILookup<string, Variable> Variables => field ??= _model.Variables.ToLookup(variable => variable.Name);

    /// <summary>Gives a name to a new import, free or not.</summary>
    public void Promise(ImportName import, Scope scope) => _promised[(scope, import.Bound)] = import.Target;

    /// <summary>Whether a variable that code at a node sees now will still be there for it.</summary>
    public bool IsVisible(Variable variable, PythonNode? at) => !_displaced.Contains(variable)
        && !IsHidden(variable.Name, variable.Scope, at, target: null);

    /// <summary>Notes that new code at a node reads the variable of some imports.</summary>
    public void Use(List<ImportedName> imports, PythonNode? at)
    {
        Variable variable = imports[0].Variable!;
        _used.Add(variable);
        NoteRead(variable.Name, at is null ? null : _model.GetScope(at), variable.Scope);
    }

    /// <summary>Gives a name to a new import, if then it is that import at a node, and no other code changes.</summary>
    /// <param name="import">The import, with its module's full name.</param>
    /// <param name="scope">Where it stands.</param>
    /// <param name="anchor">A statement of its run; null if that is new, at the head of the module.</param>
    /// <param name="at">The node; null for anywhere.</param>
    /// <param name="heedsStars">Whether the name is one that a star could bring.</param>
    /// <param name="claims">Gets the variable that must give up the name, if any.</param>
    public bool TryTake(
        ImportName import, Scope scope, Stmt? anchor, PythonNode? at, bool heedsStars, ImportClaims claims)
    {
        string name = import.Bound;
        Variable holder = scope.Lookup(name);
        if ((at is not null && _model.Lookup(name, at) != holder) || IsHidden(name, scope, at, import.Target)
            || (_promised.TryGetValue((scope, name), out string? target) && target != import.Target))
        {
            return false;
        }

        if (holder.Scope != scope)
        {
            if (_traced.Add(holder))
                Trace(holder);
            if (_readsOuter.Contains((scope, name)))
                return false;
        }
        else
        {
            if (!_holdings.TryGetValue((holder, import.Target), out Holding? holding))
                _holdings[(holder, import.Target)] = holding = Examine(holder, import.Target);
            int line = anchor?.Lineno ?? 0;
            if (holding.IsHeld || holding.LastDeletion > line || (holding.MustGo && _used.Contains(holder))
                || (heedsStars && IsUnderLaterStar(name, anchor, at)))
            {
                return false;
            }

            if (holding.MustGo)
            {
                _displaced.Add(holder);
                claims.Displaced.Add((holder, import.Target));
            }
        }

        Promise(import, scope);
        NoteRead(name, at is null ? null : _model.GetScope(at), scope);
        return true;
    }

    /// <summary>Whether a new import, or with no node any variable, comes between a node and a scope.</summary>
    private bool IsHidden(string name, Scope scope, PythonNode? at, string? target)
    {
        if (at is null)
        {
            return Variables[name].Any(inner => inner.Scope != scope && inner.Kind == VariableKind.Defined
                && !inner.Bindings.All(binding => binding.Import is { } import
                    && import.BoundName == (target ?? scope.Lookup(name).QualifiedName)));
        }

        for (Scope? inner = _model.GetScope(at); inner is not null && inner != scope; inner = inner.Parent)
        {
            if (_promised.ContainsKey((inner, name)))
                return true;
        }

        return false;
    }

    private bool IsUnderLaterStar(string name, Stmt? anchor, PythonNode? at)
    {
        if (!_model.HasStarImport)
            return false;
        ImportRun? run = anchor is null ? null : context.Runs.Of(anchor);
        return context.ReachOf(name, at).Stars
            .Any(star => context.Runs.Of(star.Statement) != run && star.Statement.Lineno > (anchor?.Lineno ?? 0));
    }

    private Holding Examine(Variable holder, string target)
    {
        // A name that nothing binds is only mended by an import.
        if (holder.Kind != VariableKind.Defined)
        {
            bool meansMore = holder.Kind is VariableKind.BuiltIn or VariableKind.Implicit
                || SemanticModel.IsBuiltIn(holder.Name) || IsReadFromStar(holder);
            return new Holding(holder.References.Count > 0 && meansMore, false, 0);
        }

        (bool mustGo, int lastDeletion) = (false, 0);
        foreach (Binding binding in holder.Bindings)
        {
            if (binding.Kind == BindingKind.Deletion)
                lastDeletion =
                    Math.Max(lastDeletion, binding.Scope == holder.Scope ? binding.Statement!.Lineno : int.MaxValue);
            else if (binding.Import is not { } import || (import.BoundName != target && !isLeaving(import)))
                return new Holding(true, false, 0);
            else
                mustGo |= import.BoundName != target;
        }

        return new Holding(!mustGo && IsReadFromStar(holder), mustGo, lastDeletion);
    }

    private bool IsReadFromStar(Variable variable) => _model.HasStarImport
        && variable.References.Any(read => context.Given(_model.GetReach(read)).MayBeFromStar);

    private void Trace(Variable outer)
    {
        foreach (Scope scope in outer.References.Select(read => read.Scope)
            .Concat(outer.Bindings.Select(site => site.Scope))
            .Concat(outer.Declarations.Select(_model.GetScope)))
        {
            NoteRead(outer.Name, scope, outer.Scope);
        }
    }

    private void NoteRead(string name, Scope? reader, Scope owner)
    {
        while (reader is not null && reader != owner && _readsOuter.Add((reader, name)))
            reader = reader.Parent;
    }

    /// <summary>What stands in the way of binding a variable to one more import.</summary>
    /// <param name="IsHeld">Whether code needs it to be something else.</param>
    /// <param name="MustGo">Whether it has imports of something else, all of which are leaving.</param>
    /// <param name="LastDeletion">The line of its last <c>del</c>, which the import must come after.</param>
    private sealed record Holding(bool IsHeld, bool MustGo, int LastDeletion);
}
