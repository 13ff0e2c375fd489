using PyAst.Analysis;

namespace PyAst.Projects.Modules;

/// <summary>A place where a module reaches its own globals by their spelling, such as <c>globals()[name]</c>.</summary>
/// <param name="Node">The call, or the look-up in <c>sys.modules</c>.</param>
/// <param name="Description">How to name it to the user.</param>
/// <param name="MayBind">Whether it may give the module names.</param>
internal sealed record Reflection(Expr Node, string Description, bool MayBind)
{
    /// <summary>A file that has one holds one of these.</summary>
    public static WordSearch Words { get; } = new("globals", "locals", "vars", "dir", "eval", "exec", "modules");

    public static IEnumerable<Reflection> FindAll(SemanticModel model, Lazy<ParentMap<PythonNode>> parents)
    {
        foreach (string name in (string[])["globals", "locals", "vars", "dir", "eval", "exec"])
        {
            if (model.Module.Lookup(name) is not { Kind: not VariableKind.Defined } function)
                continue;
            foreach (Reference read in function.References)
            {
                bool seesGlobals = name switch
                {
                    "globals" => true,
                    _ when parents.Value.GetParent(read.Node) is not Expr.Call call || call.Func != read.Node => false,
                    "eval" or "exec" =>
                        parents.Value.GetParent(read.Node) is Expr.Call { Args.Length: 1, Keywords: [] },
                    _ => read.Scope == model.Module && parents.Value.GetParent(read.Node) is Expr.Call { Args: [] },
                };
                if (!seesGlobals)
                    continue;
                var use = parents.Value.GetParent(read.Node) as Expr.Call ?? read.Node;
                bool mayBind = name == "exec" ? read.Scope == model.Module
                    : name is not ("eval" or "dir") && !IsOnlyRead(use, parents.Value.GetParent(use));
                yield return new Reflection(use, $"{name}()", mayBind);
            }
        }

        foreach (Reference read in model.Module.Lookup("__name__").References)
        {
            if (parents.Value.GetParent(read.Node) is Expr.Subscript own
                && parents.Value.GetParent(own) is not Expr.Attribute { Attr: "__class__" or "__doc__" or "__file__" }
                && Dotted.Split(own.Value) is (Expr.Name { Id: "modules" }, "") or (_, "modules"))
            {
                bool isRead = parents.Value.GetParent(own) is Expr.Call { Func: Expr.Name { Id: "getattr" or "dir" } };
                yield return new Reflection(own, "sys.modules[__name__]", !isRead);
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
