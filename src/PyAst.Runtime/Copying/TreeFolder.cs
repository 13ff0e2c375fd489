using PyAst.Walking;

namespace PyAst.Copying;

/// <summary>Copies a tree, finishing each node after its children.</summary>
internal static class TreeFolder
{
    /// <param name="root">The tree.</param>
    /// <param name="finish">Given a node and its copy, returns what stands for it in the new tree.</param>
    public static AstNode Fold(AstNode root, Func<AstNode, AstNode, AstNode> finish)
    {
        var guard = new CycleGuard(root, includeAttributes: true);
        var parents = new Stack<Frame>();
        var frame = new Frame(root);
        while (true)
        {
            if (frame.NextChild(ref guard) is { } child)
            {
                parents.Push(frame);
                frame = new Frame(child);
                continue;
            }

            AstNode result = finish(frame.Original, frame.Copy) ?? throw new InvalidOperationException(
                $"The folder returned null for {frame.Original.Descriptor.Describe(frame.Original)}.");
            if (parents.Count == 0)
                return result;
            frame = parents.Pop();
            frame.ReplaceChild(result);
        }
    }

    /// <summary>A copy whose children, up to a point, have been replaced by their own copies.</summary>
    private struct Frame(AstNode original)
    {
        private AstNode?[]? _items;
        private int _slot = -1;
        private int _item;

        public AstNode Original { get; } = original;

        public AstNode Copy { get; } = original.ShallowCopy();

        public AstNode? NextChild(ref CycleGuard guard)
        {
            guard.Step();
            FieldDescriptor[] slots = Copy.Descriptor.MutableSlots;
            while (true)
            {
                while (_items is not null && ++_item < _items.Length)
                {
                    if (_items[_item] is { } item)
                        return item;
                }
                (_items, _item) = (null, -1);
                if (++_slot == slots.Length)
                    return null;

                FieldDescriptor slot = slots[_slot];
                object? value = Copy.Get(slot.Index);
                if (!slot.IsSequence && value is not null)
                    return (AstNode)value;
                if (value is Array { Length: > 0 } items)
                {
                    guard.Step(items.Length);
                    Array copy = slot.Owner.Schema.CopyArray(slot, items);
                    Copy.Set(slot.Index, copy);
                    _items = slot.Kind == FieldKind.Node ? (AstNode?[])copy : null;
                }
            }
        }

        public readonly void ReplaceChild(AstNode child)
        {
            if (_items is null)
                Copy.Set(Copy.Descriptor.MutableSlots[_slot].Index, child);
            else
                _items[_item] = child;
        }
    }
}
