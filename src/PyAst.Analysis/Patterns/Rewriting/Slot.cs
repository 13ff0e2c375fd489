namespace PyAst.Analysis.Patterns;

/// <summary>The statements and expressions that only some functions or loops may hold.</summary>
[Flags]
internal enum Control
{
    None = 0,
    Return = 1,
    Yield = 2,
    YieldFrom = 4,
    Await = 8,
    Break = 16,
    All = Return | Yield | YieldFrom | Await | Break,
}

/// <summary>A place in a tree, with what Python asks of the code that stands there.</summary>
/// <param name="Parent">The node that has the place; null for the root.</param>
/// <param name="Field">The name of its field.</param>
/// <param name="Context">Whether an expression there is read, assigned to or deleted.</param>
/// <param name="IsInCase">Whether it is in the pattern of a <c>case</c>.</param>
/// <param name="TakesSlice">Whether it is directly between the brackets of a subscript.</param>
/// <param name="Allowed">What the function and the loop around it allow.</param>
internal readonly record struct Slot(
    PythonNode? Parent, string Field, ExprContext Context, bool IsInCase, bool TakesSlice, Control Allowed)
{
    public static Slot Root(Control allowed) => new(null, "", ExprContext.Load, false, false, allowed);

    /// <summary>Whether a node changes what is allowed within it.</summary>
    public static bool IsBoundary(PythonNode node) =>
        node is Expr.Lambda || Binders.IsDefinition(node) || Binders.IsComprehension(node) || IsLoop(node);

    /// <summary>The place of the children in one field of the node that stands here.</summary>
    public Slot Into(PythonNode node, string field) => new(
        node,
        field,
        node switch
        {
            Expr.Tuple or Expr.List or Expr.Starred => Context,
            Stmt.Delete => ExprContext.Del,
            _ => field is "target" or "targets" or "optional_vars" or "name" ? ExprContext.Store : ExprContext.Load,
        },
        IsInCase || node is Pattern,
        field == "slice" || (Field == "slice" && node is Expr.Tuple),
        AllowedIn(node, field));

    private static bool IsLoop(PythonNode node) => node is Stmt.For or Stmt.AsyncFor or Stmt.While;

    private Control AllowedIn(PythonNode node, string field) => (node, field) switch
    {
        (Stmt.AsyncFunctionDef, "body") => Control.Return | Control.Yield | Control.Await,
        (Stmt.FunctionDef, "body") => Control.Return | Control.Yield | Control.YieldFrom,
        (Expr.Lambda, "body") => Control.Yield | Control.YieldFrom,
        (Stmt.ClassDef, "body") => Control.None,
        (_, "body") when IsLoop(node) => Allowed | Control.Break,
        (Expr.GeneratorExp, _) => Control.Await,
        _ => Binders.IsComprehension(node) ? Allowed & Control.Await : Allowed,
    };
}
