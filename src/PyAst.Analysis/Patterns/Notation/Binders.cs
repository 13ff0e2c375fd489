using System.Runtime.CompilerServices;
using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>What a node binds, told from the node alone: enough to know when scopes need not be worked out.</summary>
internal static class Binders
{
    /// <summary>The name that a node other than an import binds or deletes, or null.</summary>
    public static string? NameBoundBy(PythonNode node) => NameBoundBy(node, node.NodeKind);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string? NameBoundBy(PythonNode node, NodeKind kind) => kind switch
    {
        NodeKind.Name => ((Expr.Name)node).Ctx == ExprContext.Load ? null : ((Expr.Name)node).Id,
        NodeKind.Constant or NodeKind.Attribute or NodeKind.Call or NodeKind.Alias => null,
        _ => Occurrences.NameOf(node),
    };

    public static bool IsComprehension(PythonNode node) =>
        node is Expr.ListComp or Expr.SetComp or Expr.DictComp or Expr.GeneratorExp;

    public static bool IsDefinition(PythonNode node) => node is IFunctionDef or Stmt.ClassDef;
}
