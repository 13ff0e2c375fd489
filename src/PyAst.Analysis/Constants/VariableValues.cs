using PyAst.Analysis.Scopes;
using PyAst.Analysis.Scopes.Flow;

namespace PyAst.Analysis.Constants;

/// <summary>A value as it was assigned, and for a mutable one the point from which it may have changed.</summary>
internal sealed record Assigned(ConstantResult Result, Escape? Escape = null);

/// <summary>Decides where a name of one file has one value that nothing has changed, and finds it.</summary>
internal sealed class VariableValues
{
    private readonly SemanticModel _model;
    private readonly ModuleName? _foreignName;
    private readonly ParentMap<PythonNode> _parents;
    private readonly Escapes _escapes;
    private readonly ImportedValues _imported;
    private readonly Calculator _calculator;
    private readonly Dictionary<Binding, Assigned> _bindings = [];
    private readonly Dictionary<Expr, Assigned> _expressions = [];
    private readonly Dictionary<Variable, DynamicUse?> _dynamicUses = [];
    private readonly Dictionary<PythonNode, Dictionary<PythonNode, int>> _positions = [];

    /// <summary>
    /// An expression and a call that it was found to be inside, so that its other names need not look.
    /// </summary>
    private (PythonNode?, PythonNode?) _lastInside;

    /// <param name="model">The file's model.</param>
    /// <param name="modules">The files that it may import.</param>
    /// <param name="foreignName">Its name, if it is not the file that the user asks about.</param>
    public VariableValues(SemanticModel model, ModuleValues modules, ModuleName? foreignName)
    {
        (_model, _calculator, _foreignName) = (model, modules.Calculator, foreignName);
        _parents = model.Module.Node.GetParents();
        _escapes = new Escapes(model, _parents);
        _imported = new ImportedValues(model, modules, _parents, _escapes, Explain);
    }

    public SemanticModel Model => _model;

    public ConstantResult Of(Expr node) => Compute(node).Result;

    public ConstantResult AtEnd(Reach reach)
    {
        Assigned assigned = Resolve(reach, null);
        if (assigned.Result.Shape is null)
            return assigned.Result;
        if (reach.Variable.Scope.Kind == ScopeKind.Class)
            return Unknown(reach.Variable, "is an attribute, which any code may set", null).Result;
        return assigned.Escape is { } escape
            ? Unknown(reach.Variable, "may be changed", escape.Node).Result
            : assigned.Result;
    }

    public ConstantResult Explain(string reason, PythonNode? node) => new(reason, node, _foreignName);

    private Assigned Unknown(Variable variable, string reason, PythonNode? node) =>
        new(Explain($"'{variable.Name}' {reason}", node ?? variable.Bindings.ElementAtOrDefault(0)?.Node));

    private Assigned Compute(Expr root) => _expressions.TryGetValue(root, out Assigned? known)
        ? known
        : _expressions[root] = Compute(root, code => code.Evaluate(root));

    /// <summary>The value of some code, and when what it shares with the variables in it may change.</summary>
    private Assigned Compute(PythonNode root, Func<Interpreter, ConstantResult> evaluate)
    {
        Escape? shared = null;
        ConstantResult result = evaluate(new Interpreter(_model, _calculator, Share, Explain));

        // A new container of immutable items shares nothing.
        bool isNew = root is not (Expr.Name or Expr.Attribute or Expr.Subscript or Expr.BoolOp or Expr.IfExp);
        bool isOwn = result.Shape is not { IsHashable: false } value || (isNew && _escapes.IsFlat(value));
        return new Assigned(result, isOwn ? null : shared);

        ConstantResult Share(Expr name)
        {
            Assigned read = Read(name, root);
            shared = Escape.First(shared, read.Escape);
            return read.Result;
        }
    }

    /// <summary>The value of a name, with any attributes, once the code around it has been evaluated.</summary>
    private Assigned Read(Expr node, PythonNode root)
    {
        if (Occurrences.RootOf(node, out string attributes) is not { } name)
            return new Assigned(Explain("this attribute is not evaluated", node));
        bool isUpdated = (root as Stmt.AugAssign)?.Target == name;
        if (!isUpdated && _model.Index.ReferenceOf(name) is not { Kind: ReferenceKind.Read })
            return new Assigned(Explain($"'{name.Id}' is not read here", name));
        Reach reach = _model.GetReach(name);
        Scope scope = _model.Index.ReferenceOf(name)?.Scope ?? _model.Index.BindingOf(name)!.Scope;
        Assigned assigned = Resolve(reach, (name, scope), attributes);
        return assigned.Escape is { } escape && !Precedes(root, scope, reach, escape)
            ? Unknown(reach.Variable, "may be changed", escape.Node)
            : assigned;
    }

    private bool Precedes(PythonNode root, Scope scope, Reach reach, Escape escape)
    {
        if (scope.Frame != reach.Variable.Scope.Frame)
            return false;
        int statement = _model.Index.Flow.MomentOf(root, scope.Frame).Statement;
        if (statement != escape.Statement)
            return statement < escape.Statement;

        // What is passed to a call is intact until the call is made, and likewise for an update.
        if (!escape.IsAlone || escape.Node is not (Expr.Call or Stmt.AugAssign))
            return false;
        bool isUpdate = root is Stmt.AugAssign && root == escape.Node;
        if (!isUpdate && _lastInside != (root, escape.Node) && !_parents.Ancestors(root).Contains(escape.Node))
            return false;
        _lastInside = (root, escape.Node);
        return true;
    }

