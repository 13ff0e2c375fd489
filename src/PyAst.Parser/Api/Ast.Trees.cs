using PyAst.Syntax;

namespace PyAst;

public static partial class Ast
{
    /// <inheritdoc cref="AstTree.Walk(AstNode)"/>
    public static IEnumerable<PythonNode> Walk(PythonNode node) => node.Walk<PythonNode>();

    /// <summary>
    /// A node and all below it, each before its children, and those in the order in which they are written.
    /// </summary>
    /// <remarks>
    /// So decorators come first, and a dict's keys and values alternate. A module's type ignores come last.
    /// </remarks>
    /// <exception cref="AstLimitException">The tree contains itself.</exception>
    public static IEnumerable<PythonNode> WalkInSourceOrder(PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return WrittenOrder.Walk(node);
    }

    /// <inheritdoc cref="AstTree.Descendants"/>
    /// <remarks>
    /// Field order is not always source order: decorators come after the body. <see cref="WalkInSourceOrder"/> follows
    /// the text.
    /// </remarks>
    public static IEnumerable<T> Descendants<T>(PythonNode node)
        where T : PythonNode => node.Descendants<T>();

    /// <inheritdoc cref="AstTree.IterChildNodes(AstNode)"/>
    public static IReadOnlyList<PythonNode> IterChildNodes(PythonNode node) => node.IterChildNodes<PythonNode>();

    /// <inheritdoc cref="AstTree.IterFields"/>
    public static IEnumerable<(string Name, object? Value)> IterFields(PythonNode node) => node.IterFields();

    /// <summary>Finds the parent of each node of a tree.</summary>
    /// <example><code>
    /// var function = Ast.GetParents(tree).Ancestors(call).OfType&lt;Stmt.FunctionDef&gt;().First();
    /// </code></example>
    public static ParentMap<PythonNode> GetParents(this PythonNode root) => new(root);

    /// <inheritdoc cref="AstTree.NodeAt"/>
    public static PythonNode? NodeAt(PythonNode node, int lineno, int colOffset) =>
        (PythonNode?)node.NodeAt(lineno, colOffset);

    /// <inheritdoc cref="AstTree.Compare"/>
    public static bool Compare(PythonNode a, PythonNode b, bool compareAttributes = false) =>
        a.Compare(b, compareAttributes);

    /// <inheritdoc cref="AstTree.Clone"/>
    public static T Clone<T>(T node)
        where T : PythonNode => node.Clone();

    /// <inheritdoc cref="AstTree.CopyLocation"/>
    public static T CopyLocation<T>(T newNode, PythonNode oldNode)
        where T : PythonNode => newNode.CopyLocation(oldNode);

    /// <inheritdoc cref="AstTree.FixMissingLocations"/>
    public static T FixMissingLocations<T>(T node)
        where T : PythonNode => node.FixMissingLocations();

    /// <inheritdoc cref="AstTree.IncrementLineno"/>
    public static T IncrementLineno<T>(T node, int n = 1)
        where T : PythonNode => node.IncrementLineno(n);
}
