namespace PyAst.Syntax;

/// <summary>What Python's error messages call things.</summary>
internal static class Descriptions
{
    public static string Of(Expr node) => node switch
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
        Expr.BoolOp or Expr.BinOp or Expr.UnaryOp => "expression",
    };

    /// <summary>For the last arm of a switch that only some kinds of node can reach.</summary>
    public static InvalidOperationException Unexpected(this PythonNode node) =>
        new($"No case is written for {node.Descriptor.Name}.");
}
