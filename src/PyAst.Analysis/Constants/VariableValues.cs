using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Constants;

/// <summary>Decides which variables have one value that nothing has changed, and finds it.</summary>
internal sealed class VariableValues
{
    private readonly SemanticModel _model;
    private readonly ParentMap<PythonNode> _parents;
    private readonly Timeline _timeline;
    private readonly Escapes _escapes;
    private readonly DynamicAccess _dynamic;
    private readonly Calculator _calculator;
    private readonly Dictionary<Variable, Assigned> _variables = [];
    private readonly Dictionary<Expr, Assigned> _expressions = [];
    private readonly Dictionary<PythonNode, Dictionary<PythonNode, int>> _positions = [];

    /// <summary>
    /// An expression and a call that it was found to be inside, so that its other names need not look.
    /// </summary>
    private (Expr?, PythonNode?) _lastInside;

    public VariableValues(SemanticModel model, int maxSize)
    {
        _model = model;
        _parents = model.Module.Node.GetParents();
        _timeline = new Timeline(model.Module.Node);
        _escapes = new Escapes(model, _parents, _timeline);
        _dynamic = new DynamicAccess(model, new(() => _parents));
        _calculator = new Calculator(maxSize);
    }

    public ConstantResult Of(Expr node)
    {
        if (!_timeline.Contains(node))
            throw new ArgumentException($"This {node.Descriptor} is not in the model's tree.", nameof(node));
        _calculator.StartAfresh();
        return Compute(node).Result;
    }

    public ConstantResult Of(Variable variable)
    {
        _calculator.StartAfresh();
        Assigned assigned = ValueOf(variable);
        if (!assigned.Result.IsKnown)
            return assigned.Result;
        if (variable.Scope.Kind == ScopeKind.Class)
            return Unknown(variable, "is an attribute, which any code may set", null);
        if (_model.GetReachAtEnd(variable).Only is null)
            return Unknown(variable, "may not be assigned", null);
        return assigned.Escape is { } escape ? Unknown(variable, "may be changed", escape.Node) : assigned.Result;
    }

    private static ConstantResult Unknown(Variable variable, string reason, PythonNode? node) =>
        new($"'{variable.Name}' {reason}", node ?? variable.Bindings.ElementAtOrDefault(0)?.Node);

    /// <summary>The value of a whole expression, and when what it shares with the variables in it may change.</summary>
    private Assigned Compute(Expr root)
    {
        Escape? shared = null;
        ConstantResult result = new Interpreter(_model, _calculator, name =>
        {
            Assigned read = Read(name, root);
            shared = Escape.First(shared, read.Escape);
            return read.Result;
        }).Evaluate(root);

        // A new container of immutable items shares nothing.
        bool isNew = root is Expr.BinOp or Expr.List or Expr.Set or Expr.Dict or Expr.Call;
        bool isOwn = result.Value is not { IsHashable: false } value || (isNew && _escapes.IsFlat(value));
        return new Assigned(result, isOwn ? null : shared);
    }

    /// <summary>The value of a name at the moment when the expression that it is part of has been evaluated.</summary>
    private Assigned Read(Expr.Name name, Expr root)
    {
        if (_model.Index.ReferenceOf(name) is not { Variable: { } variable } read)
            return new Assigned(new ConstantResult($"'{name.Id}' is not read here", name));
        Assigned assigned = ValueOf(variable);
        if (variable.Kind != VariableKind.Defined)
            return new Assigned(Unknown(variable, "is not assigned in this file", name));
        if (!assigned.Result.IsKnown)
            return assigned;

        if (_model.GetReach(read).Only is null
            || (variable.Scope.Kind == ScopeKind.Class && read.Scope != variable.Scope))
        {
            return new Assigned(Unknown(variable, "may be read before it is assigned", name));
        }

        return assigned.Escape is { } escape && !Precedes(root, read, escape)
            ? new Assigned(Unknown(variable, "may be changed", escape.Node))
            : assigned;
    }

