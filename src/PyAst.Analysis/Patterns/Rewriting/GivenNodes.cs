using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Fits the nodes that were given to <see cref="Code"/> to their places, without changing them.</summary>
internal static class GivenNodes
{
    /// <summary>
    /// Sets the contexts throughout new code. Where a given node has another, a copy takes its place.
    /// </summary>
    /// <exception cref="UnfitException">A given node cannot stand in its place.</exception>
    public static void Settle(PythonNode[] nodes, HashSet<PythonNode> given)
    {
        for (int index = 0; index < nodes.Length; index++)
            nodes[index] = Settle(nodes[index], ExprContext.Load, given);
    }

    private static PythonNode Settle(PythonNode node, ExprContext context, HashSet<PythonNode> given)
    {
        if (given.Contains(node))
        {
            string verb = context == ExprContext.Del ? "deleted" : "assigned to";
            return node is not Expr expression ? node
                : Targets.Allows(expression, context) ? Targets.WithContext(expression, context)
                : throw new UnfitException($"the {Ast.Describe(expression)} cannot be {verb} here");
        }

        Targets.SetContext(node, context);
        foreach (FieldDescriptor field in node.Descriptor.Fields.Where(field => field.Kind == FieldKind.Node))
        {
            ExprContext inner = Targets.ContextIn(node, field, context);
            object? value = field.GetValue(node);
            if (value is PythonNode child)
                field.SetValue(node, Settle(child, inner, given));
            for (int index = 0; value is PythonNode?[] items && index < items.Length; index++)
                items[index] = items[index] is { } item ? Settle(item, inner, given) : null;
        }

        if (node is Pattern && node.Validate() is [var problem, ..])
            throw new UnfitException(problem.Message);
        return node;
    }
}
