using PyAst.Analysis.Scopes.Flow;

namespace PyAst.Analysis.Constants;

/// <summary>Follows a mutable value from each read of its variable, to where it is harmless or out of sight.</summary>
internal sealed class Escapes(SemanticModel model, ParentMap<PythonNode> parents)
{
    /// <summary>Past this many, a read that several bindings reach is taken for a read of them all.</summary>
    private const int MostListedBindings = 16;

    private readonly PlainOperands _plain = new(model);
    private readonly Dictionary<Variable, (ILookup<Binding?, Expr> Reads, Escape? OfAll)> _reads = [];
    private readonly Dictionary<(Variable, bool), Escape?> _ofAliases = [];
    private readonly HashSet<Variable> _following = [];
    private readonly Dictionary<PyValue, bool> _isFlat = new(ByIdentity.Instance);
    private readonly Dictionary<(PythonNode, Scope), Escape?> _ofHolders = [];
    private readonly Dictionary<Expr.Dict, HashSet<PythonNode>> _spread = [];

    private enum Use
    {
        /// <summary>Only looks at the value.</summary>
        Looks,

        /// <summary>Gives a new container with the same items, or one of the items.</summary>
        TakesItems,

        /// <summary>Gives the value itself, or something that holds it.</summary>
        Holds,

        /// <summary>Hands its items to code that is not followed.</summary>
        LosesItems,

        /// <summary>May change it, or hands it to code that is not followed.</summary>
        Loses,
    }

    /// <summary>Whether a container holds nothing that can change.</summary>
    public bool IsFlat(PyValue value)
    {
        IEnumerable<PyValue> items = (value as PyDict)?.Values ?? value.AsCollection();
        return _isFlat.TryGetValue(value, out bool known)
            ? known
            : _isFlat[value] = items.All(static item => item.IsHashable);
    }

    /// <param name="binding">What gave a variable a value.</param>
    /// <param name="value">That value; null for something unknown that holds the value in question.</param>
    public Escape? Of(Binding binding, PyValue? value)
    {
        if (!StackGuard.HasRoom)
            return StackGuard.RunOnNewStack(() => Of(binding, value));
        Variable variable = binding.Variable;
        _following.Add(variable);
        if (!_reads.TryGetValue(variable, out (ILookup<Binding?, Expr> Reads, Escape? OfAll) uses))
        {
            ILookup<Binding?, Expr> reads = variable.References.Where(static use => use.Kind == ReferenceKind.Read)
                .SelectMany(BindingsReadBy, (read, source) => (read.Node, Source: source))
                .ToLookup(pair => pair.Source, pair => pair.Node);
            _reads[variable] = uses = (reads, Of(reads[null], null, variable.Scope));
        }

        Escape? first = Escape.First(uses.OfAll, Of(uses.Reads[binding], value, variable.Scope));
        _following.Remove(variable);
        return first;
    }

    /// <summary>The first escape from some reads of a value, as a scope's frame counts its statements.</summary>
    public Escape? Of(IEnumerable<Expr> reads, PyValue? value, Scope scope) =>
        reads.Select(read => Follow(read, value, scope)).Aggregate((Escape?)null, Escape.First);

    private IEnumerable<Binding?> BindingsReadBy(Reference read)
    {
        Variable variable = read.Variable;
        if (read.Fallback is null && variable.Bindings is [Binding only])
            return [only];
        Reach reach = model.GetReach(read);
        return variable.Bindings.Count <= MostListedBindings ? [.. reach.Bindings] : [reach.Only];
    }

    private Escape? Follow(PythonNode node, PyValue? value, Scope scope)
    {
        if (!StackGuard.HasRoom)
            return StackGuard.RunOnNewStack(() => Follow(node, value, scope));
        if (parents.GetParent(node) is not { } parent)
            return null;
        if (parent is Expr.Subscript { Ctx: ExprContext.Load, Slice: Expr.Constant { Value.IsHashable: true } key }
            && value is PyDict dict && dict.TryGetValue(key.Value, out PyValue? item))
        {
            return item.IsHashable ? null : Follow(parent, item, scope);
        }

        if (parent is Stmt.Assign or Stmt.AnnAssign && AliasesIn(parent, node, scope) is { } aliases)
            return aliases.Select(alias => OfAlias(alias, value, parent)).Aggregate((Escape?)null, Escape.First);

        bool isFlat = value is not null && IsFlat(value);
        switch (Classify(node, ref parent))
        {
            case Use.Looks:
            case Use.TakesItems or Use.LosesItems when isFlat:
                return null;
            case Use.TakesItems or Use.Holds:
                return _ofHolders.TryGetValue((parent, scope), out Escape? known)
                    ? known
                    : _ofHolders[(parent, scope)] = Follow(parent, null, scope);
            default:
                return At(parent, scope);
        }
    }

