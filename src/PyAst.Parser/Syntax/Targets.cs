namespace PyAst.Syntax;

/// <summary>Why an expression has to be a target.</summary>
internal enum TargetUse
{
    Assign,
    Delete,

    /// <summary>After <c>for</c>, where reading an expression takes in the <c>in</c> and what follows it.</summary>
    Loop,
}

/// <summary>
/// What can be assigned to or deleted. The parser reads a target as an expression, then checks it and gives it its
/// context. Only brackets nest targets, so recursion is shallow.
/// </summary>
internal static class Targets
{
    public static bool IsSingle(Expr node) => node is Expr.Name or Expr.Attribute or Expr.Subscript;

    /// <summary>The first part of <paramref name="node"/> that cannot be a target, if any.</summary>
    public static Expr? FindBad(Expr node, TargetUse use) => node switch
    {
        Expr.Name or Expr.Attribute or Expr.Subscript => null,
        Expr.Tuple tuple => FindBad(tuple.Elts, use),
        Expr.List list => FindBad(list.Elts, use),
        Expr.Starred starred when use != TargetUse.Delete => FindBad(starred.Value, use),
        Expr.Compare test when use == TargetUse.Loop => test.Ops[0] == Cmpop.In ? FindBad(test.Left, use) : null,
        _ => node,
    };

    /// <summary>Null for a node that has no context.</summary>
    public static ExprContext? ContextOf(PythonNode node) => node switch
    {
        Expr.Name name => name.Ctx,
        Expr.Attribute attribute => attribute.Ctx,
        Expr.Subscript subscript => subscript.Ctx,
        Expr.Starred starred => starred.Ctx,
        Expr.List list => list.Ctx,
        Expr.Tuple tuple => tuple.Ctx,
        _ => null,
    };

    public static Expr Bound(Expr target)
    {
        TryBind(target);
        return target;
    }

    public static Expr[] Bound(Expr[] targets, ExprContext context)
    {
        TryBind(targets, context);
        return targets;
    }

    /// <summary>Gives a target its context, and says whether it is one.</summary>
    public static bool TryBind(Expr node, ExprContext context = ExprContext.Store)
    {
        switch (node)
        {
            case Expr.Name name:
                name.Ctx = context;
                return true;
            case Expr.Attribute attribute:
                attribute.Ctx = context;
                return true;
            case Expr.Subscript subscript:
                subscript.Ctx = context;
                return true;
            case Expr.Tuple tuple:
                tuple.Ctx = context;
                return TryBind(tuple.Elts, context);
            case Expr.List list:
                list.Ctx = context;
                return TryBind(list.Elts, context);
            case Expr.Starred starred:
                starred.Ctx = context;
                return TryBind(starred.Value, context);
            default:
                return false;
        }
    }

    private static Expr? FindBad(Expr[] items, TargetUse use)
    {
        foreach (Expr item in items)
        {
            if (FindBad(item, use) is { } bad)
                return bad;
        }

        return null;
    }

    private static bool TryBind(Expr[] items, ExprContext context)
    {
        foreach (Expr item in items)
        {
            if (!TryBind(item, context))
                return false;
        }

        return true;
    }
}
