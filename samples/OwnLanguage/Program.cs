using System.Collections.Immutable;
using OwnLanguage;
using OwnLanguage.Calc;
using PyAst;

// let unused = 7 in x * (3 - 2) + 4 * 5
var one = new Expr.Binary(new Expr.Number(3), Operator.Subtract, new Expr.Number(2));
var sum = new Expr.Binary(
    new Expr.Binary(new Expr.Variable("x"), Operator.Multiply, one),
    Operator.Add,
    new Expr.Binary(new Expr.Number(4), Operator.Multiply, new Expr.Number(5)));
Expr program = new Expr.Let("unused", new Expr.Number(7), sum);

Expr simple = new Simplifier().Fold(program);
Console.WriteLine(simple.Dump());

var evaluator = new Evaluator(ImmutableDictionary<string, double>.Empty.Add("x", 22));
Console.WriteLine($"before: {program.Walk().Count()} nodes, value {evaluator.Visit(program)}");
Console.WriteLine($"after: {simple.Walk().Count()} nodes, value {evaluator.Visit(simple)}");
