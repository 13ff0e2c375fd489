using PyAst.Copying;

namespace PyAst.Trees;

/// <summary>Compares and hashes whole trees of any schema, so that they can be keys.</summary>
/// <remarks>Each call reads the whole tree. As with any key, do not change a tree while a table holds it.</remarks>
/// <example><code>var counts = new Dictionary&lt;Expr, int&gt;(NodeComparer.Structural);</code></example>
public sealed class NodeComparer : IEqualityComparer<AstNode?>
{
    private readonly bool _comparesAttributes;

    private NodeComparer(bool comparesAttributes) => _comparesAttributes = comparesAttributes;

    /// <summary>Trees are equal if their nodes and fields are, as for <see cref="AstTree.Compare"/>.</summary>
    public static NodeComparer Structural { get; } = new(comparesAttributes: false);

    /// <summary>The same, and their positions and other attributes must be equal too.</summary>
    public static NodeComparer WithAttributes { get; } = new(comparesAttributes: true);

    /// <summary>Whether two trees are equal. Null equals only null.</summary>
    /// <exception cref="AstLimitException">The trees contain themselves.</exception>
    public bool Equals(AstNode? x, AstNode? y) =>
        x == y || (x is not null && y is not null && x.Compare(y, _comparesAttributes));

    /// <summary>A hash that is the same for equal trees. It varies between processes.</summary>
    /// <exception cref="AstLimitException">The tree contains itself.</exception>
    public int GetHashCode(AstNode? obj) => obj is null ? 0 : new TreeHasher(_comparesAttributes).Hash(obj);
}
