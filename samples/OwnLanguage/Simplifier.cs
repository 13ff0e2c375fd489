using Core;
using PyAst;
using PyAst.Trees;

namespace OwnLanguage;

/// <summary>Builds a simpler expression of the same value. Each method sees operands that are already simple.</summary>
internal sealed class Simplifier : NodeFolder
{
    protected override Expr FoldBinary(Expr.Binary node) => node switch
    {
        (Expr.Num(var a) first, var op, Expr.Num(var b)) => first.With(value: Evaluator.Apply(op, a, b)),
        (var left, Operator.Add, var right) when NodeComparer.Structural.Equals(left, right) =>
            node.With(op: Operator.Multiply, right: new Expr.Num(2)),
        _ => node,
    };

    protected override Expr FoldLet(Expr.Let node) =>
        node.Body.Walk<Expr.Var>().Any(variable => variable.Name == node.Name) ? node : node.Body;
}
