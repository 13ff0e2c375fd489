using System.ComponentModel;

namespace PyAst.Walking;

/// <summary>For trees built by hand, whose nodes may be shared or may contain themselves. All is linear.</summary>
[EditorBrowsable(EditorBrowsableState.Advanced)]
public static class DistinctWalk
{
    /// <summary>More pending nodes than this may be a cycle's, and more steps may be due to shared subtrees.</summary>
    private const int PlainPending = 1 << 21, PlainSteps = 1 << 24;

    /// <summary>
    /// Each <typeparamref name="T"/> of a tree once, before its children and in field order; and again, with
    /// <c>InsideItself</c> set, wherever it is its own descendant.
    /// </summary>
    public static IEnumerable<(T Node, bool InsideItself)> From<T>(AstNode root)
        where T : AstNode
    {
        ArgumentNullException.ThrowIfNull(root);
        return Walk<T>(root, includeAttributes: false);
    }

    /// <summary>Refuses a tree that has no end. For any other, this costs about as much as a plain walk.</summary>
    /// <exception cref="AstLimitException">A node contains itself.</exception>
    public static void ThrowIfCyclic(AstNode root)
    {
        ArgumentNullException.ThrowIfNull(root);
        ThrowIfCyclic(root, includeAttributes: false);
    }

    internal static void ThrowIfCyclic(AstNode root, bool includeAttributes)
    {
        if (PlainWalkEnds(root, includeAttributes))
            return;
        foreach ((AstNode node, bool insideItself) in Walk<AstNode>(root, includeAttributes))
        {
            if (insideItself)
                throw new AstLimitException($"The tree has no end: {node.Descriptor.Describe(node)} contains itself.");
        }
    }

    /// <summary>A walk that ends proves that there is no cycle, and needs no hash table.</summary>
    private static bool PlainWalkEnds(AstNode root, bool includeAttributes)
    {
        var pending = new NodeCollector();
        pending.Add(root);
        AstNode? landmark = null;
        for (int steps = 1; pending.Count > 0; steps++)
        {
            AstNode node = pending.Pop();
            if (steps == PlainSteps || pending.Count > PlainPending || ReferenceEquals(node, landmark))
                return false;
            // As in Brent's method, a walk in circles soon meets the node of its last power-of-two step again.
            if ((steps & (steps - 1)) == 0)
                landmark = node;
            node.AddChildrenTo(pending);
            if (includeAttributes)
                AddAttributes(node, pending);
        }
        return true;
    }

    private static IEnumerable<(T Node, bool InsideItself)> Walk<T>(AstNode root, bool includeAttributes)
        where T : AstNode
    {
        var isOpen = new NodeData<bool>();
        var path = new Stack<(AstNode Node, int PendingBelow)>();
        var pending = new NodeCollector();
        pending.Add(root);
        while (pending.Count > 0)
        {
            while (path.Count > 0 && path.Peek().PendingBelow == pending.Count)
                isOpen[path.Pop().Node] = false;

            AstNode node = pending.Pop();
            bool isKnown = isOpen.TryGetValue(node, out bool insideItself);
            if ((!isKnown || insideItself) && node is T match)
                yield return (match, insideItself);
            if (isKnown)
                continue;
            isOpen[node] = true;
            path.Push((node, pending.Count));
            pending.PushChildren(node);
            if (includeAttributes)
                AddAttributes(node, pending);
        }
    }

    private static void AddAttributes(AstNode node, NodeCollector pending)
    {
        foreach (FieldDescriptor slot in node.Descriptor.MutableSlots)
        {
            if (slot is not { IsAttribute: true, Kind: FieldKind.Node })
                continue;
            pending.Add(slot.Get(node) as AstNode);
            pending.AddRange(slot.Get(node) as AstNode?[]);
        }
    }
}
