namespace PyAst;

/// <content>Walking, comparing, copying and locating trees.</content>
public static partial class Ast
{
    /// <inheritdoc cref="AstTree.Walk(AstNode)"/>
    public static IEnumerable<PythonNode> Walk(PythonNode node) => node.Walk<PythonNode>();
}
