using System.Collections.Immutable;
using Core;

namespace OwnLanguage;

/// <summary>No switch here has a <c>_</c> arm, so a new constructor fails the build at each.</summary>
internal static class Evaluator
{
    public static long Value(Expr node, ImmutableDictionary<string, long> variables) => node switch
    {
        Expr.Num(var value) => value,
        Expr.Var(var name) => variables[name],
        Expr.Binary(var left, var op, var right) => Apply(op, Value(left, variables), Value(right, variables)),
        Expr.Let(var name, var value, var body) => Value(body, variables.SetItem(name, Value(value, variables))),
    };

    public static long Apply(Operator op, long left, long right) => op switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => left * right,
    };
}
