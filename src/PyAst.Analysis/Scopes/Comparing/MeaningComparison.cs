namespace PyAst.Analysis.Scopes;

/// <summary>
/// Compares the models of a tree before and after a change, which holds the change to all the rules of scope without
/// restating one.
/// </summary>
/// <remarks>
/// A node is <i>kept</i> if it is in both trees, whatever it is called now. A binding that is not kept is <i>lost</i>
/// or <i>gained</i>. A variable is <i>settled</i> if its bindings are all kept, and are all those of one variable of
/// the other model: its kept reads then need only go with them. For a read of any other variable, the bindings that
/// reach it are compared. So the <c>x</c> of a loop may move into a comprehension, unless it is read after the loop.
/// <para>
/// A model reads its tree on demand. So make this with the new tree in place, and with an old model whose
/// <see cref="SemanticModel.Index"/> is made. Then put the old tree back for <see cref="FindChanges"/>.
/// </para>
/// </remarks>
internal sealed class MeaningComparison
{
    /// <summary>
    /// Each of many reads may be reached by each of many bindings. Past this, a variable has changed.
    /// </summary>
    private const int MostPairsFollowed = 20_000;

    private readonly SemanticModel _before, _after;
    private readonly Func<PythonNode, bool>? _isMeant, _isShuffled;
    private readonly Dictionary<PythonNode, Variable> _oldBindings = [], _newBindings = [];
    private readonly Dictionary<Variable, Variable> _later = [], _earlier = [];

    /// <summary>The variables of either model that are not settled.</summary>
    private readonly Dictionary<Variable, Upset> _upsets = [];

    /// <summary>The new variables that have a binding among the shuffled nodes.</summary>
    private readonly HashSet<Variable> _shuffled = [];

    private readonly HashSet<(Variable, Variable)> _reported = [];
    private readonly List<MeaningChange> _changes = [];
    private readonly List<(Reference Old, Reference New, Reach Reach)> _toFollow = [];

    /// <param name="before">The model of the old tree.</param>
    /// <param name="after">The model of the new one.</param>
    /// <param name="isMeant">
    /// Whether the change meant to lose or gain the binding that a node is. Null if it may only change spellings, as a
    /// rename: no variables may then join or part, even where no read could tell.
    /// </param>
    /// <param name="isShuffled">
    /// Whether a kept node may now run before another such node that it used to follow.
    /// </param>
    public MeaningComparison(
        SemanticModel before,
        SemanticModel after,
        Func<PythonNode, bool>? isMeant = null,
        Func<PythonNode, bool>? isShuffled = null)
    {
        (_before, _after, _isMeant, _isShuffled) = (before, after, isMeant, isShuffled);
        CompareBindings();
        CompareReads();
    }

    /// <summary>Whether <see cref="FindChanges"/> may find any. If not, the old tree need not be put back.</summary>
    public bool HasDoubts => _changes.Count + _toFollow.Count > 0;

    /// <summary>Whether a binding of one of the module's variables has come, gone or moved.</summary>
    public bool RebindsGlobals => _upsets.Keys.Any(variable => variable.Scope.Parent is null);

    private HashSet<PythonNode> OldScopes => field ??= [.. _before.Scopes.Select(scope => scope.Node)];

    private HashSet<PythonNode> NewScopes => field ??= [.. _after.Scopes.Select(scope => scope.Node)];

    /// <summary>Each name whose meaning has changed. Unless this is a rename, the old tree must be in place.</summary>
    public List<MeaningChange> FindChanges()
    {
        Dictionary<Variable, int> pairs = [];
        foreach ((Reference old, Reference now, Reach reach) in _toFollow)
        {
            pairs.TryGetValue(old.Variable, out int count);
            if (count > MostPairsFollowed)
            {
                string reason = $"'{old.Variable.Name}' is bound and read in too many places to tell what it would be";
                Report(now.Node, old.Variable, now.Variable, reason);
                continue;
            }

            Reach had = _before.GetReach(old);
            pairs[old.Variable] = count + Math.Max(had.Bindings.Count + reach.Bindings.Count - 8, 0);
            if (Follow(old, had, now, reach) is { } change)
                _changes.Add(change);
        }

        _toFollow.Clear();
        return _changes;
    }

