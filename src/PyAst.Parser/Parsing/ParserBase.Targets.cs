using PyAst.Tokenizing;

namespace PyAst.Parsing;

/// <summary>Why an expression has to be a target.</summary>
internal enum TargetUse
{
    Assign,
    Delete,

    /// <summary>After <c>for</c>, where reading an expression takes in the <c>in</c> and what follows it.</summary>
    Loop,
}

// Targets are read as expressions, then checked and given their context. Only brackets nest them, so recursion is
// shallow.
internal abstract partial class ParserBase
{
    protected static bool IsSingleTarget(Expr node) => node is Expr.Name or Expr.Attribute or Expr.Subscript;

    /// <summary>The first part of <paramref name="node"/> that cannot be a target, if any.</summary>
    protected static Expr? FindBadTarget(Expr node, TargetUse use) => node switch
    {
        Expr.Name or Expr.Attribute or Expr.Subscript => null,
        Expr.Tuple tuple => FindBadTarget(tuple.Elts, use),
        Expr.List list => FindBadTarget(list.Elts, use),
        Expr.Starred starred when use != TargetUse.Delete => FindBadTarget(starred.Value, use),
        Expr.Compare test when use == TargetUse.Loop => test.Ops[0] == Cmpop.In ? FindBadTarget(test.Left, use) : null,
        _ => node,
    };

    protected static Expr Bound(Expr target)
    {
        TryBind(target);
        return target;
    }

    protected static Expr[] Bound(Expr[] targets, ExprContext context)
    {
        TryBind(targets, context);
        return targets;
    }

    /// <summary>Gives a target its context, and says whether it is one.</summary>
    protected static bool TryBind(Expr node, ExprContext context = ExprContext.Store)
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

    /// <summary>CPython takes a leading <c>(a)</c> for the whole target, and so refuses <c>(a).b: int</c>.</summary>
    protected bool CanAnnotate(Expr target, int start)
    {
        if (Tokens[start].Kind != TokenKind.LeftParen || !IsSingleTarget(target))
            return IsSingleTarget(target);

        Expr? leftmost = target;
        while (leftmost is not null && StartsAt(leftmost, start))
        {
            leftmost = leftmost switch
            {
                Expr.Attribute attribute => attribute.Value,
                Expr.Subscript subscript => subscript.Value,
                Expr.Call call => call.Func,
                _ => null,
            };
        }

        return leftmost is null || leftmost == target || !IsSingleTarget(leftmost);
    }

    private static Expr? FindBadTarget(Expr[] items, TargetUse use)
    {
        foreach (Expr item in items)
        {
            if (FindBadTarget(item, use) is { } bad)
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
