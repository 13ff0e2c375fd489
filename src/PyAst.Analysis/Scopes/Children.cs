using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Scopes;

/// <summary>What a walk does with a child. It is a struct, so that each walk gets direct calls.</summary>
internal interface IStep
{
    void Visit(PythonNode? child);
}

/// <summary>Gives a walk the children of a node that it has no rule for.</summary>
internal static class Children
{
    /// <summary>Visits them in field order. Common nodes are spelt out, which saves making a list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Visit<TStep>(PythonNode node, NodeKind kind, TStep step)
        where TStep : struct, IStep
    {
        switch (kind)
        {
            case NodeKind.Attribute:
                step.Visit(((Expr.Attribute)node).Value);
                break;
            case NodeKind.Call:
                var call = (Expr.Call)node;
                step.Visit(call.Func);
                All(call.Args, step);
                All(call.Keywords, step);
                break;
            case NodeKind.Expr:
                step.Visit(((Stmt.Expr)node).Value);
                break;
            case NodeKind.Keyword:
                step.Visit(((Keyword)node).Value);
                break;
            case NodeKind.Return:
                step.Visit(((Stmt.Return)node).Value);
                break;
            case NodeKind.Tuple:
                All(((Expr.Tuple)node).Elts, step);
                break;
            case NodeKind.List:
                All(((Expr.List)node).Elts, step);
                break;
            case NodeKind.BinOp:
                step.Visit(((Expr.BinOp)node).Left);
                step.Visit(((Expr.BinOp)node).Right);
                break;
            case NodeKind.Subscript:
                step.Visit(((Expr.Subscript)node).Value);
                step.Visit(((Expr.Subscript)node).Slice);
                break;
            case NodeKind.Compare:
                step.Visit(((Expr.Compare)node).Left);
                All(((Expr.Compare)node).Comparators, step);
                break;
            case NodeKind.UnaryOp:
                step.Visit(((Expr.UnaryOp)node).Operand);
                break;
            default:
                VisitRare(node, step);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void All<TStep>(PythonNode?[]? nodes, TStep step)
        where TStep : struct, IStep
    {
        if (nodes is null)
            return;
        foreach (PythonNode? node in nodes)
            step.Visit(node);
    }

    private static void VisitRare<TStep>(PythonNode node, TStep step)
        where TStep : struct, IStep
    {
        switch (node)
        {
            case Expr.BoolOp chain:
                All(chain.Values, step);
                break;
            case Expr.Dict dict:
                All(dict.Keys, step);
                All(dict.Values, step);
                break;
            case Stmt.Raise raise:
                step.Visit(raise.Exc);
                step.Visit(raise.Cause);
                break;
            case Expr.JoinedStr text:
                All(text.Values, step);
                break;
            case Expr.FormattedValue field:
                step.Visit(field.Value);
                step.Visit(field.FormatSpec);
                break;
            case Stmt.Pass or Stmt.Break or Stmt.Continue:
                break;
            default:
                IReadOnlyList<PythonNode> children = Ast.IterChildNodes(node);
                for (int index = 0; index < children.Count; index++)
                    step.Visit(children[index]);
                break;
        }
    }
}
