using PyAst.Walking;

namespace PyAst.Copying;

/// <summary>Compares a tree with another, pair of nodes by pair of nodes.</summary>
internal sealed class TreeComparer(AstNode root, bool compareAttributes)
{
    private readonly Stack<(AstNode, AstNode)> _pending = new();

    public bool Matches(AstNode other)
    {
        // The comparison ends if either tree does, so one guard is enough.
        var guard = new CycleGuard(root, compareAttributes);
        _pending.Push((root, other));
        while (_pending.Count > 0)
        {
            (AstNode left, AstNode right) = _pending.Pop();
            int before = _pending.Count;
            if (!NodesMatch(left, right))
                return false;
            guard.Step(_pending.Count - before);
        }
        return true;
    }

    private bool NodesMatch(AstNode left, AstNode right)
    {
        NodeDescriptor descriptor = left.Descriptor;
        if (descriptor != right.Descriptor)
            return false;
        int count = compareAttributes ? descriptor.Slots.Length : descriptor.FieldCount;
        for (int i = 0; i < count; i++)
        {
            FieldDescriptor slot = descriptor.Slots[i];
            bool matches = slot switch
            {
                { RangePart: >= 0 and int part } => left.Location[part] == right.Location[part],
                { IsSequence: true } => SequencesMatch(slot, (Array?)left.Get(i), (Array?)right.Get(i)),
                _ => ItemsMatch(slot, left.Get(i), right.Get(i)),
            };
            if (!matches)
                return false;
        }
        return true;
    }

    private bool SequencesMatch(FieldDescriptor slot, Array? left, Array? right)
    {
        int length = left?.Length ?? 0;
        if (length != (right?.Length ?? 0))
            return false;
        for (int i = 0; i < length; i++)
        {
            if (!ItemsMatch(slot, left!.GetValue(i), right!.GetValue(i)))
                return false;
        }
        return true;
    }

    private bool ItemsMatch(FieldDescriptor slot, object? left, object? right)
    {
        if (left is null || right is null)
            return left == right;
        if (slot.Kind != FieldKind.Node)
            return left is PyValue constant ? constant.StrictlyEquals(right as PyValue) : left.Equals(right);
        _pending.Push(((AstNode)left, (AstNode)right));
        return true;
    }
}
