namespace PyAst.Analysis.Constants;

/// <summary>Tells the operands that are of a built-in type. Any other may keep what is added to it.</summary>
internal sealed class PlainOperands(SemanticModel model)
{
    private readonly Dictionary<PythonNode, bool> _operations = [];
    private readonly Dictionary<Variable, bool> _variables = [];

    public bool Has(Expr node) => !StackGuard.HasRoom ? StackGuard.RunOnNewStack(() => Has(node)) : node switch
    {
        Expr.Constant or Expr.JoinedStr or Expr.List or Expr.Tuple or Expr.Set or Expr.Dict => true,
        Expr.ListComp or Expr.SetComp or Expr.DictComp => true,
        Expr.BinOp operation => _operations.TryGetValue(node, out bool known)
            ? known
            : _operations[node] = Has(operation.Left) && Has(operation.Right),
        Expr.Subscript { Slice: Expr.Slice } part => Has(part.Value),
        Expr.Call { Func: Expr.Name callee } =>
            model.GetQualifiedName(callee) is "builtins.list" or "builtins.tuple" or "builtins.dict" or "builtins.set",
        Expr.Name name => model.GetVariable(name) is { } variable && Has(variable)
            && model.GetReach(name) is { MayBeFromStar: false } && model.Index.ReferenceOf(name)?.Fallback is null,
        _ => false,
    };

    private bool Has(Variable variable)
    {
        if (_variables.TryGetValue(variable, out bool known))
            return known;
        _variables[variable] = false;
        return _variables[variable] = variable.Bindings is [_, ..] && variable.Bindings.All(binding =>
            binding.Kind == BindingKind.Annotation
            || ((binding.Value ?? (binding.Statement as Stmt.AugAssign)?.Value) is { } value && Has(value)));
    }
}
