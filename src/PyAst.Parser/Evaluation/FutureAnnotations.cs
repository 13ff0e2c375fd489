using PyAst.Syntax;

namespace PyAst.Evaluation;

/// <summary>Under <c>from __future__ import annotations</c> annotations are text, which no pass may change.</summary>
internal static class FutureAnnotations
{
    /// <summary>Returns the annotations of a tree that has the import, and null for any other tree.</summary>
    public static HashSet<PythonNode>? FindUnevaluated(Mod tree) =>
        FutureImports.Enable(tree, FutureImports.Annotations)
            ? [.. tree.Walk<PythonNode>().Select(AnnotationOf).OfType<Expr>()]
            : null;

    private static Expr? AnnotationOf(PythonNode node) => node switch
    {
        Arg parameter => parameter.Annotation,
        Stmt.AnnAssign assignment => assignment.Annotation,
        IFunctionDef function => function.Returns,
        _ => null,
    };
}
