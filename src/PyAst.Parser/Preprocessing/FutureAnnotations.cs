using PyAst.Inspection;

namespace PyAst.Preprocessing;

/// <summary>Under <c>from __future__ import annotations</c> annotations are text, which no pass may change.</summary>
internal static class FutureAnnotations
{
    /// <summary>Returns the annotations of a tree that has the import, and null for any other tree.</summary>
    public static HashSet<PythonNode>? FindUnevaluated(Mod tree)
    {
        Stmt[] body = (tree as Mod.Module)?.Body ?? (tree as Mod.Interactive)?.Body ?? [];
        bool imported = body
            .Skip(Docstrings.Find(body) is null ? 0 : 1)
            .TakeWhile(static statement => statement is Stmt.ImportFrom { Module: "__future__", Level: null or 0 })
            .SelectMany(static statement => ((Stmt.ImportFrom)statement).Names)
            .Any(static feature => feature.Name == "annotations");
        return imported ? [.. Ast.Walk(tree).Select(AnnotationOf).OfType<Expr>()] : null;
    }

    private static Expr? AnnotationOf(PythonNode node) => node switch
    {
        Arg parameter => parameter.Annotation,
        Stmt.AnnAssign assignment => assignment.Annotation,
        IFunctionDef function => function.Returns,
        _ => null,
    };
}
