using System.Collections.Immutable;
using OwnLanguage;
using PyAst;
using static Surface.Expr;

// let unused = 7 in sum(x, x, -(1 + 1))
var two = new Binary(new Num(1), Surface.Operator.Add, new Num(1));
Surface.Expr program = new Let("unused", new Num(7), new Sum([new Var("x"), new Var("x"), new Neg(two)]));

Core.Expr lowered = new Lower().Map(program);
Core.Expr simple = new Simplifier().Fold(lowered);
Console.WriteLine(simple.Dump());
Console.WriteLine(string.Join("; ", Emitter.Emit(simple)));

var variables = ImmutableDictionary<string, long>.Empty.Add("x", 22);
Console.WriteLine($"before: {lowered.Walk().Count()} nodes, value {Evaluator.Value(lowered, variables)}");
Console.WriteLine($"after: {simple.Walk().Count()} nodes, value {Evaluator.Value(simple, variables)}");
