namespace PyAst.JudgeDriver;

/// <summary>The operations that turn a tree into source, a value or the answers of the helpers.</summary>
internal static class Helpers
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
        ["unparse"] = Unparse,
        ["literal_eval"] = LiteralEval,
        ["helpers"] = Inspect,
        ["fold"] = Fold,
    };

    private const int SegmentsPerCase = 200;

    public static object Unparse(Request request) => Ast.Unparse(request.Parse());

    public static object LiteralEval(Request request) => Ast.LiteralEval(request.Source).ToString();

    /// <summary>The repr of the folded value, or null if it is no constant, and the folded expression's text.</summary>
    public static object Fold(Request request)
    {
        Expr folded = new ConstantFolder().Visit(Ast.ParseExpression(request.Source));
        return new[] { (folded as Expr.Constant)?.Value.ToString(), Ast.Unparse(folded) };
    }

    public static object Inspect(Request request)
    {
        string source = request.Source;
        PythonNode[] nodes = [.. Ast.Walk(request.Parse())];
        return new Fields
        {
            ["walk"] = nodes.Select(node => node.Descriptor.Name),
            ["docstrings"] = nodes
                .Where(node => node is Mod.Module or Stmt.ClassDef or Stmt.FunctionDef or Stmt.AsyncFunctionDef)
                .Select(node => Ast.GetDocstring(node)),
            ["segments"] = nodes
                .Where(node => node.Descriptor.Attributes.Count > 0)
                .Take(SegmentsPerCase)
                .Select(node => Ast.GetSourceSegment(source, node, padded: true)),
        };
    }
}
