namespace PyAst.Syntax;

/// <summary>Why an expression has to be a target.</summary>
internal enum TargetUse
{
    Assign,
    Delete,

    /// <summary>After <c>for</c>, where reading an expression takes in the <c>in</c> and what follows it.</summary>
    Loop,
}

/// <summary>What can be assigned to or deleted, and the context that an expression has in each place.</summary>
public static class Targets
{
    /// <summary>Python allows 200 open brackets, and each may have a star before it.</summary>
    private const int MaxNesting = 404;

    /// <summary>Whether a node is one target and not several: a name, an attribute or a subscript.</summary>
    public static bool IsSingle(Expr? node) => node is Expr.Name or Expr.Attribute or Expr.Subscript;

    /// <summary>Whether an expression can be assigned to, or deleted, whatever context it has now.</summary>
    /// <param name="node">The expression.</param>
    /// <param name="context">Any expression can be loaded.</param>
    /// <exception cref="AstLimitException">Its brackets nest more deeply than source text can.</exception>
    public static bool Allows(Expr node, ExprContext context)
    {
        ArgumentNullException.ThrowIfNull(node);
        return context == ExprContext.Load
            || FindBad(node, context == ExprContext.Del ? TargetUse.Delete : TargetUse.Assign) is null;
    }

    /// <summary>What a target unpacks into, in source order: <c>a</c> and <c>b.c</c> for <c>[a, *b.c]</c>.</summary>
    /// <inheritdoc cref="Allows" path="/exception"/>
    public static IReadOnlyList<Expr> Unpack(Expr target)
    {
        ArgumentNullException.ThrowIfNull(target);
        List<Expr> found = [];
        Add(target, 0);
        return found;

        void Add(Expr node, int depth)
        {
            Guard(depth);
            if (ItemsOf(node) is not { } items)
                found.Add(node);
            else
                Array.ForEach(items, item => Add(item, depth + 1));
        }
    }

    /// <summary>The context that Python asks of the expressions in one field of a node.</summary>
    /// <param name="parent">The node that has the field.</param>
    /// <param name="field">One of its descriptor's fields.</param>
    /// <param name="outer">The parent's context, which a tuple, a list and a star pass on. By default, its own.</param>
    public static ExprContext ContextIn(PythonNode parent, FieldDescriptor field, ExprContext? outer = null)
    {
        ArgumentNullException.ThrowIfNull(field);
        return parent switch
        {
            Expr.Tuple or Expr.List or Expr.Starred => outer ?? ContextOf(parent)!.Value,
            Stmt.Delete => ExprContext.Del,
            _ when field.Name is "target" or "targets" or "optional_vars" or "name" => ExprContext.Store,
            _ => ExprContext.Load,
        };
    }

    /// <summary>Gives one node a context, if it has one. Its children stay as they are.</summary>
    public static void SetContext(PythonNode node, ExprContext context)
    {
        if (ContextOf(node) is { } own && own != context)
            node.Descriptor.Fields.First(static field => field.Name == "ctx").SetValue(node, context);
    }

    /// <summary>The node itself if it has the context or has none, or else a copy that has it throughout.</summary>
    /// <remarks>Only nodes whose context changes are copied, without positions. The rest are shared.</remarks>
    /// <inheritdoc cref="Allows" path="/exception"/>
    public static Expr WithContext(Expr node, ExprContext context)
    {
        ArgumentNullException.ThrowIfNull(node);
        return Copy(node, 0);

        Expr Copy(Expr part, int depth)
        {
            Guard(depth);
            return (ContextOf(part) ?? context) == context ? part : part switch
            {
                Expr.Name name => new Expr.Name(name.Id, context),
                Expr.Attribute attribute => new Expr.Attribute(attribute.Value, attribute.Attr, context),
                Expr.Subscript subscript => new Expr.Subscript(subscript.Value, subscript.Slice, context),
                Expr.Starred starred => new Expr.Starred(Copy(starred.Value, depth + 1), context),
                Expr.List list => new Expr.List(Array.ConvertAll(list.Elts, item => Copy(item, depth + 1)), context),
                Expr.Tuple row => new Expr.Tuple(Array.ConvertAll(row.Elts, item => Copy(item, depth + 1)), context),
                _ => throw part.Unexpected(),
            };
        }
    }

    /// <summary>The first part of <paramref name="node"/> that cannot be a target, if any.</summary>
    internal static Expr? FindBad(Expr node, TargetUse use, int depth = 0) => node switch
    {
        Expr.Name or Expr.Attribute or Expr.Subscript => null,
        Expr.Tuple tuple => FindBad(tuple.Elts, use, depth),
        Expr.List list => FindBad(list.Elts, use, depth),
        Expr.Starred starred when use != TargetUse.Delete => FindBad([starred.Value], use, depth),
        Expr.Compare test when use == TargetUse.Loop => test.Ops[0] == Cmpop.In ? FindBad(test.Left, use) : null,
        _ => node,
    };

    /// <summary>Whether a node is read, assigned to or deleted. Null for one that has no context.</summary>
    public static ExprContext? ContextOf(PythonNode? node) => node switch
    {
        Expr.Name name => name.Ctx,
        Expr.Attribute attribute => attribute.Ctx,
        Expr.Subscript subscript => subscript.Ctx,
        Expr.Starred starred => starred.Ctx,
        Expr.List list => list.Ctx,
        Expr.Tuple tuple => tuple.Ctx,
        _ => null,
    };

    internal static Expr Bound(Expr target)
    {
        TryBind(target);
        return target;
    }

    internal static Expr[] Bound(Expr[] targets, ExprContext context)
    {
        TryBind(targets, context);
        return targets;
    }

    /// <summary>
    /// Gives a target its context, and says whether it is one. The parser reads a target as an expression first, and
    /// its limit on brackets keeps this recursion shallow.
    /// </summary>
    internal static bool TryBind(Expr node, ExprContext context = ExprContext.Store)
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

    private static Expr[]? ItemsOf(Expr node) => node switch
    {
        Expr.Tuple tuple => tuple.Elts,
        Expr.List list => list.Elts,
        Expr.Starred starred => [starred.Value],
        _ => null,
    };

    private static void Guard(int depth)
    {
        if (depth > MaxNesting)
            throw new AstLimitException("The target is nested more deeply than any that Python can read.");
    }

    private static Expr? FindBad(Expr[] items, TargetUse use, int depth)
    {
        Guard(depth);
        foreach (Expr item in items)
        {
            if (FindBad(item, use, depth + 1) is { } bad)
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
