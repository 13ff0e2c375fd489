namespace PyAst.Syntax;

/// <summary>
/// What stands for a function's body in an outline. It is a name that no source can spell, so every writer refuses it,
/// even in a copy of the tree or after a trip through JSON.
/// </summary>
internal static class SkippedBodies
{
    public const string Name = "<skipped body>";

    public const string Refusal = "an outline lacks this function's body, so it cannot be written as source";

    public static Stmt Make(SourceRange range) =>
        new Stmt.Expr(new Expr.Name(Name, ExprContext.Load) { Range = range }) { Range = range };

    public static bool Is(PythonNode? node) => node is Stmt.Expr { Value: Expr.Name { Id: Name } };
}
