using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>Compares where code runs whose meaning depends on that, though it names no variable there.</summary>
/// <remarks>
/// A <i>frame</i> is what <c>return</c>, <c>yield</c> and <c>await</c> act on, and what <c>super()</c> and
/// <c>locals()</c> look at. Moved to another, they may still compile: an <c>await</c> makes a generator asynchronous.
/// </remarks>
internal static class Frames
{
    public static bool IsTied(PythonNode node) => WordFor(node) is not null;

    public static bool Yields(PythonNode node) => node is Expr.Yield or Expr.YieldFrom;

    /// <returns>Why the node would do something else in its new scope, or null.</returns>
    public static string? FindChange(PythonNode node, Scope before, Scope after, MeaningComparison comparison)
    {
        if (node is Expr.Attribute { Attr: var name })
            return FindOtherMangling(name, before, after, comparison);

        // Until Python 3.12, a list comprehension had a frame of its own, but passed on what it awaited.
        if (node is not Expr.Call)
            (before, after) = (Awaiter(before), Awaiter(after));
        bool isSame = before.Node == after.Node
            || (!comparison.IsKept(before) && !comparison.IsKept(after) && IsLike(node, before, after));
        return isSame ? null : $"{WordFor(node)} would act on {Describe(after)}, and not on {Describe(before)}";
    }

    /// <summary>A private attribute is its class's. A class that is written anew takes all its own along.</summary>
    private static string? FindOtherMangling(string name, Scope before, Scope after, MeaningComparison comparison)
    {
        string old = before.Mangler?.Mangle(name) ?? name, now = after.Mangler?.Mangle(name) ?? name;
        while (before is { Kind: not ScopeKind.Class, Parent: { } outer })
            before = outer;
        bool classIsRenamed = old != name && now != name && !comparison.IsKept(before);
        return old == now || classIsRenamed ? null : $"'{name}' would be the attribute '{now}', and not '{old}'";
    }

    private static bool IsLike(PythonNode node, Scope before, Scope after) => node is Expr.Call
        ? before.Kind == after.Kind && before.Depth == after.Depth
        : before.Node is Expr.GeneratorExp == after.Node is Expr.GeneratorExp;

    private static Scope Awaiter(Scope scope)
    {
        while (scope is { Kind: ScopeKind.Comprehension, Node: not Expr.GeneratorExp })
            scope = scope.Parent!;
        return scope;
    }

    private static string Describe(Scope scope) =>
        scope.Name is { } name ? $"'{name}'" : scope.Node is Expr node ? $"a {Ast.Describe(node)}" : "the module";

    private static string? WordFor(PythonNode node) => node switch
    {
        Expr.Call { Func: Expr.Name { Id: "super" or "locals" or "vars" or "dir" } name, Args: [], Keywords: [] } =>
            $"{name.Id}()",
        Expr.Call { Func: Expr.Name { Id: "eval" or "exec" } name, Args: [_], Keywords: [] } => $"{name.Id}()",
        Expr.Attribute access when Mangler.IsPrivate(access.Attr) => access.Attr,
        Stmt.Return => "'return'",
        Expr.Await => "'await'",
        Expr.Yield or Expr.YieldFrom => "'yield'",
        Comprehension { IsAsync: not 0 } => "'async for'",
        _ => null,
    };
}
