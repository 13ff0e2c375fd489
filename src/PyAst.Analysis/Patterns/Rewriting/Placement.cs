using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>Tells why new code cannot stand in a place: what the parser or the compiler would refuse there.</summary>
internal static class Placement
{
    /// <param name="nodes">The new code.</param>
    /// <param name="slot">The place.</param>
    /// <param name="sound">Nodes that were right where they stood, and so need no look inside.</param>
    /// <returns>The reason, or null if it can stand there.</returns>
    public static string? FindFault(IEnumerable<PythonNode> nodes, Slot slot, HashSet<PythonNode> sound)
    {
        var pending = new Stack<(PythonNode, Slot)>(nodes.Select(node => (node, slot)));
        HashSet<PythonNode> entered = [];
        while (pending.Count > 0)
        {
            (PythonNode node, Slot place) = pending.Pop();
            if ((FaultOfPlace(node, place) ?? FaultOfControl(node, place.Allowed)) is { } fault)
                return fault;
            if ((sound.Contains(node) && place is { Context: ExprContext.Load, IsInCase: false }) || !entered.Add(node))
                continue;
            if (FaultOfLists(node) is { } repeat)
                return repeat;
            foreach (FieldDescriptor field in node.Descriptor.Fields)
            {
                object? value = field.Kind == FieldKind.Node ? field.GetValue(node) : null;
                foreach (PythonNode? child in value as PythonNode?[] ?? [value as PythonNode])
                {
                    if (child is not null)
                        pending.Push((child, place.Into(node, field.Name)));
                }
            }
        }

        return null;
    }

    private static string? FaultOfPlace(PythonNode node, Slot slot)
    {
        if (node is not Expr expression)
            return null;
        string? fault = slot.Context != ExprContext.Load && !IsTarget(expression, slot)
                ? $"cannot be {(slot.Context == ExprContext.Del ? "deleted" : "assigned to")} here"
            : slot.IsInCase && !IsCaseValue(expression, slot) ? "cannot stand in the pattern of a case"
            : node is Expr.Slice && !slot.TakesSlice ? "can stand only in a subscript"
            : node is Expr.Starred && !TakesStar(slot) ? "cannot stand here"
            : null;
        return fault is null ? null : $"the {Ast.Describe(expression)} {fault}";
    }

    private static bool IsTarget(Expr node, Slot slot) => node switch
    {
        Expr.Name name => name.Id != "__debug__",
        _ when slot.Parent is Expr.NamedExpr or Stmt.TypeAlias => false,
        Expr.Attribute or Expr.Subscript => true,
        Expr.Tuple or Expr.List => slot.Parent is not (Stmt.AugAssign or Stmt.AnnAssign),
        Expr.Starred => slot.Context == ExprContext.Store,
        _ => false,
    };

    private static bool TakesStar(Slot slot) =>
        slot.Field is "elts" or "args" or "bases" or "elt" or "annotation" or "default_value";

    private static bool IsCaseValue(Expr node, Slot slot) => slot.Parent switch
    {
        Pattern.MatchClass or Expr.Attribute => node is Expr.Name or Expr.Attribute,
        Expr.UnaryOp => node is Expr.Constant { Value: PyInt or PyFloat or PyComplex },
        Expr.BinOp when slot.Field == "right" => node is Expr.Constant { Value: PyComplex },
        Expr.BinOp => node is Expr.Constant { Value: PyInt or PyFloat } or Expr.UnaryOp { Op: Unaryop.USub },
        _ => node is Expr.Attribute or Expr.UnaryOp { Op: Unaryop.USub }
            or Expr.BinOp { Op: Operator.Add or Operator.Sub }
            or Expr.Constant { Value: PyInt or PyFloat or PyComplex or PyStr or PyBytes }
            || (node is Expr.Constant { Value: not PyEllipsis } && slot.Parent is Pattern.MatchMapping),
    };

    private static string? FaultOfControl(PythonNode node, Control allowed)
    {
        (Control needed, string fault) = node switch
        {
            Stmt.Return => (Control.Return, "'return' would be outside a function"),
            Expr.Yield => (Control.Yield, "'yield' cannot stand here"),
            Expr.YieldFrom => (Control.YieldFrom, "'yield from' cannot stand here"),
            Expr.Await => (Control.Await, "'await' would be outside an async function"),
            Stmt.AsyncFor or Stmt.AsyncWith or Comprehension { IsAsync: not 0 } =>
                (Control.Await, "'async' would be outside an async function"),
            Stmt.Break => (Control.Break, "'break' would be outside a loop"),
            Stmt.Continue => (Control.Break, "'continue' would be outside a loop"),
            _ => (Control.None, ""),
        };
        return (needed & ~allowed) == Control.None ? null : fault;
    }

    private static string? FaultOfLists(PythonNode node) => node switch
    {
        Arguments parameters when Repeat(parameters.GetParameters().Select(one => one.Name)) is { } name =>
            $"the parameter '{name}' would be there twice",
        Stmt.Import { Names: [] } or Stmt.ImportFrom { Names: [] } or Stmt.Global { Names: [] }
            or Stmt.Nonlocal { Names: [] } or Stmt.Delete { Targets: [] } or Stmt.Assign { Targets: [] }
            or Stmt.With { Items: [] } or Stmt.AsyncWith { Items: [] } or Expr.BoolOp { Values: [] } =>
            "a list that needs an item would be empty",
        Expr.Set { Elts: [] } => "the set would be empty, and {} is a dict",
        Stmt.ImportFrom import when Array.Find(import.Names, IsOutOfPlace(import)) is { } alias =>
            $"'{alias.Name}' cannot be imported in this way",
        _ when Items.ArgumentsOf(node) is { Keywords: { Length: > 1 } keywords }
            && Repeat(keywords.Select(keyword => keyword.Arg)) is { } name =>
            $"the keyword '{name}' would be there twice",
        _ => null,
    };

    private static Predicate<Alias> IsOutOfPlace(Stmt.ImportFrom import) =>
        alias => new DottedName(alias.Name).Parts.Length > 1 || (alias.Name == "*" && import.Names.Length > 1);

    private static string? Repeat(IEnumerable<string?> names)
    {
        HashSet<string> seen = [];
        return names.FirstOrDefault(name => name is not null && !seen.Add(name));
    }
}
