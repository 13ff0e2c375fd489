namespace PyAst.Analysis.Patterns;

/// <summary>
/// A bit for each kind among a node's children and grandchildren, and for its operator. Code matches a pattern only if
/// it has all of the pattern's bits, which rules out most candidates before a step is run.
/// </summary>
/// <param name="Children">The kinds of its children, and its operator.</param>
/// <param name="Grandchildren">The same for all of its children.</param>
internal readonly record struct Silhouette(ulong Children, ulong Grandchildren)
{
    /// <summary>That of a node whose children have not been added yet.</summary>
    /// <remarks>An operator takes the bit of a statement, as no expression has one among its children.</remarks>
    public static Silhouette Start(PythonNode node, NodeKind kind) => kind switch
    {
        NodeKind.Compare when ((Expr.Compare)node).Ops is [var first, ..] => new(1UL << (int)first, 0),
        NodeKind.BinOp => new(1UL << (int)((Expr.BinOp)node).Op, 0),
        NodeKind.BoolOp => new(1UL << (int)((Expr.BoolOp)node).Op, 0),
        _ => default,
    };

    /// <summary>What a node must have, or for several statements the node that has their block.</summary>
    public static Silhouette RequiredBy(Snippet pattern) => pattern.Body switch
    {
        [_] => Required(pattern, pattern.Root),
        var several => Required(pattern, default, null, several),
    };

    public Silhouette With(NodeKind kind, Silhouette child) => new(
        Children | (1UL << (int)(kind == NodeKind.Attribute ? NodeKind.Name : kind)), Grandchildren | child.Children);

    public bool Covers(Silhouette required) =>
        ((required.Children & ~Children) | (required.Grandchildren & ~Grandchildren)) == 0;

    /// <summary>Under an import, a dotted name can have any number of parts.</summary>
    private static Silhouette Required(Snippet pattern, PythonNode node) => node is Expr.Attribute
        ? default
        : Required(pattern, Start(node, node.NodeKind), node, Ast.IterChildNodes(node));

    private static Silhouette Required(
        Snippet pattern, Silhouette start, PythonNode? parent, IEnumerable<PythonNode> children) => children
        .Where(child => MatchesOnlyItsKind(pattern, parent, child))
        .Aggregate(start, (sum, child) => sum.With(child.NodeKind, Required(pattern, child)));

    private static bool MatchesOnlyItsKind(Snippet pattern, PythonNode? parent, PythonNode child) =>
        pattern.HoleOf(child) is null && pattern.RunOf(child) is null && !pattern.IsSetOrDict(child)
        // A run of parameters is spelt as one with a default, and `a[b, $$$]` also matches `a[b]`.
        && (parent, child) is not ((Arguments, Arg or Expr.Constant) or (Expr.Subscript, Expr.Tuple));
}