    /// <summary>The value of the one thing that reaches a read, or else the end of the variable's scope.</summary>
    private Assigned Resolve(Reach reach, (Expr.Name Name, Scope Scope)? read, string attributes = "")
    {
        Variable variable = reach.Variable;
        reach = reach.InProject();
        Holding[] origins = [.. reach.List(Holds.Value | Holds.Star).Distinct().Take(2)];
        if (FindObstacle(reach, origins, read) is { } obstacle)
            return obstacle;
        ImportedName? import = origins[0].Star ?? origins[0].Binding!.Import;
        if (attributes.Length > 0 && (import is null || _model.Options.OtherModules is null))
            return new Assigned(Explain("this attribute is not evaluated", read?.Name));
        if (import is null)
            return ValueOf(origins[0].Binding!);
        Assigned found = _imported.Of(import, variable, attributes);
        return variable.Scope.Frame.Parent is null || found.Escape is null
            ? found
            : Unknown(variable, "may be changed", found.Escape.Node);
    }

    private Assigned? FindObstacle(Reach reach, Holding[] origins, (Expr.Name Name, Scope Scope)? read)
    {
        Variable variable = origins is [{ Binding: { } first }, ..] ? first.Variable : reach.Variable;
        if (!_dynamicUses.TryGetValue(variable, out DynamicUse? use))
            use = _dynamicUses[variable] = _model.DynamicAccess.FindFor(variable);
        bool isUnsure = reach.Has(Holds.Nothing) && !FailsIfEarly(reach, origins, read?.Scope);
        return origins switch
        {
            [] when variable.Kind != VariableKind.Defined =>
                Unknown(variable, "is not assigned in this file", read?.Name),
            [] when !isUnsure => Unknown(variable, "is in code that cannot run", read?.Name),
            [] when read is null && variable.Bindings[^1] is { Kind: BindingKind.Deletion } deletion =>
                Unknown(variable, "is deleted", deletion.Node),
            [_, ..] when reach.MayBeFromStar && (origins.Length > 1 || isUnsure) => Unknown(
                variable,
                variable.Kind == VariableKind.Defined ? "may be rebound by 'import *'" : "may come from 'import *'",
                reach.List(Holds.Star).First().Star!.Alias),
            [{ Binding: { } one }, { Binding: { } other }] => Unknown(
                variable,
                "may have more than one value",
                SourceOrder.Of(one.Node) > SourceOrder.Of(other.Node) ? one.Node : other.Node),
            _ when isUnsure && read is null => Unknown(variable, "may not be assigned", null),
            _ when isUnsure => Unknown(variable, "may be read before it is assigned", read?.Name),
            _ when variable.Scope.Kind == ScopeKind.Class && read is { } at && at.Scope != variable.Scope =>
                Unknown(variable, "is an attribute, which any code may set", null),
            _ when use is not null => Unknown(variable, $"may be changed through {use.Description}", use.Node),
            _ => null,
        };
    }

    /// <summary>A function that runs too early fails to find a variable, unless a built-in has the name too.</summary>
    private bool FailsIfEarly(Reach reach, Holding[] origins, Scope? reader) =>
        origins is [{ Binding: { } only }] && reader is not null && reader.Frame != reach.Variable.Scope.Frame
        && !BuiltIns.Contains(reach.Variable.Name) && !reach.IsGivenByPython
        && _model.GetReachAtEnd(reach.Variable).Only == only;

    private Assigned ValueOf(Binding binding)
    {
        if (_bindings.TryGetValue(binding, out Assigned? known))
            return known;
        _bindings[binding] = Unknown(binding.Variable, "depends on itself", binding.Node);
        Assigned found = StackGuard.HasRoom ? FindValue(binding) : StackGuard.RunOnNewStack(() => FindValue(binding));
        return _bindings[binding] = found;
    }

    private Assigned FindValue(Binding binding)
    {
        Variable variable = binding.Variable;
        if (binding is not { Statement: Stmt.Assign or Stmt.AnnAssign or Stmt.AugAssign })
            return Unknown(variable, "is not bound by an assignment", binding.Node);
        if (binding.Scope != variable.Scope)
            return Unknown(variable, "is assigned in another scope", binding.Node);
        Assigned assigned = binding.Statement is Stmt.AugAssign update
            ? Update(update)
            : Compute(binding.Value ?? ((Stmt.Assign)binding.Statement).Value);
        if (assigned.Result.Shape is not { } whole)
            return assigned;

        bool isUnpacked = binding is { Value: null, Statement: Stmt.Assign };
        PyValue? value = isUnpacked ? Unpack(binding.Node, whole) : whole;
        if (value is null)
            return Unknown(variable, "is unpacked in a way that is not followed", binding.Node);
        if (value.IsHashable)
            return new Assigned(_calculator.Holes.ResultOf(value));
        return isUnpacked || binding.Statement is Stmt.Assign { Targets.Length: > 1 }
            ? Unknown(variable, "is mutable, and may have another name too", binding.Node)
            : new Assigned(assigned.Result, Escape.First(assigned.Escape, _escapes.Of(binding, value)));
    }

    /// <summary>A list, dict or set is updated in place, so whatever else has it may still change it.</summary>
    private Assigned Update(Stmt.AugAssign node)
    {
        Assigned before = Read(node.Target, node);
        if (before.Result.Shape is not { } old)
            return before;
        Assigned after = Compute(node, code => code.Evaluate(node, old));
        return after with { Escape = Escape.First(before.Escape?.Without(node), after.Escape) };
    }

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
}
