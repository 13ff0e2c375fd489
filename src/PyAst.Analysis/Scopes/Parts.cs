namespace PyAst.Analysis.Scopes;

/// <summary>The fields of a <c>for</c> or an <c>async for</c>.</summary>
internal readonly record struct ForParts(Expr Target, Expr Iter, Stmt[] Body, Stmt[] Orelse)
{
    public static ForParts Of(PythonNode node) => node switch
    {
        Stmt.For loop => new(loop.Target, loop.Iter, loop.Body, loop.Orelse),
        Stmt.AsyncFor loop => new(loop.Target, loop.Iter, loop.Body, loop.Orelse),
        _ => throw new ArgumentException($"{node.NodeKind} is no for loop.", nameof(node)),
    };
}

/// <summary>The fields of a <c>with</c> or an <c>async with</c>.</summary>
internal readonly record struct WithParts(Withitem[] Items, Stmt[] Body)
{
    public static WithParts Of(PythonNode node) => node switch
    {
        Stmt.With with => new(with.Items ?? [], with.Body),
        Stmt.AsyncWith with => new(with.Items ?? [], with.Body),
        _ => throw new ArgumentException($"{node.NodeKind} is no with statement.", nameof(node)),
    };
}

/// <summary>The fields of a <c>try</c>, with <c>except</c> or <c>except*</c>.</summary>
internal readonly record struct TryParts(Stmt[] Body, ExceptHandler[] Handlers, Stmt[] Orelse, Stmt[] Finalbody)
{
    public static TryParts Of(PythonNode node) => node switch
    {
        Stmt.Try plain => new(plain.Body, plain.Handlers ?? [], plain.Orelse, plain.Finalbody),
        Stmt.TryStar star => new(star.Body, star.Handlers ?? [], star.Orelse, star.Finalbody),
        _ => throw new ArgumentException($"{node.NodeKind} is no try statement.", nameof(node)),
    };
}

/// <summary>The fields of any comprehension. For a dict, the item is the key.</summary>
internal readonly record struct ComprehensionParts(Expr Item, Expr? Value, Comprehension[] Loops)
{
    public static ComprehensionParts Of(PythonNode node) => node switch
    {
        Expr.ListComp list => new(list.Elt, null, list.Generators ?? []),
        Expr.GeneratorExp generator => new(generator.Elt, null, generator.Generators ?? []),
        Expr.SetComp set => new(set.Elt, null, set.Generators ?? []),
        Expr.DictComp dict => new(dict.Key, dict.Value, dict.Generators ?? []),
        _ => throw new ArgumentException($"{node.NodeKind} is no comprehension.", nameof(node)),
    };
}

/// <summary>The fields that the three kinds of type parameter share.</summary>
internal static class TypeParameters
{
    public static Expr? DefaultOf(TypeParam node) => node switch
    {
        TypeParam.TypeVar parameter => parameter.DefaultValue,
        TypeParam.ParamSpec parameter => parameter.DefaultValue,
        TypeParam.TypeVarTuple parameter => parameter.DefaultValue,
    };
}