    private bool Precedes(Expr root, Reference read, Escape escape)
    {
        if (read.Scope != read.Variable.Scope)
            return false;
        int statement = _timeline.StatementOf(root);
        if (statement != escape.Statement)
            return statement < escape.Statement;

        // What is passed to a call is intact until the call is made.
        if (!escape.IsLast || escape.Node is not Expr.Call)
            return false;
        if (_lastInside != (root, escape.Node) && !_parents.Ancestors(root).Contains(escape.Node))
            return false;
        _lastInside = (root, escape.Node);
        return true;
    }

    private Assigned ValueOf(Variable variable)
    {
        if (_variables.TryGetValue(variable, out Assigned? known))
            return known;
        _variables[variable] = new Assigned(Unknown(variable, "depends on itself", null));
        Assigned found = StackGuard.HasRoom ? FindValue(variable) : StackGuard.RunOnNewStack(() => FindValue(variable));
        return _variables[variable] = found;
    }

    private Assigned FindValue(Variable variable)
    {
        Binding[] bindings =
            [.. variable.Bindings.Where(static binding => binding.Kind != BindingKind.Annotation).Take(2)];
        if (FindObstacle(variable, bindings) is { } obstacle)
            return new Assigned(obstacle);
        Binding only = bindings[0];
        Expr source = only.Value ?? ((Stmt.Assign)only.Statement!).Value;
        if (!_expressions.TryGetValue(source, out Assigned? assigned))
            assigned = _expressions[source] = Compute(source);
        if (!assigned.Result.IsKnown)
            return assigned;

        PyValue? value = only.Value is null ? Unpack(only.Node, assigned.Result.Value) : assigned.Result.Value;
        if (value is null)
            return new Assigned(Unknown(variable, "is unpacked in a way that is not followed", null));
        if (value.IsHashable)
            return new Assigned(new ConstantResult(value));
        return only.Value is null || only.Statement is Stmt.Assign { Targets.Length: > 1 }
            ? new Assigned(Unknown(variable, "is mutable, and may have another name too", null))
            : new Assigned(assigned.Result, Escape.First(assigned.Escape, _escapes.Of(variable, value)));
    }

    private ConstantResult? FindObstacle(Variable variable, Binding[] bindings) => bindings switch
    {
        [] => Unknown(variable, "is not assigned in this file", null),
        [_, { Kind: BindingKind.Deletion } deletion] => Unknown(variable, "is deleted", deletion.Node),
        [_, Binding again] => Unknown(variable, "is bound more than once", again.Node),
        [{ Kind: BindingKind.Import }] => Unknown(variable, "is imported", null),
        [not { Kind: BindingKind.Assignment, Statement: Stmt.Assign or Stmt.AnnAssign }] =>
            Unknown(variable, "is not bound by an assignment", bindings[0].Node),
        [Binding only] when only.Scope != variable.Scope =>
            Unknown(variable, "is assigned in another scope", only.Node),
        _ when _model.GetReachAtEnd(variable).Stars is [.., var star] =>
            Unknown(variable, "may be rebound by 'import *'", star.Alias),
        _ when _dynamic.FindFor(variable) is { } use =>
            Unknown(variable, $"may be changed through {use.Description}", use.Node),
        _ => null,
    };

    /// <summary>The item that a name gets in <c>a, b = value</c>; null if the target is nested or has a star.</summary>
    private PyValue? Unpack(PythonNode name, PyValue value)
    {
        PythonNode target = _parents.GetParent(name)!;
        if (!_positions.TryGetValue(target, out Dictionary<PythonNode, int>? positions))
        {
            Expr[] names = (target as Expr.Tuple)?.Elts ?? (target as Expr.List)?.Elts ?? [];
            positions = _positions[target] = [];
            for (int index = 0; index < names.Length && names[index] is Expr.Name; index++)
                positions[names[index]] = index;
            if (positions.Count != names.Length || _parents.GetParent(target) is not Stmt.Assign)
                positions.Clear();
        }

        return value is PyTuple or PyList && value.AsCollection().Count == positions.Count
            && positions.TryGetValue(name, out int position)
            ? value.AsCollection()[position]
            : null;
    }

    /// <summary>A value as it was assigned, and for a mutable one the point from which it may have changed.</summary>
    private sealed record Assigned(ConstantResult Result, Escape? Escape = null);
}