    /// <summary>
    /// The variables that an assignment gives a node's value to; null if any target is something else.
    /// </summary>
    private List<Variable>? AliasesIn(PythonNode assignment, PythonNode node, Scope scope)
    {
        Expr[]? targets = assignment switch
        {
            Stmt.Assign plain when plain.Value == node => plain.Targets,
            Stmt.AnnAssign annotated when annotated.Value == node => [annotated.Target],
            _ => null,
        };
        List<Variable> aliases = [.. (targets ?? []).Select(model.GetVariable).OfType<Variable>()];

        // An alias with other bindings may be changed by one of those, as by +=.
        return aliases.Count == targets?.Length
            && aliases.TrueForAll(alias => alias.Scope == scope && alias.Bindings.Count == 1) ? aliases : null;
    }

    private Escape? OfAlias(Variable alias, PyValue? value, PythonNode assignment)
    {
        if (_following.Contains(alias))
            return At(assignment, alias.Scope);
        bool isFlat = value is not null && IsFlat(value);
        return _ofAliases.TryGetValue((alias, isFlat), out Escape? known)
            ? known
            : _ofAliases[(alias, isFlat)] = Of(alias.Bindings[0], isFlat ? value : null);
    }

    private Escape At(PythonNode node, Scope scope)
    {
        FlowTime moment = model.Index.Flow.MomentOf(node, model.GetScope(node), scope.Frame);
        return new Escape(node, moment.Loop ?? moment.Statement, moment.Loop is null);
    }

    /// <summary>What the parent does with a node. For a method or an argument, the parent becomes the call.</summary>
    private Use Classify(PythonNode node, ref PythonNode parent)
    {
        bool isSpread = parent is Expr.Starred or Keyword { Arg: null };
        if (parent is Expr.Attribute method && parents.GetParent(method) is Expr.Call call && call.Func == method)
        {
            parent = call;
            return method.Attr is "copy" or "get" or "items" or "keys" or "values" ? Use.TakesItems
                : method.Attr is "count" or "index" ? Use.Looks
                : Use.Loses;
        }

        PythonNode operand = node;
        if (parent is Expr.Starred or Keyword)
            (operand, parent) = (parent, parents.GetParent(parent) ?? parent);
        return parent switch
        {
            Expr.Call user => ClassifyArgument(user, operand, isSpread),
            Expr.Compare or Expr.UnaryOp or Expr.FormattedValue or Stmt.Expr or Stmt.If or Stmt.While => Use.Looks,
            Expr.IfExp choice when choice.Test == node => Use.Looks,
            Stmt.Assert check when check.Test == node => Use.Looks,
            Expr.BinOp operation =>
                _plain.Has(operation.Left == node ? operation.Right : operation.Left) ? Use.TakesItems : Use.Holds,
            Expr.Subscript { Ctx: ExprContext.Load } access when access.Value == node => Use.TakesItems,
            Expr.Dict display when IsSpreadIn(display, node) => Use.TakesItems,
            Expr.List or Expr.Tuple or Expr.Set or Expr.Dict or Expr.BoolOp or Expr.IfExp =>
                isSpread ? Use.TakesItems : Use.Holds,
            Stmt.For or Comprehension => Use.LosesItems,
            Stmt.AugAssign update when update.Value == node && _plain.Has(update.Target) => Use.LosesItems,
            _ => Use.Loses,
        };
    }

    private bool IsSpreadIn(Expr.Dict display, PythonNode value)
    {
        if (!_spread.TryGetValue(display, out HashSet<PythonNode>? spread))
            spread = _spread[display] = [.. display.Values.Where((_, i) => display.Keys.ElementAtOrDefault(i) is null)];
        return spread.Contains(value);
    }

    private Use ClassifyArgument(Expr.Call call, PythonNode operand, bool isSpread)
    {
        if (call.Func is Expr.Attribute { Attr: "join" or "format" } method && _plain.Has(method.Value))
            return Use.Looks;
        string? callee = call.Func is Expr.Name ? model.GetQualifiedName(call.Func) : null;
        return callee switch
        {
            "builtins.len" or "builtins.bool" or "builtins.str" or "builtins.repr" or "builtins.print"
                or "builtins.any" or "builtins.all" or "builtins.isinstance" => Use.Looks,
            "builtins.dict" or "builtins.list" or "builtins.tuple" or "builtins.set" or "builtins.frozenset" =>
                operand is Keyword && !isSpread ? Use.Holds : Use.TakesItems,
            "builtins.sorted" or "builtins.reversed" or "builtins.enumerate" or "builtins.zip" or "builtins.map"
                when operand is not Keyword => Use.LosesItems,
            _ => isSpread ? Use.LosesItems : Use.Loses,
        };
    }
}