    /// <summary>Whether code has gone from one scope to another, and not just got a new node for its scope.</summary>
    public bool AreApart(Scope old, Scope now) =>
        old.Node != now.Node && NewScopes.Contains(old.Node) && OldScopes.Contains(now.Node);

    /// <summary>Whether a scope of either model has its node in both.</summary>
    public bool IsKept(Scope scope) => OldScopes.Contains(scope.Node) && NewScopes.Contains(scope.Node);

    private static string Describe(Variable old, Variable now) =>
        now.Kind is VariableKind.Undefined or VariableKind.Unknown ? $"'{old.Name}' would no longer be defined"
        : old.Name != now.Name ? $"'{old.Name}' would stand for another variable, '{now.Name}'"
        : $"'{old.Name}' would stand for another variable";

    /// <summary>What a binding gives, so that two imports of one thing are the same.</summary>
    private static object ValueOf(Binding binding) => (object?)binding.Import?.BoundName ?? binding.Node;

    private void CompareBindings()
    {
        Log<BindingSite> old = _before.Table.Bindings, now = _after.Table.Bindings;
        for (int index = 0; index < old.Count; index++)
            _oldBindings[old[index].Node] = old[index].Symbol.Variable;
        for (int index = 0; index < now.Count; index++)
        {
            (PythonNode node, Variable variable) = (now[index].Node, now[index].Symbol.Variable);
            _newBindings[node] = variable;
            if (_oldBindings.TryGetValue(node, out Variable? was))
            {
                Pair(was, variable, node);
                if (_isShuffled?.Invoke(node) == true)
                    _shuffled.Add(variable);
                continue;
            }

            NoteUnkept(variable, node);

            // A name that was read is now assigned to.
            if (_before.GetVariable(node) is { } read && AreApart(read.Scope, variable.Scope))
                _changes.Add(new MeaningChange(node, Describe(read, variable), []));
        }

        foreach (KeyValuePair<PythonNode, Variable> binding in _oldBindings)
        {
            if (!_newBindings.ContainsKey(binding.Key))
                NoteUnkept(binding.Value, binding.Key);
        }

        if (_isMeant is not null)
            return;
        List<DeclarationSite> declared = _before.Table.Declarations, twins = _after.Table.Declarations;
        for (int index = 0; index < declared.Count; index++)
            Pair(declared[index].Symbol.Variable, twins[index].Symbol.Variable, declared[index].Statement);
    }

    private void NoteUnkept(Variable variable, PythonNode binding)
    {
        Upset upset = UpsetOf(variable);
        upset.Bindings.Add(binding);
        upset.IsMeant &= _isMeant?.Invoke(binding) == true;
    }

    private Upset UpsetOf(Variable variable) =>
        _upsets.TryGetValue(variable, out Upset? known) ? known : _upsets[variable] = new Upset();

    private void Pair(Variable old, Variable now, PythonNode node)
    {
        Variable later = _later.TryGetValue(old, out Variable? known) ? known : _later[old] = now;
        Variable earlier = _earlier.TryGetValue(now, out known) ? known : _earlier[now] = old;
        bool isApart = AreApart(old.Scope, now.Scope);
        bool hasMoved = old.Scope.Node != now.Scope.Node;
        if (later == now && earlier == old && !hasMoved)
            return;

        if (_isMeant is null || isApart)
        {
            string reason =
                earlier == old ? Describe(old, now) : $"'{earlier.Name}' and '{old.Name}' would be one variable";
            _changes.Add(new MeaningChange(node, reason, []));
        }

        // The variable of a function that is written anew is still that variable.
        if (later == now && earlier == old && !IsKept(old.Scope) && !IsKept(now.Scope))
            return;
        foreach (Variable variable in (Variable[])[old, now, later, earlier])
        {
            Upset upset = UpsetOf(variable);
            upset.IsMeant = false;
            if (hasMoved)
                upset.Bindings.Add(node);
        }
    }

