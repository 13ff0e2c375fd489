using Core;

namespace OwnLanguage;

/// <summary>Compiles an expression for a stack machine.</summary>
internal static class Emitter
{
    public static string[] Emit(Expr node) => node switch
    {
        Expr.Num(var value) => [$"push {value}"],
        Expr.Var(var name) => [$"load {name}"],
        Expr.Binary(var left, var op, var right) => [.. Emit(left), .. Emit(right), $"{op}".ToLowerInvariant()],
        Expr.Let(var name, var value, var body) => [.. Emit(value), $"bind {name}", .. Emit(body), $"unbind {name}"],
    };
}
