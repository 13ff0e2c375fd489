namespace PyAst.Analysis.Patterns;

/// <summary>Keeps contexts true when code moves between a target and a value.</summary>
internal static class Contexts
{
    /// <summary>The node if it has the context, or else a copy that has. Only names and brackets are copied.</summary>
    public static Expr In(Expr node, ExprContext context) => node switch
    {
        _ when (Of(node) ?? context) == context => node,
        Expr.Name name => new Expr.Name(name.Id, context),
        Expr.Attribute attribute => new Expr.Attribute(attribute.Value, attribute.Attr, context),
        Expr.Subscript subscript => new Expr.Subscript(subscript.Value, subscript.Slice, context),
        Expr.Starred starred => new Expr.Starred(In(starred.Value, context), context),
        Expr.List list => new Expr.List(Array.ConvertAll(list.Elts, item => In(item, context)), context),
        Expr.Tuple tuple => new Expr.Tuple(Array.ConvertAll(tuple.Elts, item => In(item, context)), context),
        _ => throw new InvalidOperationException($"{node.Descriptor} has no context."),
    };

    /// <summary>Gives a node the context, if it has one that differs.</summary>
    public static void Set(PythonNode node, ExprContext context)
    {
        if (Of(node) is { } own && own != context)
            node.Descriptor.Fields.First(field => field.Name == "ctx").SetValue(node, context);
    }

    /// <summary>
    /// Sets the contexts throughout new code. A given node stays as it is, and a copy takes its place.
    /// </summary>
    public static void Settle(PythonNode[] nodes, HashSet<PythonNode> given)
    {
        for (int index = 0; index < nodes.Length; index++)
            nodes[index] = Settle(nodes[index], Slot.Root(Control.All), given);
    }

    private static PythonNode Settle(PythonNode node, Slot slot, HashSet<PythonNode> given)
    {
        if (given.Contains(node))
            return node is Expr expression ? In(expression, slot.Context) : node;
        Set(node, slot.Context);
        foreach (FieldDescriptor field in node.Descriptor.Fields)
            Lists.Change(node, field, child => Settle(child, slot.Into(node, field.Name), given));
        return node;
    }

    private static ExprContext? Of(PythonNode node) => node switch
    {
        Expr.Name name => name.Ctx,
        Expr.Attribute attribute => attribute.Ctx,
        Expr.Subscript subscript => subscript.Ctx,
        Expr.Starred starred => starred.Ctx,
        Expr.List list => list.Ctx,
        Expr.Tuple tuple => tuple.Ctx,
        _ => null,
    };
}