    private void CompareReads()
    {
        Dictionary<PythonNode, Queue<Reference>> quoted = [];
        foreach (Reference read in _before.Index.References)
        {
            if (read.Node is Expr.Name)
                continue;
            if (!quoted.TryGetValue(read.Node, out Queue<Reference>? names))
                quoted[read.Node] = names = [];
            names.Enqueue(read);
        }

        foreach (Reference read in _after.Index.References)
        {
            Reference? old = read.Node is Expr.Name name ? _before.Index.ReferenceOf(name)
                : quoted.TryGetValue(read.Node, out Queue<Reference>? names) && names.Count > 0 ? names.Dequeue()
                : null;
            if (old is not null)
                Compare(old, read);
            else if (_isMeant is null && read.Node is not Expr.Name)
                _changes.Add(new MeaningChange(read.Node, "a string would start or stop being a type", []));
        }

        if (_isMeant is null && quoted.Values.FirstOrDefault(names => names.Count > 0) is { } lost)
            _changes.Add(new MeaningChange(lost.Peek().Node, "a string would start or stop being a type", []));
    }

    private void Compare(Reference old, Reference now)
    {
        (Variable was, Variable variable) = (old.Variable, now.Variable);
        if (old.Fallback is not null || now.Fallback is not null)
            CompareFallbacks(old, now);
        bool isShuffled = _shuffled.Count > 0 && _shuffled.Contains(variable) && _isShuffled!(now.Node);
        if (!isShuffled && IsSame(was, variable))
            return;
        if (_isMeant is null || was.Kind != VariableKind.Defined || variable.Kind != VariableKind.Defined
            || (AreApart(was.Scope, variable.Scope) && !AreOneImport(was, variable)))
        {
            string reason = _isMeant is null && _earlier.TryGetValue(variable, out Variable? other) && other != was
                ? $"'{other.Name}' and '{was.Name}' would be one variable"
                : Describe(was, variable);
            Report(now.Node, was, variable, reason);
            return;
        }

        // Where only bindings have come or gone that were meant to, it is enough that the read has a value.
        Reach reach = _after.GetReach(now);
        if (isShuffled || reach.MayBeUnbound || !IsAsMeant(was) || !IsAsMeant(variable)
            || was.Scope.Node != variable.Scope.Node)
        {
            _toFollow.Add((old, now, reach));
        }

        bool IsAsMeant(Variable one) => !_upsets.TryGetValue(one, out Upset? upset) || upset.IsMeant;
    }

    private static bool AreOneImport(Variable old, Variable now) =>
        old.Bindings is [{ Import: { } was }] && now.Bindings is [{ Import: { } import }]
        && was.BoundName == import.BoundName;

    private void CompareFallbacks(Reference old, Reference now)
    {
        bool isSame = old.Fallback is null
            ? _isMeant is not null
            : now.Fallback is not null && (IsSame(old.Fallback, now.Fallback) || IsStillGlobal(old, now));
        if (isSame)
            return;
        string name = (old.Fallback ?? now.Fallback)!.Name;
        string reason = $"until its class binds it, '{name}' reads the global of that name";
        Report(now.Node, old.Fallback ?? old.Variable, now.Fallback ?? _after.Table.Global(name), reason);
    }

    private bool IsStillGlobal(Reference old, Reference now) =>
        _isMeant is not null && old.Fallback!.Kind == now.Fallback!.Kind;

