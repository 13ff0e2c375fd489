namespace PyAst;

/// <summary>The parent of each node of a tree, as the tree was when the map was made.</summary>
/// <typeparam name="TNode">The base class of the schema's nodes, such as <c>PythonNode</c>.</typeparam>
/// <remarks>A node that stands in the tree more than once has one of its parents.</remarks>
public sealed class ParentMap<TNode>
    where TNode : AstNode
{
    private readonly NodeData<AstNode?> _parents = [];

    /// <summary>Walks the tree under <paramref name="root"/> once.</summary>
    public ParentMap(TNode root)
    {
        ArgumentNullException.ThrowIfNull(root);
        NodeCollector pending = new(), children = new();
        _parents.Add(root, null);
        pending.Add(root);
        while (pending.Count > 0)
        {
            AstNode parent = pending.Pop();
            children.PushChildren(parent);
            while (children.Count > 0)
            {
                AstNode child = children.Pop();
                if (_parents.ContainsKey(child))
                    continue;
                _parents.Add(child, parent);
                pending.Add(child);
            }
        }
    }

    /// <summary>Whether <paramref name="node"/> is in the tree.</summary>
    public bool Contains(TNode node) => _parents.ContainsKey(node);

    /// <summary>The node that has <paramref name="node"/> as a child, or null for the root.</summary>
    /// <exception cref="ArgumentException">The node is not in the tree.</exception>
    public TNode? GetParent(TNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return _parents.TryGetValue(node, out AstNode? parent)
            ? (TNode?)parent
            : throw new ArgumentException($"This {node.Descriptor.Describe(node)} is not in the tree.", nameof(node));
    }

    /// <summary>The node's parent, its parent's parent, and so on up to the root.</summary>
    /// <exception cref="ArgumentException">The node is not in the tree.</exception>
    public IEnumerable<TNode> Ancestors(TNode node) => Upwards(GetParent(node));

    private IEnumerable<TNode> Upwards(TNode? first)
    {
        for (TNode? node = first; node is not null; node = GetParent(node))
            yield return node;
    }
}
