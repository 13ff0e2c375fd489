namespace PyAst.Walking;

/// <summary>Finds a node that contains itself.</summary>
internal static class CycleFinder
{
    /// <summary>More pending nodes than this may be a cycle's, and more steps may be due to shared subtrees.</summary>
    private const int QuickPending = 1 << 21, QuickSteps = 1 << 24;

    public static void ThrowIfCyclic(AstNode root, bool includeAttributes)
    {
        if (!EndsQuickly(root, includeAttributes) && Find(root, includeAttributes) is { } node)
            throw new AstLimitException($"The tree has no end: {node.Descriptor.Describe(node)} contains itself.");
    }

    /// <summary>A walk that ends proves that there is no cycle, and needs no hash table.</summary>
    private static bool EndsQuickly(AstNode root, bool includeAttributes)
    {
        var pending = new NodeCollector();
        pending.Add(root);
        AstNode? landmark = null;
        for (int steps = 1; pending.Count > 0; steps++)
        {
            AstNode node = pending.Pop();
            if (steps == QuickSteps || pending.Count > QuickPending || ReferenceEquals(node, landmark))
                return false;
            // As in Brent's method, a walk in circles soon meets the node of its last power-of-two step again.
            if ((steps & (steps - 1)) == 0)
                landmark = node;
            AddChildren(node, pending, includeAttributes);
        }
        return true;
    }

    private static AstNode? Find(AstNode root, bool includeAttributes)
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
            if (isOpen.TryGetValue(node, out bool open))
            {
                if (open)
                    return node;
                continue;
            }
            isOpen[node] = true;
            path.Push((node, pending.Count));
            AddChildren(node, pending, includeAttributes);
        }
        return null;
    }

    private static void AddChildren(AstNode node, NodeCollector pending, bool includeAttributes)
    {
        node.AddChildrenTo(pending);
        if (!includeAttributes)
            return;
        foreach (FieldDescriptor slot in node.Descriptor.MutableSlots)
        {
            if (slot is not { IsAttribute: true, Kind: FieldKind.Node })
                continue;
            pending.Add(slot.Get(node) as AstNode);
            pending.AddRange(slot.Get(node) as AstNode?[]);
        }
    }
}
