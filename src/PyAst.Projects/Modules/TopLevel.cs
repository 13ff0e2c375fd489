namespace PyAst.Projects.Modules;

/// <summary>Top-level statements that define one global.</summary>
internal static class TopLevel
{
    /// <summary>The global that a statement plainly defines; null if it is no such statement.</summary>
    public static string? DefinedBy(Stmt statement) => statement switch
    {
        IFunctionDef function => function.Name,
        Stmt.ClassDef type => type.Name,
        Stmt.Assign { Targets: [Expr.Name name] } => name.Id,
        Stmt.AnnAssign { Target: Expr.Name name } => name.Id,
        Stmt.AugAssign { Target: Expr.Name name } => name.Id,
        Stmt.TypeAlias { Name: Expr.Name name } => name.Id,
        _ => null,
    };
}
