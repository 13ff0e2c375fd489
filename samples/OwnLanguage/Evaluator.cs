using System.Collections.Immutable;
using OwnLanguage.Calc;

namespace OwnLanguage;

/// <summary>Computes an expression's value.</summary>
internal sealed class Evaluator(ImmutableDictionary<string, double> variables) : NodeVisitor<double>
{
    public static double Apply(Operator op, double left, double right) => op switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => left * right,
        _ => left / right,
    };

    protected override double VisitNumber(Expr.Number node) => node.Value;

    protected override double VisitVariable(Expr.Variable node) => variables[node.Name];

    protected override double VisitBinary(Expr.Binary node) => Apply(node.Op, Visit(node.Left), Visit(node.Right));

    protected override double VisitLet(Expr.Let node) =>
        new Evaluator(variables.SetItem(node.Name, Visit(node.Value))).Visit(node.Body);
}
