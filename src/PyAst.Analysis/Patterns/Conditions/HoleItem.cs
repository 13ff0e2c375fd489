namespace PyAst.Analysis.Patterns;

/// <summary>One node that a hole has taken, as a condition sees it.</summary>
/// <param name="Node">The node.</param>
/// <param name="BareName">The text of a name that is no node of the tree, for which a node was made.</param>
/// <param name="Capture">The hole's whole capture.</param>
/// <param name="Given">The match whose holes must agree with those of the condition's patterns.</param>
internal sealed record HoleItem(PythonNode Node, string? BareName, CodeCapture Capture, CodeMatch? Given)
{
    public SearchedFile File => Capture.Searched;

    /// <summary>The node as a child of the match, which is enough to find what is around both.</summary>
    public Site Site => Capture.Site.Node == Node ? Capture.Site : new Site(Node, Capture.Site);

    /// <summary>The expression in the tree that it is, also where it is a whole statement.</summary>
    public Expr? Expression => BareName is null ? Node as Expr ?? (Node as Stmt.Expr)?.Value : null;

    /// <summary>The definition or the parameter that it is, or whose name it is.</summary>
    public PythonNode? Declaration => Node is Stmt.ClassDef or IFunctionDef or Arg ? Node : Capture.Named;

    public static IEnumerable<HoleItem> AllOf(CodeCapture capture, CodeMatch? given) =>
        from item in (capture.Value as Run)?.Items ?? [capture.Value]
        from node in Items.NodesOf(item)
        select new HoleItem(node, item as string, capture, given);

    /// <summary>Its name or the start of its code, for a reason.</summary>
    public override string ToString() =>
        File.Code.Of(Node) is { Length: <= 60 } code ? $"'{code}'" : $"this {Node.Descriptor.Name}";
}
