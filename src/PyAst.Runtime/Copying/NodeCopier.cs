using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using PyAst.Walking;

namespace PyAst.Copying;

/// <summary>For generated code: clones a tree from the root down.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NodeCopier
{
    /// <summary>The copies that still have their originals' children.</summary>
    private readonly NodeCollector _shallow = new();

    private NodeCopier()
    {
    }

    /// <summary>A copy of a node, whose own children are copied later; or null for null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T CopyNode<T>(T node)
        where T : AstNode?
    {
        AstNode? copy = node?.ShallowCopy();
        _shallow.Add(copy);
        return Unsafe.As<AstNode?, T>(ref copy);
    }

    /// <summary>A new array with a copy of each node. One that is empty or null can be shared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[] CopyNodes<T>(T[] nodes)
        where T : AstNode?
    {
        if (nodes is not { Length: > 0 })
            return nodes;
        var copies = new T[nodes.Length];
        Fill(copies, nodes);
        return copies;
    }

    /// <summary>A new array of the same values. One that is empty or null can be shared.</summary>
    [SuppressMessage("Performance", "CA1822", Justification = "Generated code calls all three alike.")]
    public T[] CopyValues<T>(T[] values) => values is { Length: > 0 } ? [.. values] : values;

    internal static AstNode Clone(AstNode root)
    {
        var guard = new CycleGuard(root, includeAttributes: true);
        var copier = new NodeCopier();
        AstNode clone = copier.CopyNode(root);
        for (NodeCollector shallow = copier._shallow; shallow.Count > 0;)
        {
            int others = shallow.Count - 1;
            shallow.Pop().CopySlots(copier);
            guard.Step(shallow.Count - others);
        }
        return clone;
    }

    /// <summary>For nodes whose generator was too old to write the calls above.</summary>
    internal void CopyByDescriptor(AstNode node)
    {
        foreach (FieldDescriptor slot in node.Descriptor.MutableSlots)
        {
            object? value = node.Get(slot.Index);
            if (!slot.IsSequence)
            {
                node.Set(slot.Index, CopyNode((AstNode?)value));
            }
            else if (value is Array { Length: > 0 } items)
            {
                Array copy = slot.Owner.Schema.CopyArray(slot, items);
                if (slot.Kind == FieldKind.Node)
                    Fill((AstNode?[])copy, (AstNode?[])items);
                node.Set(slot.Index, copy);
            }
        }
    }

    private void Fill(AstNode?[] copies, AstNode?[] nodes)
    {
        for (int i = 0; i < nodes.Length; i++)
            copies[i] = CopyNode(nodes[i]);
    }
}
