using PyAst.Analysis;

namespace PyAst.Projects.Modules;

/// <summary>A place where a module reaches its own globals by their spelling, such as <c>globals()[name]</c>.</summary>
/// <remarks>The model finds them. This tells what each does with what it gets.</remarks>
/// <param name="Node">The call, or the look-up in <c>sys.modules</c>.</param>
/// <param name="Function">The built-in that is used; null if it gets the module itself.</param>
/// <param name="MayBind">Whether it may give the module names.</param>
internal sealed record Reflection(Expr Node, string? Function, bool MayBind)
{
    private static readonly string[] Functions = ["globals", "locals", "vars", "dir", "eval", "exec"];

    /// <summary>A file that has one holds one of these.</summary>
    public static WordSearch Words { get; } = new([.. Functions, "modules", .. DynamicImports.Words]);

    /// <summary>How to name it to the user.</summary>
    public string Description => Function is null ? "a look-up of its own __name__" : $"{Function}()";

    public static IEnumerable<Reflection> FindAll(SemanticModel model, Lazy<ParentMap<PythonNode>> parents)
    {
        foreach (Expr node in model.FindDynamicUses())
        {
            PythonNode? parent = parents.Value.GetParent(node);
            if (node is Expr.Name or Expr.Attribute)
            {
                string function = model.GetQualifiedNames(node).Select(static name => Dotted.SplitLast(name ?? "").Last)
                    .FirstOrDefault(Functions.Contains) ?? "globals";
                Expr use = parent is Expr.Call call && call.Func == node ? call : node;
                bool mayBind = function == "exec" ? model.GetScope(node) == model.Module
                    : function is not ("eval" or "dir") && !IsOnlyRead(use, parents.Value.GetParent(use));
                yield return new Reflection(use, function, mayBind);
            }
            else if (parent is not Expr.Attribute { Attr: "__class__" or "__doc__" or "__file__" })
            {
                bool isRead = parent is Expr.Call { Func: Expr.Name { Id: "getattr" or "dir" } };
                yield return new Reflection(node, null, !isRead);
            }
        }
    }

    private static bool IsOnlyRead(Expr names, PythonNode? parent) => parent switch
    {
        Expr.Subscript item => item.Ctx != ExprContext.Store,
        Expr.Attribute method => method.Attr is "get" or "items" or "keys" or "values" or "copy" or "pop",
        Expr.Call { Func: Expr.Name function } =>
            function.Id is "list" or "sorted" or "set" or "dict" or "tuple" or "eval" or "__import__",
        Keyword { Arg: null } or Expr.Compare or Expr.BinOp or Expr.Dict or Comprehension => true,
        Stmt.For loop => loop.Iter == names,
        _ => false,
    };
}
