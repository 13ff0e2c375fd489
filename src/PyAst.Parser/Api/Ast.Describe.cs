namespace PyAst;

public static partial class Ast
{
    /// <summary>Names an expression as Python's error messages do.</summary>
    /// <returns>Words such as <c>function call</c>, <c>list comprehension</c> or <c>None</c>.</returns>
    /// <example><code>string message = $"cannot assign to {Ast.Describe(target)}";</code></example>
    public static string Describe(Expr node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return node switch
        {
            Expr.Attribute => "attribute",
            Expr.Subscript => "subscript",
            Expr.Starred => "starred",
            Expr.Name => "name",
            Expr.List => "list",
            Expr.Tuple => "tuple",
            Expr.Lambda => "lambda",
            Expr.Call => "function call",
            Expr.GeneratorExp => "generator expression",
            Expr.Yield or Expr.YieldFrom => "yield expression",
            Expr.Await => "await expression",
            Expr.ListComp => "list comprehension",
            Expr.SetComp => "set comprehension",
            Expr.DictComp => "dict comprehension",
            Expr.Dict => "dict literal",
            Expr.Set => "set display",
            Expr.JoinedStr or Expr.FormattedValue => "f-string expression",
            Expr.TemplateStr or Expr.Interpolation => "t-string expression",
            Expr.Constant { Value: PyNone or PyBool } constant => constant.Value.ToString(),
            Expr.Constant { Value: PyEllipsis } => "ellipsis",
            Expr.Constant => "literal",
            Expr.Compare => "comparison",
            Expr.IfExp => "conditional expression",
            Expr.NamedExpr => "named expression",
            Expr.Slice => "slice",
            _ => "expression",
        };
    }
}
