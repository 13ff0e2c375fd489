namespace PyAst.Analysis.Scopes;

/// <summary>The calls by which a notebook's joined text tells the model what its cell magics do.</summary>
internal static class CellMarks
{
    /// <summary>The top-level statements between these two are a function's body, as in <c>%%timeit</c>.</summary>
    public const string Enter = $"{Shell}().{EnterMethod}()", Leave = $"{Shell}().{LeaveMethod}()";

    /// <summary>Its arguments are the words of a cell that is not Python, and may use any of them.</summary>
    public const string UseNames = $"{Shell}().{UseMethod}";

    public const string Shell = "get_ipython";

    private const string EnterMethod = "enter_scope", LeaveMethod = "leave_scope", UseMethod = "use_names";

    public static bool IsEnter(Stmt? statement) => MethodOf((statement as Stmt.Expr)?.Value) == EnterMethod;

    public static bool IsLeave(Stmt? statement) => MethodOf((statement as Stmt.Expr)?.Value) == LeaveMethod;

    public static bool IsUseOfNames(PythonNode? node) => MethodOf(node) == UseMethod;

    /// <summary>The statements that are the module's own, with the marks.</summary>
    public static IEnumerable<Stmt> Outside(Stmt[]? body)
    {
        bool isInside = false;
        foreach (Stmt statement in body ?? [])
        {
            isInside &= !IsLeave(statement) && !IsEnter(statement);
            if (!isInside)
                yield return statement;
            isInside |= IsEnter(statement);
        }
    }

    public static IEnumerable<Stmt> Inside(Stmt[] body, Stmt enter) =>
        body.Skip(Array.IndexOf(body, enter) + 1).TakeWhile(statement => !IsLeave(statement) && !IsEnter(statement));

    private static string? MethodOf(PythonNode? node) =>
        node is Expr.Call { Func: Expr.Attribute { Value: Expr.Call { Func: Expr.Name { Id: Shell } } } method }
            ? method.Attr
            : null;
}
