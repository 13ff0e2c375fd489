using PyAst.Values;
using PyAst.Walking;

namespace PyAst.Copying;

/// <summary>Hashes what <see cref="TreeComparer"/> compares.</summary>
internal sealed class TreeHasher(bool includeAttributes)
{
    private readonly Stack<AstNode> _pending = new();
    private SeededHash _hash = new(HashDomain.Tree);

    public int Hash(AstNode root)
    {
        var guard = new CycleGuard(root, includeAttributes);
        _pending.Push(root);
        while (_pending.Count > 0)
        {
            AstNode node = _pending.Pop();
            int before = _pending.Count;
            AddNode(node);
            guard.Step(_pending.Count - before);
        }
        return _hash.Finish();
    }

    /// <summary>Any NaN equals any other here, so what may hold one cannot use Python's hash.</summary>
    private static int HashOf(object value) => value switch
    {
        PyFloat { Value: double.NaN } or PyComplex { Real: double.NaN } or PyComplex { Imaginary: double.NaN } => 0,
        PyValue { Children: { } items } =>
            items.Aggregate(items.Length, (sum, item) => sum + (item.Children?.Length ?? HashOf(item))),
        _ => value.GetHashCode(),
    };

    private void AddNode(AstNode node)
    {
        NodeDescriptor descriptor = node.Descriptor;
        _hash.Add((ulong)descriptor.Kind);
        int count = includeAttributes ? descriptor.Slots.Length : descriptor.FieldCount;
        for (int i = 0; i < count; i++)
        {
            FieldDescriptor slot = descriptor.Slots[i];
            object? value = slot.Get(node);
            if (!slot.IsSequence)
            {
                AddItem(slot, value);
                continue;
            }
            var items = (Array?)value;
            _hash.Add((ulong)(items?.Length ?? 0));
            for (int item = 0; item < items?.Length; item++)
                AddItem(slot, items.GetValue(item));
        }
    }

    private void AddItem(FieldDescriptor slot, object? value)
    {
        bool isChild = value is not null && slot.Kind == FieldKind.Node;
        _hash.Add(isChild ? 1 : value is null ? 0 : (ulong)HashOf(value));
        if (isChild)
            _pending.Push((AstNode)value!);
    }
}