    /// <summary>Whether any read may go from one variable to the other, wherever it stands.</summary>
    private bool IsSame(Variable old, Variable now)
    {
        if (old.Kind == VariableKind.Defined)
        {
            bool isPaired = _later.TryGetValue(old, out Variable? later);
            if (_upsets.Count == 0 || !_upsets.TryGetValue(old, out Upset? lost))
                return later == now && !_upsets.ContainsKey(now);
            if (!lost.IsMeant || (isPaired && later != now))
                return false;

            // To delete `from six.moves import range` is to ask for the built-in.
            return now.Kind == VariableKind.BuiltIn
                ? old.Scope.Parent is null
                : _upsets.TryGetValue(now, out Upset? gained) && gained.IsMeant && !AreApart(old.Scope, now.Scope)
                    && (isPaired || !_earlier.ContainsKey(now));
        }

        if (old.Name != now.Name || (old.Scope.Parent is null) != (now.Scope.Parent is null))
            return false;
        return old.Kind == now.Kind ? !AreApart(old.Scope, now.Scope)
            : _isMeant is not null && (old.Kind, now.Kind) switch
            {
                (VariableKind.Undefined, _) or (VariableKind.BuiltIn, VariableKind.Unknown) => true,
                (VariableKind.Unknown, VariableKind.BuiltIn or VariableKind.Defined) => !_after.HasStarImport,
                _ => false,
            };
    }

    /// <summary>The causes are the same for all reads of a variable, so one read is enough to name them.</summary>
    private void Report(PythonNode read, Variable old, Variable now, string reason)
    {
        _upsets.TryGetValue(old, out Upset? lost);
        _upsets.TryGetValue(now, out Upset? gained);
        if (lost is null && gained is null)
            _changes.Add(new MeaningChange(read, reason, []));
        else if (_reported.Add((old, now)))
            _changes.Add(new MeaningChange(read, reason, [.. lost?.Bindings ?? [], .. gained?.Bindings ?? []]));
    }

    private MeaningChange? Follow(Reference old, Reach had, Reference now, Reach reach)
    {
        string name = old.Variable.Name;
        PythonNode[] moved =
        [
            .. NodesOf(had).Where(node => _newBindings.TryGetValue(node, out Variable? its) && its != now.Variable),
            .. NodesOf(reach).Where(node => _oldBindings.TryGetValue(node, out Variable? its) && its != old.Variable),
        ];
        if ((moved.Length > 0 && !AreOneImport(old.Variable, now.Variable))
            || IsPassed(had, reach, _newBindings) || IsPassed(reach, had, _oldBindings))
        {
            return new MeaningChange(now.Node, $"'{name}' would get its value from another place", moved);
        }

        PythonNode[] lost = [.. NodesOf(had).Where(node => !_newBindings.ContainsKey(node))];
        PythonNode[] gained = [.. NodesOf(reach).Where(node => !_oldBindings.ContainsKey(node))];
        bool isMeant = lost.Concat(gained).All(_isMeant!);
        if (reach.MayBeUnbound && (isMeant ? reach.Bindings.Count == 0 && had.Bindings.Count > 0 : !had.MayBeUnbound))
            return new MeaningChange(now.Node, $"'{name}' would be read without a value", [.. lost, .. gained]);

        bool isSame = isMeant
            ? lost.Length > 0 || gained.Length == 0 || old.Variable.Scope.Node == now.Variable.Scope.Node
            : new HashSet<object>(had.Bindings.Select(ValueOf)).SetEquals(reach.Bindings.Select(ValueOf));
        return isSame
            ? null
            : new MeaningChange(now.Node, $"'{name}' would get its value from another place", [.. lost, .. gained]);

        // The read and the one binding that reached it, or that now does, have changed places.
        bool IsPassed(Reach one, Reach other, Dictionary<PythonNode, Variable> kept) =>
            one.Only is { Node: var node } && kept.ContainsKey(node) && _isShuffled?.Invoke(node) == true
            && _isShuffled(now.Node) && !NodesOf(other).Contains(node)
                && (other.MayBeUnbound || other.Bindings.Count > 0);

        static IEnumerable<PythonNode> NodesOf(Reach reach) => reach.Bindings.Select(binding => binding.Node);
    }

    /// <summary>What keeps a variable from being settled.</summary>
    private sealed class Upset
    {
        /// <summary>Those that it has lost or gained, or that have changed their scope.</summary>
        public List<PythonNode> Bindings { get; } = [];

        /// <summary>Whether each of these was lost or gained on purpose.</summary>
        public bool IsMeant { get; set; } = true;
    }
}
