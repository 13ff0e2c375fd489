using OwnLanguage.Calc;
using PyAst;

namespace OwnLanguage;

/// <summary>Builds a simpler expression of the same value. Each method sees operands that are already simple.</summary>
internal sealed class Simplifier : NodeFolder
{
    protected override Expr FoldBinary(Expr.Binary node) => node switch
    {
        { Left: Expr.Number a, Right: Expr.Number b } => new Expr.Number(Evaluator.Apply(node.Op, a.Value, b.Value)),
        { Op: Operator.Add or Operator.Subtract, Right: Expr.Number { Value: 0 } } => node.Left,
        { Op: Operator.Multiply or Operator.Divide, Right: Expr.Number { Value: 1 } } => node.Left,
        _ => node,
    };

    protected override Expr FoldLet(Expr.Let node) =>
        node.Body.Walk<Expr.Variable>().Any(variable => variable.Name == node.Name) ? node : node.Body;
}
