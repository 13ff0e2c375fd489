namespace PyAst;

public static partial class Ast
{
    /// <inheritdoc cref="AstTree.Dump(AstNode, DumpOptions)"/>
    /// <example><code>string shown = Ast.Dump(tree, new DumpOptions { Indent = 4 });</code></example>
    public static string Dump(PythonNode node, DumpOptions? options = null) => node.Dump(options);

    /// <inheritdoc cref="AstTree.Dump(AstNode, TextWriter, DumpOptions)"/>
    public static void Dump(PythonNode node, TextWriter writer, DumpOptions? options = null) =>
        node.Dump(writer, options);
}
