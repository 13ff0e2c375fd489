using System.Runtime.CompilerServices;

namespace PyAst;

/// <summary>Data of yours for the nodes of a tree, kept beside it so that the nodes stay small.</summary>
/// <typeparam name="T">What is kept for a node.</typeparam>
/// <example><code>var depths = new NodeData&lt;int&gt; { [tree] = 0 };</code></example>
public sealed class NodeData<T>() : Dictionary<AstNode, T>(NodeIdentity.Comparer);

/// <summary>Compares nodes by reference, even if a user's part of the class overrides <c>Equals</c>.</summary>
internal sealed class NodeIdentity : IEqualityComparer<AstNode>
{
    public static NodeIdentity Comparer { get; } = new();

    public bool Equals(AstNode? x, AstNode? y) => ReferenceEquals(x, y);

    public int GetHashCode(AstNode obj) => RuntimeHelpers.GetHashCode(obj);
}
