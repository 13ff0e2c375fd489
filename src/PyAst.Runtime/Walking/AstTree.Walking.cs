using PyAst.Walking;

namespace PyAst;

/// <summary>The operations on trees of any schema, as extension methods of <see cref="AstNode"/>.</summary>
/// <remarks>
/// None of them recurses, so a tree may have any depth. One that would never end, because a node contains itself,
/// throws <see cref="AstLimitException"/>. Enum values, such as Python's operators, are not nodes. A
/// sequence that is null counts as empty.
/// </remarks>
public static partial class AstTree
{
    /// <summary>The node and all below it, level by level, like <c>ast.walk</c>.</summary>
    public static IEnumerable<AstNode> Walk(this AstNode node) => node.Walk<AstNode>();

    /// <summary>Those of the node and all below it that are a <typeparamref name="T"/>, level by level.</summary>
    public static IEnumerable<T> Walk<T>(this AstNode node)
        where T : AstNode
    {
        ArgumentNullException.ThrowIfNull(node);
        return BreadthFirst<T>(node);
    }

    /// <summary>Every <typeparamref name="T"/> below the node: each before its children, in field order.</summary>
    /// <remarks>A node's children are read after it is yielded, so the loop may replace them.</remarks>
    /// <example><code>foreach (Expr.Call call in tree.Descendants&lt;Expr.Call&gt;()) { }</code></example>
    public static IEnumerable<T> Descendants<T>(this AstNode node)
        where T : AstNode
    {
        ArgumentNullException.ThrowIfNull(node);
        return DepthFirst<T>(node);
    }

    /// <summary>The node's children in field order, like <c>ast.iter_child_nodes</c>.</summary>
    public static IReadOnlyList<AstNode> IterChildNodes(this AstNode node) => node.IterChildNodes<AstNode>();

    /// <summary>Those of the node's children that are a <typeparamref name="T"/>, in field order.</summary>
    public static IReadOnlyList<T> IterChildNodes<T>(this AstNode node)
        where T : AstNode
    {
        ArgumentNullException.ThrowIfNull(node);
        var children = new NodeCollector(capacity: 4);
        node.AddChildrenTo(children);
        var matches = new List<T>(children.Count);
        for (int i = 0; i < children.Count; i++)
        {
            if (children[i] is T match)
                matches.Add(match);
        }
        return matches;
    }

    /// <summary>Each field's name in the schema, with its value, like <c>ast.iter_fields</c>.</summary>
    public static IEnumerable<(string Name, object? Value)> IterFields(this AstNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return node.Descriptor.Fields.Select(field => (field.Name, field.Get(node)));
    }

    private static IEnumerable<T> BreadthFirst<T>(AstNode root)
        where T : AstNode
    {
        var guard = new CycleGuard(root);
        NodeCollector level = new(), next = new();
        level.Add(root);
        while (level.Count > 0)
        {
            for (int i = 0; i < level.Count; i++)
            {
                AstNode node = level[i];
                int before = next.Count;
                node.AddChildrenTo(next);
                guard.Step(next.Count - before);
                if (node is T match)
                    yield return match;
            }
            (level, next) = (next, level);
            next.Clear();
        }
    }

    private static IEnumerable<T> DepthFirst<T>(AstNode root)
        where T : AstNode
    {
        var guard = new CycleGuard(root);
        var pending = new NodeCollector();
        pending.PushChildren(root);
        while (pending.Count > 0)
        {
            AstNode node = pending.Pop();
            if (node is T match)
                yield return match;
            guard.Step(pending.PushChildren(node));
        }
    }
}
